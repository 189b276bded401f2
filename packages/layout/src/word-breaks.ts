import { NEWLINE, type Source, traitsOf, UNSPACED } from '@emquad/metrics/internal';
import { LineBreaker } from 'linebreak';
import { dictionaryBreaks } from './dictionary-breaks.ts';
import { scanWords } from './scan-words.ts';

/** The offsets, in order, where a line may start by UAX #14. The text's end is the last. */
export function wordBreaks(source: Source): number[] {
  const { breaks, irregular } = scanWords(source.text);
  breaks.push(source.text.length);
  const all = irregular.length > 0 ? withRuleBreaks(source, breaks, irregular) : breaks;
  return source.traits & UNSPACED ? mergeSorted(all, dictionaryBreaks(source)) : all;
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

/** Adds what the library finds within the stretches that end at the `irregular` breaks. */
function withRuleBreaks(
  { text, graphemes }: Source,
  breaks: readonly number[],
  irregular: readonly number[],
): number[] {
  const all: number[] = [];
  let copied = 0;
  for (const index of irregular) {
    while (copied < index) all.push(breaks[copied++]);
    const start = index === 0 ? 0 : breaks[index - 1];
    const breaker = new LineBreaker(text.slice(start, breaks[index]));
    for (let found = breaker.nextBreak(); found; found = breaker.nextBreak()) {
      const offset = start + found.position;
      if (offset < breaks[index] && graphemes.isBoundary(offset)) all.push(offset);
    }
  }
  while (copied < breaks.length) all.push(breaks[copied++]);
  return all;
}
