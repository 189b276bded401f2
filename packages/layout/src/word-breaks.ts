import {
  ALPHABETIC,
  MARK,
  NEWLINE,
  type Source,
  traitsOf,
  UNSPACED,
} from '@emquad/metrics/internal';
import { LineBreaker } from 'linebreak';
import { dictionaryBreaks } from './dictionary-breaks.ts';

const SPACE = 0x20;
const LINE_FEED = 0x0a;

/** The offsets, in order, where a line may start by UAX #14. The text's end is the last. */
export function wordBreaks(source: Source): number[] {
  const { text } = source;
  const breaks: number[] = [];
  // Most of most text is a word, perhaps a comma, a space and another word. No rule of UAX #14
  // reaches across that space, so the library is given only the stretches with something else.
  let start = 0;
  let plain = true;
  for (let offset = 0; offset < text.length; offset++) {
    const unit = text.charCodeAt(offset);
    if (traitsOf(unit) & ALPHABETIC) continue;
    const afterWord: boolean = plain ? offset > start : isLetter(text, offset - 1);
    const space = afterWord && isClosingMark(unit) ? offset + 1 : offset;
    const next = space < text.length ? text.charCodeAt(space) : LINE_FEED;
    if (next === LINE_FEED || (next === SPACE && afterWord && isLetter(text, space + 1))) {
      const end = Math.min(space + 1, text.length);
      if (!plain) addRuleBreaks(breaks, source, start, end);
      breaks.push(end);
      start = end;
      offset = space;
      plain = true;
    } else if (!(afterWord && isApostrophe(unit) && isLetter(text, offset + 1))) {
      plain = false;
    }
  }
  if (!plain) addRuleBreaks(breaks, source, start, text.length);
  if (breaks.at(-1) !== text.length) breaks.push(text.length);
  return source.traits & UNSPACED ? mergeSorted(breaks, dictionaryBreaks(source)) : breaks;
}

/** The offsets after each newline, and the text's end. */
export function forcedBreaks(source: Source): number[] {
  const { text, graphemes } = source;
  const breaks: number[] = [];
  for (let offset = 1; offset < text.length; offset++) {
    const afterNewline = traitsOf(text.charCodeAt(offset - 1)) & NEWLINE;
    if (afterNewline && graphemes.isBoundary(offset)) breaks.push(offset);
  }
  breaks.push(text.length);
  return breaks;
}

/** Two rising lists as one, without repeats. */
export function mergeSorted(first: readonly number[], second: readonly number[]): number[] {
  const merged: number[] = [];
  for (let left = 0, right = 0; left < first.length || right < second.length; ) {
    const next = Math.min(first[left] ?? Infinity, second[right] ?? Infinity);
    if (first[left] === next) left++;
    if (second[right] === next) right++;
    merged.push(next);
  }
  return merged;
}

/** Adds the breaks strictly between `start` and `end`. */
function addRuleBreaks(
  breaks: number[],
  { text, graphemes }: Source,
  start: number,
  end: number,
): void {
  const breaker = new LineBreaker(text.slice(start, end));
  for (let found = breaker.nextBreak(); found; found = breaker.nextBreak()) {
    const offset = start + found.position;
    if (offset < end && graphemes.isBoundary(offset)) breaks.push(offset);
  }
}

function isLetter(text: string, offset: number): boolean {
  if (offset < 0 || offset >= text.length) return false;
  return (traitsOf(text.charCodeAt(offset)) & (ALPHABETIC | MARK)) === ALPHABETIC;
}

function isApostrophe(unit: number): boolean {
  return unit === 0x27 || unit === 0x2019;
}

/** A comma, full stop, colon or semicolon. */
function isClosingMark(unit: number): boolean {
  return unit === 0x2c || unit === 0x2e || unit === 0x3a || unit === 0x3b;
}
