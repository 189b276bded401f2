import {
  CONTROL,
  firstAtLeast,
  HANGS,
  IGNORABLE,
  NEWLINE,
  type Source,
  skipBack,
  traitsAt,
  traitsBefore,
  traitsOf,
  UNSPACED,
} from '@emquad/metrics/internal';
import type { Wrap } from './options.ts';
import { forcedBreaks, mergeSorted, wordBreaks } from './word-breaks.ts';

/** The line may break here. */
export const OPTIONAL = 0;
/** The line may break here, and then ends in a hyphen. */
export const HYPHENATED = 1;
/** The line must break here: after a newline, or at the text's end. */
export const FORCED = 2;

/** Every place where a line can end, in order. It holds at any width and size. */
export interface BreakTable {
  /** Where the next line would start. */
  readonly offsets: readonly number[];
  /** Where this line's visible text would end, before hanging spaces and the newline. */
  readonly contentEnds: readonly number[];
  readonly kinds: readonly number[];
}

const TAB = 0x09;
const SPACE = 0x20;
const SOFT_HYPHEN = 0xad;
const WORD_BEFORE: RegExp = /[\p{L}\p{N}\p{M}]$/u;
const WORD_AFTER: RegExp = /^[\p{L}\p{N}]/u;

/** `hyphenation` holds the offsets where words may be divided. */
export function buildBreakTable(
  source: Source,
  wrap: Wrap,
  hyphenation: readonly number[],
): BreakTable {
  const { text } = source;
  const divides = hyphenation.length > 0 && (wrap === 'word' || wrap === 'keep-all');
  const plain = opportunities(source, wrap);
  const offsets = divides ? mergeSorted(plain, hyphenation) : plain;
  const table = { offsets, contentEnds: offsets.slice(), kinds: offsets.slice().fill(OPTIONAL) };
  const last = offsets.length - 1;
  for (let index = 0; index < last; index++) {
    const end = divides ? 0 : usualEnd(text, index === 0 ? 0 : offsets[index - 1], offsets[index]);
    if (end > 0) table.contentEnds[index] = end;
    else describeBreak(table, index, text, !divides || includes(plain, offsets[index]));
  }
  describeBreak(table, last, text, true);
  return table;
}

/** Nearly every piece ends in something visible and at most one space. Gives 0 for any other. */
function usualEnd(text: string, start: number, end: number): number {
  const visibleEnd = text.charCodeAt(end - 1) === SPACE ? end - 1 : end;
  if (visibleEnd === start) return 0;
  return traitsOf(text.charCodeAt(visibleEnd - 1)) & (HANGS | CONTROL | IGNORABLE) ? 0 : visibleEnd;
}

/** Fills in a break's kind and content end. One that is not `plain` divides a word. */
function describeBreak(
  { offsets, contentEnds, kinds }: { offsets: number[]; contentEnds: number[]; kinds: number[] },
  index: number,
  text: string,
  isPlain: boolean,
): void {
  const offset = offsets[index];
  const previous = index === 0 ? 0 : offsets[index - 1];
  const beforeNewline = skipBack(text, previous, offset, NEWLINE);
  const forced = beforeNewline < offset || offset === text.length;
  const end = skipHanging(text, previous, beforeNewline, !forced);
  // A piece that is all white space hangs together with the white space before it.
  const hangsOn = end === previous && index > 0 && kinds[index - 1] === OPTIONAL;
  contentEnds[index] = hangsOn ? contentEnds[index - 1] : end;
  if (forced) kinds[index] = FORCED;
  else if (!isPlain || text.charCodeAt(offset - 1) === SOFT_HYPHEN) kinds[index] = HYPHENATED;
}

function includes(offsets: readonly number[], offset: number): boolean {
  return offsets[firstAtLeast(offsets, offset)] === offset;
}

/** The index of the first break after `offset`, or of the last. */
export function breakAfter({ offsets }: BreakTable, offset: number): number {
  return Math.min(firstAtLeast(offsets, offset + 1), offsets.length - 1);
}

/** The index of the first forced break from `index` on. */
export function nextForcedBreak({ kinds }: BreakTable, index: number): number {
  return kinds.indexOf(FORCED, index);
}

/** A tab hangs where a line wraps. Before a newline it stays, as it may carry a leader or a rule. */
function skipHanging(text: string, start: number, end: number, tabsHang: boolean): number {
  let offset = skipBack(text, start, end, HANGS);
  while (tabsHang && offset > start && text.charCodeAt(offset - 1) === TAB) {
    offset = skipBack(text, start, offset - 1, HANGS);
  }
  return offset;
}

function opportunities(source: Source, wrap: Wrap): number[] {
  switch (wrap) {
    case 'word':
      return wordBreaks(source);
    case 'keep-all':
      return wordBreaks(source).filter((offset) => !isInsideWord(source.text, offset));
    case 'anywhere':
      return graphemeBreaks(source);
    case 'none':
      return forcedBreaks(source);
  }
}

function isInsideWord(text: string, offset: number): boolean {
  return (
    !(traitsAt(text, offset) & UNSPACED) &&
    WORD_BEFORE.test(text.slice(Math.max(0, offset - 2), offset)) &&
    WORD_AFTER.test(text.slice(offset, offset + 2))
  );
}

function graphemeBreaks({ text, graphemes }: Source): number[] {
  const breaks: number[] = [];
  for (let offset = graphemes.next(0); offset < text.length; offset = graphemes.next(offset)) {
    const staysOnLine =
      traitsAt(text, offset) & (HANGS | NEWLINE) || text.charCodeAt(offset) === SOFT_HYPHEN;
    if (!staysOnLine || traitsBefore(text, offset) & NEWLINE) breaks.push(offset);
  }
  breaks.push(text.length);
  return breaks;
}
