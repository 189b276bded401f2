import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { parse } from '@babel/parser';

export interface Manifest {
  readonly name: string;
  readonly dependencies?: Record<string, string>;
  readonly peerDependencies?: Record<string, string>;
  readonly optionalDependencies?: Record<string, string>;
  readonly devDependencies?: Record<string, string>;
}

export interface SourceFile {
  /** From the workspace's root, with forward slashes. */
  readonly path: string;
  readonly imports: readonly string[];
  /** Each `name` in `something.name(…)`. */
  readonly methodCalls: readonly string[];
}

export interface Project {
  /** Such as `packages/core`. */
  readonly folder: string;
  readonly manifest: Manifest;
  readonly files: readonly SourceFile[];
}

/** Every package, app and tool, with the TypeScript files in its `src`. */
export function readWorkspace(root: string): Project[] {
  const list = (folder: string, recursive: boolean): string[] =>
    existsSync(join(root, folder))
      ? readdirSync(join(root, folder), { recursive, encoding: 'utf8' }).map(
          (name) => `${folder}/${name.replaceAll(sep, '/')}`,
        )
      : [];
  const read = (path: string): string => readFileSync(join(root, path), 'utf8');
  return ['packages', 'apps', 'tools']
    .flatMap((group) => list(group, false))
    .filter((folder) => existsSync(join(root, folder, 'package.json')))
    .map((folder) => ({
      folder,
      manifest: JSON.parse(read(`${folder}/package.json`)),
      files: list(`${folder}/src`, true)
        .filter((path) => path.endsWith('.ts'))
        .map((path) => scan(path, read(path))),
    }));
}

/** The few fields of a syntax node that matter here. */
interface SyntaxNode {
  readonly type?: string;
  readonly name?: string;
  readonly value?: unknown;
  readonly source?: SyntaxNode;
  readonly argument?: SyntaxNode;
  readonly callee?: SyntaxNode;
  readonly property?: SyntaxNode;
}

/** Parses a file, so that comments and sample code in strings count for nothing. */
export function scan(path: string, code: string): SourceFile {
  const imports: string[] = [];
  const methodCalls: string[] = [];
  const visit = (node: SyntaxNode): void => {
    const specifier = (node.type === 'TSImportType' ? node.argument : node.source)?.value;
    if (typeof specifier === 'string') imports.push(specifier);
    if (node.callee?.property?.name) methodCalls.push(node.callee.property.name);
    for (const child of Object.values(node)) if (child && typeof child === 'object') visit(child);
  };
  const { program } = parse(code, {
    sourceType: 'module',
    sourceFilename: path,
    plugins: [['typescript', { dts: path.endsWith('.d.ts') }]],
    createImportExpressions: true,
    errorRecovery: true,
  });
  visit(program);
  return { path, imports, methodCalls };
}
