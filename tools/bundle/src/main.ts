// Puts the built packages and the command into bundle/, which is what the root package holds.
// `@emquad/layout` becomes `emquad/layout`, and `emquad` has the names of all the main entries.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, posix, resolve, sep } from 'node:path';
import { build } from 'rolldown';

/** gdiplus has a `Font` of its own, and the canvas entry is for browsers. */
const NOT_IN_INDEX = ['gdiplus', 'raster/canvas'];

const packages = readdirSync('packages');
const entries = packages.flatMap((name) =>
  Object.keys(readManifest(`packages/${name}`).exports)
    .filter((path) => !path.startsWith('./internal'))
    .map((path) => posix.join(name, path)),
);
const sources = new Map(entries.map((entry) => [entry, reexport([entry])]));
sources.set('index', reexport(entries.filter((entry) => !NOT_IN_INDEX.includes(entry))));

rmSync('bundle', { recursive: true, force: true });
await writeCode();
writeTypes();
cpSync('apps/cli/bin', 'bundle/bin', { recursive: true });
// The command reads its version from the folder above its code.
const { version } = readManifest('apps/cli');
write('bundle/package.json', JSON.stringify({ type: 'module', version }));

async function writeCode(): Promise<void> {
  // Modules that seem to be in this tool's folder can import its dependencies.
  const idOf = (entry: string): string => resolve('tools/bundle', `${entry}.js`);
  const modules = new Map([...sources].map(([entry, source]) => [idOf(entry), source]));
  await build({
    input: {
      ...Object.fromEntries([...sources.keys()].map((entry) => [`entries/${entry}`, idOf(entry)])),
      'dist/bin': 'apps/cli/dist/bin.js',
    },
    // npm installs these: the add-on for this machine's binary, and pdf-lib for its types.
    external: Object.keys(readManifest('.').dependencies).map(
      (name) => new RegExp(`^${name}(/|$)`),
    ),
    platform: 'node',
    // The workspace's tsconfig.json would send `@emquad/*` to the sources.
    tsconfig: false,
    plugins: [
      {
        name: 'entries',
        resolveId: (id) => (modules.has(id) ? id : null),
        load: (id) => modules.get(id),
      },
    ],
    output: { dir: 'bundle', chunkFileNames: 'dist/[name]-[hash].js' },
  });
}

function writeTypes(): void {
  for (const [entry, source] of sources) writeDeclarations(`bundle/entries/${entry}.d.ts`, source);
  for (const name of packages) {
    const folder = `packages/${name}/dist`;
    for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
      if (!file.endsWith('.d.ts')) continue;
      const path = `bundle/types/${name}/${file.replaceAll(sep, '/')}`;
      writeDeclarations(path, readFileSync(`${folder}/${file}`, 'utf8'));
    }
  }
}

/** Points each import of one of our packages at its copy in bundle/types. */
function writeDeclarations(path: string, source: string): void {
  const types = posix.relative(posix.dirname(path), 'bundle/types');
  const relinked = source.replace(
    /(?<=from ['"]|import\(['"])@emquad\/([\w-]+)(?:\/([\w-]+))?/g,
    (_, name: string, entry = 'index') => `${types}/${name}/${entry}.js`,
  );
  write(path, relinked);
}

function reexport(names: readonly string[]): string {
  return names.map((name) => `export * from '@emquad/${name}';\n`).join('');
}

function readManifest(folder: string): { version: string; exports: object; dependencies: object } {
  return JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
}

function write(path: string, content: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}
