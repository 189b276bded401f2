import { EmquadError } from '@emquad/core';
import { checkBoolean, checkChoice, checkNonNegative, invalid } from '@emquad/core/internal';
import type { Block, BreakBlock, Content, Text } from './blocks.ts';
import { box, shareBefore } from './box.ts';
import { columnsElement } from './columns.ts';
import { isRightToLeft } from './direction.ts';
import { drawingElement, imageElement, ruleElement } from './figures.ts';
import { listElement } from './list.ts';
import { type Element, once, widest } from './part.ts';
import { NOTHING } from './piece.ts';
import type { Progress } from './progress.ts';
import { isList, type Scope } from './scope.ts';
import { Stack } from './stack.ts';
import { inherit, type Style } from './style.ts';
import { tableElement } from './table/table.ts';
import { copyText, isText, paragraphElement, TextElement } from './text.ts';

const TYPES = [
  'paragraph',
  'group',
  'list',
  'table',
  'columns',
  'image',
  'drawing',
  'rule',
  'break',
] as const;

/** An element, and how it stands among its neighbours. */
interface Entry {
  readonly element: Element;
  readonly spaceBefore?: number | undefined;
  readonly spaceAfter?: number | undefined;
  readonly keepWithNext?: boolean;
}

/** Checks and copies content, so that nothing the caller does later changes a page. */
export function compileRoot(
  content: Content,
  style: Style,
  progress: Progress,
  maxDepth: number,
): Element {
  return compile(content, {
    style,
    depth: 0,
    maxDepth,
    lists: 0,
    tables: 0,
    columns: 0,
    progress,
    compile,
  });
}

function compile(content: Content, scope: Scope): Element {
  const entries: Entry[] = [];
  addEntries(content, scope, entries);
  if (entries.length === 1) return entries[0].element;
  const reach = scope.progress.expect(entries.length);
  return {
    widths: once(() => widest(entries.map(({ element }) => element))),
    open: (width) =>
      new Stack({
        length: entries.length,
        open(index) {
          reach(index);
          return entries[index].element.open(width);
        },
        spaceBefore(index) {
          const [above, below] = [entries[index - 1].spaceAfter, entries[index].spaceBefore];
          return (above ?? below) === undefined
            ? scope.style.gap
            : Math.max(above ?? 0, below ?? 0);
        },
        keepsWithNext: (index) => entries[index].keepWithNext ?? false,
      }),
  };
}

/** `arrays` counts those that hold `content` directly, one in another. */
function addEntries(content: Content, scope: Scope, entries: Entry[], arrays = 0): void {
  const { depth, maxDepth } = scope;
  if (depth > maxDepth) {
    throw new EmquadError(
      'limit-exceeded',
      `Blocks are nested more than ${maxDepth} deep. See that none holds itself, and flatten them or raise maxDepth.`,
    );
  }
  if (!isList(content)) {
    entries.push(toEntry(content, { ...scope, depth: depth + 1 }));
    return;
  }
  // A block's own array is no level of nesting, but an array within that is.
  const inner = arrays === 0 ? scope : { ...scope, depth: depth + 1 };
  for (const each of content) addEntries(each, inner, entries, arrays + 1);
}

function toEntry(block: Text | Block, outer: Scope): Entry {
  if (isText(block)) return { element: new TextElement(copyText('text', block), outer.style) };
  if (typeof block !== 'object' || block === null) {
    throw invalid('content', 'a string, a StyledText, a block or a list of these', block);
  }
  checkChoice("a block's type", block.type, TYPES);
  if (block.type === 'break') return { element: breakElement(block), spaceBefore: 0 };
  const style = inherit(outer.style, block);
  const rtl = isRightToLeft(style, block);
  const content = contentOf(block, { ...outer, style }, rtl);
  // A drawing's width is its own, whereas any other block's takes in its padding.
  const width = block.type === 'drawing' ? undefined : block.width;
  const space = (name: 'spaceBefore' | 'spaceAfter'): number | undefined =>
    block[name] === undefined ? undefined : checkNonNegative(name, block[name]);
  return {
    element: box(content, { ...block, width }, style, rtl),
    spaceBefore: space('spaceBefore'),
    spaceAfter: space('spaceAfter'),
    keepWithNext: checkBoolean('keepWithNext', block.keepWithNext ?? false),
  };
}

function contentOf(block: Exclude<Block, BreakBlock>, scope: Scope, rtl: boolean): Element {
  const share = shareBefore(block.justifySelf ?? scope.style.align, rtl);
  switch (block.type) {
    case 'paragraph':
      return paragraphElement(block, scope.style);
    case 'group':
      return compile(block.content, scope);
    case 'list':
      return listElement(block, scope, rtl);
    case 'table':
      return tableElement(block, scope, rtl);
    case 'columns':
      return columnsElement(block, scope, rtl);
    case 'image':
      return imageElement(block, share);
    case 'drawing':
      return drawingElement(block, share);
    case 'rule':
      return ruleElement(block, scope.style);
  }
}

function breakElement({ to = 'page' }: BreakBlock): Element {
  const ends = checkChoice("a break's to", to, ['page', 'column']);
  return {
    widths: () => ({ min: 0, max: 0 }),
    open: () => ({ place: () => ({ piece: NOTHING, ends }) }),
  };
}
