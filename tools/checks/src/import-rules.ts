import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import type { Project, SourceFile } from './workspace.ts';

/** Which of our packages each one may import. */
const LAYERS: Record<string, readonly string[]> = {
  core: [],
  fonts: ['core'],
  'stock-fonts': ['core', 'fonts'],
  metrics: ['core'],
  styled: ['core'],
  layout: ['core', 'metrics', 'styled'],
  graphics: ['core', 'styled', 'layout'],
  flow: ['core', 'styled', 'layout', 'graphics'],
  gdiplus: ['core', 'fonts', 'styled', 'layout', 'graphics'],
  pdf: ['core'],
  raster: ['core'],
  svg: ['core'],
};

/** Each engine has one package. Small libraries are not listed, and may join any. */
const ENGINES: Record<string, string> = {
  fontkit: 'fonts',
  harfbuzzjs: 'fonts',
  'pdf-lib': 'pdf',
  '@napi-rs/canvas': 'raster',
};

const TARGETS = ['pdf', 'raster', 'svg'];
const TEXT_CALLS = ['fillText', 'strokeText', 'measureText', 'drawText'];
const NODE_ENTRY = /^(packages\/[^/]+\/src|@emquad\/[^/]+)\/node(\.ts$|\/|$)/;

/** One sentence for each breach of the rules between packages. */
export function findBreaches(project: Project): string[] {
  const { folder, files } = project;
  const name = packageName(project);
  if (name && !LAYERS[name])
    return [`${folder} has no place in the import rules; add it to LAYERS`];
  const breaches: string[] = [];
  for (const dependency of runtimeDependencies(project)) {
    const fault = dependencyFault(project, dependency);
    if (fault) breaches.push(`${folder}/package.json lists ${dependency}, ${fault}`);
  }
  for (const file of files) {
    for (const specifier of file.imports) {
      const fault = importFault(project, file, specifier);
      if (fault) breaches.push(`${file.path} imports ${specifier}, ${fault}`);
    }
    if (!TARGETS.includes(name ?? '')) continue;
    for (const call of file.methodCalls.filter((method) => TEXT_CALLS.includes(method))) {
      breaches.push(`${file.path} calls ${call}, but a target only draws the glyphs it is given`);
    }
  }
  return breaches;
}

function importFault(project: Project, file: SourceFile, specifier: string): string | undefined {
  const name = packageName(project);
  const isRelative = specifier.startsWith('.');
  const target = isRelative ? posix.join(posix.dirname(file.path), specifier) : specifier;
  const mayNeedNode = !name || name === 'raster' || NODE_ENTRY.test(file.path);
  if (!mayNeedNode && (isBuiltin(specifier) || NODE_ENTRY.test(target))) {
    return 'but only raster and the /node entries may need Node';
  }
  // A `#name` is one of the package's own files, by the `imports` of its package.json.
  if (isBuiltin(specifier) || specifier.startsWith('#')) return undefined;
  if (isRelative) {
    return target.startsWith(`${project.folder}/`)
      ? undefined
      : `which is outside ${project.folder}`;
  }
  if (isUser(project) && /^@emquad\/[^/]+\/(?!(node|canvas)$)/.test(specifier)) {
    return 'which is not a public entry';
  }
  const dependency = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  // A published package is installed without its development dependencies.
  const development = name ? [] : Object.keys(project.manifest.devDependencies ?? {});
  const isDeclared = [...runtimeDependencies(project), ...development].includes(dependency);
  return (
    dependencyFault(project, dependency) ??
    (isDeclared ? undefined : 'which is not among the dependencies in its package.json')
  );
}

function dependencyFault(project: Project, dependency: string): string | undefined {
  const name = packageName(project);
  const owner = ENGINES[dependency];
  if (owner && owner !== name && (name || isUser(project))) {
    return `an engine that belongs to @emquad/${owner} alone`;
  }
  const ours = /^@emquad\/(.+)/.exec(dependency)?.[1];
  if (name && ours && !LAYERS[name].includes(ours)) {
    return `but of our packages ${name} may use ${LAYERS[name].join(', ') || 'none'}`;
  }
  return undefined;
}

function runtimeDependencies({ manifest }: Project): string[] {
  const { dependencies, peerDependencies, optionalDependencies } = manifest;
  return Object.keys({ ...dependencies, ...peerDependencies, ...optionalDependencies });
}

/** `core` for packages/core, and nothing for an app or a tool. */
function packageName({ folder }: Project): string | undefined {
  return /^packages\/(.+)/.exec(folder)?.[1];
}

/** Apps and examples show that the public API is enough. */
function isUser({ folder }: Project): boolean {
  return folder.startsWith('apps/') || folder === 'tools/examples';
}
