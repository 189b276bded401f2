import { parse } from '@babel/parser';

/** A block of TypeScript or JavaScript in a Markdown page. */
export interface Sample {
  /** The line of its opening fence, counted from 1. */
  readonly line: number;
  readonly extension: 'mts' | 'mjs';
  readonly code: string;
}

const FENCE = /^[ \t]*(`{3,}|~{3,})[ \t]*(\w*).*\n([\s\S]*?)^[ \t]*\1[ \t]*$/gm;
const EXTENSIONS = new Map<string, Sample['extension']>([
  ['ts', 'mts'],
  ['typescript', 'mts'],
  ['js', 'mjs'],
  ['javascript', 'mjs'],
]);

export function findSamples(markdown: string): Sample[] {
  return [...markdown.matchAll(FENCE)].flatMap(({ 2: language, 3: code, index }) => {
    const extension = EXTENSIONS.get(language);
    const line = markdown.slice(0, index).split('\n').length;
    return extension ? [{ line, extension, code }] : [];
  });
}

/**
 * A page's samples as modules, by file name. Each imports the names that earlier ones declared and
 * it does not, and keeps its code on the same lines as in the page.
 */
export function toModules(samples: readonly Sample[]): Map<string, string> {
  const modules = new Map<string, string>();
  const homes = new Map<string, string>();
  for (const { line, extension, code } of samples) {
    const { names, unexported } = declarations(code);
    const imports = [...homes]
      .filter(([name]) => !names.includes(name))
      .map(([name, home]) => `import { ${name} } from './${home}';`);
    const file = `${line}.${extension}`;
    modules.set(file, `${imports.join(' ')}${'\n'.repeat(line)}${code};export { ${unexported} };`);
    for (const name of names) homes.set(name, file);
  }
  return modules;
}

/** The few fields of a syntax node that matter here. */
interface SyntaxNode {
  readonly type: string;
  readonly name?: string;
  readonly [child: string]: unknown;
}

/** For each kind of node that can hold a declared name, the field that leads to it. */
const NAME_FIELDS: Readonly<Record<string, string>> = {
  ImportDeclaration: 'specifiers',
  ImportSpecifier: 'local',
  ImportDefaultSpecifier: 'local',
  ImportNamespaceSpecifier: 'local',
  ExportNamedDeclaration: 'declaration',
  VariableDeclaration: 'declarations',
  ObjectPattern: 'properties',
  ObjectProperty: 'value',
  ArrayPattern: 'elements',
  AssignmentPattern: 'left',
  RestElement: 'argument',
};

function declarations(code: string): { names: string[]; unexported: string[] } {
  try {
    const { body } = parse(code, { sourceType: 'module', plugins: ['typescript'] }).program;
    const unexported = body.filter(({ type }) => type !== 'ExportNamedDeclaration');
    return { names: namesIn(body), unexported: namesIn(unexported) };
  } catch {
    // The compiler will report the bad syntax, with its place in the page.
    return { names: [], unexported: [] };
  }
}

function namesIn(value: unknown): string[] {
  if (Array.isArray(value)) return [...new Set(value.flatMap(namesIn))];
  if (!value) return [];
  const node = value as SyntaxNode;
  return node.name ? [node.name] : namesIn(node[NAME_FIELDS[node.type] ?? 'id']);
}
