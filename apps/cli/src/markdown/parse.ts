import markdownIt, { type StateBlock, type Token } from 'markdown-it';
import { Failure } from '../errors.ts';
import type { TextSource } from '../input/text.ts';

/** A token with what stands between it and its closing token. */
export interface Node {
  /** The token's type, without `_open`. */
  readonly type: string;
  readonly token: Token;
  /** Where it or the block around it starts, from 1. */
  readonly line: number;
  readonly children: Node[];
}

export interface Tree {
  readonly nodes: readonly Node[];
  /** From the front matter. */
  readonly title: string | undefined;
  readonly language: string | undefined;
}

/** Well short of the depth at which the parser drops text without a word. */
const DEEPEST = 60;
const FRONT_MATTER = /^---\n(?=[\w-]+:)(?:(?:[\w-]+:|[ \t#-]).*\n|\n)+?(?:---|\.\.\.)(?:\n|$)/;
const FOOTNOTE = /^\[\^[^\]\s]+\]:/;

/** Double and single quotation marks, and the languages that use them. */
const QUOTES = [
  ['“”‘’', 'en es it ko nl pt tr'],
  ['„“‚‘', 'bg cs de sk sl'],
  ['„”‚’', 'hu pl ro'],
  ['«»‹›', 'el fr nb no'],
  ['«»„“', 'ru uk'],
  ['””’’', 'fi sv'],
] as const;

/** Reads CommonMark with GitHub's tables, strikethrough and bare links. */
export function parseMarkdown({ name, text }: TextSource, givenLanguage?: string): Tree {
  const [frontMatter = ''] = FRONT_MATTER.exec(text) ?? [];
  const entry = (key: string): string | undefined =>
    new RegExp(`^(?:${key}): *(["']?)([^|>\\s].*?)\\1 *$`, 'm').exec(frontMatter)?.[2];
  const language = givenLanguage ?? entry('lang|language')?.match(/^[a-z]{2,3}(-\w{2,8})*$/i)?.[0];
  const primary = (language ?? 'en').split('-')[0].toLowerCase();
  const quotes = QUOTES.find(([, languages]) => languages.split(' ').includes(primary))?.[0];

  const parser = markdownIt({ html: true, linkify: true, typographer: !!quotes, quotes });
  // Those would turn (c) into © and --flag into –flag, and README.md into a link to Moldova.
  parser.disable('replacements').linkify.set({ fuzzyLink: false });
  // The targets refuse unsafe links, and say so. Refused here, they would print as their source.
  parser.validateLink = () => true;
  parser.block.ruler.before('reference', 'footnote', footnote, { alt: ['paragraph'] });
  // Blank lines stand in for the front matter, so that lines keep their numbers.
  const body = frontMatter.replace(/.+/g, '') + text.slice(frontMatter.length);
  return { nodes: toTree(name, parser.parse(body, {})), title: entry('title'), language };
}

/** Makes a paragraph of "[^1]: Ibid.", which would vanish as the definition of a link. */
function footnote(state: StateBlock, start: number, end: number, isTrial: boolean): boolean {
  const lineAt = (line: number): string =>
    state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]);
  if (!FOOTNOTE.test(lineAt(start))) return false;
  if (isTrial) return true;
  let next = start + 1;
  while (next < end && !state.isEmpty(next) && state.sCount[next] > state.sCount[start]) next++;
  state.push('paragraph_open', 'p', 1).map = [start, next];
  const content = state.getLines(start, next, state.blkIndent, false).trim();
  Object.assign(state.push('inline', '', 0), { content, children: [] });
  state.push('paragraph_close', 'p', -1);
  state.line = next;
  return true;
}

/** The cells that a table's rows have beyond its header's, which the parser leaves out. */
export function* surplusCells(
  nodes: readonly Node[],
  lines: readonly string[],
): Generator<{ line: number; text: string }> {
  for (const { type, children } of nodes) {
    if (type !== 'tbody') {
      yield* surplusCells(children, lines);
      continue;
    }
    for (const { line, children: kept } of children) {
      const cells = lines[line - 1].replace(/^[\s>]*\|?/, '').split(/(?<!\\)\|/);
      const text = cells.slice(kept.length).find((cell) => cell.trim() !== '');
      if (text) yield { line, text: text.trim() };
    }
  }
}

function toTree(name: string, tokens: readonly Token[]): Node[] {
  const roots: Node[] = [];
  const open: Node[] = [];
  for (const token of tokens) {
    if (token.nesting < 0) {
      open.pop();
      continue;
    }
    const parent = open.at(-1);
    const line = token.map ? token.map[0] + 1 : (parent?.line ?? 1);
    const node: Node = { type: token.type.replace(/_open$/, ''), token, line, children: [] };
    (parent?.children ?? roots).push(node);
    if (token.nesting > 0 && open.push(node) > DEEPEST) {
      throw new Failure(`${name}, line ${line}: lists and quotes are nested too deeply`);
    }
  }
  return roots;
}

/** Every node that holds text, in the order of the document. */
export function* inlineNodes(nodes: readonly Node[]): Generator<Node> {
  for (const node of nodes) {
    if (node.type === 'inline') yield node;
    else yield* inlineNodes(node.children);
  }
}
