import type { GlyphRun } from '@emquad/core';
import { baselineOf, isVertical, type Word, wordsOf } from './words.ts';

/** What the text layer keeps of a run. */
export interface Phrase extends Pick<GlyphRun, 'text' | 'start' | 'end' | 'size' | 'direction'> {
  readonly vertical: boolean;
  readonly baseline: number;
  readonly words: readonly Word[];
}

/** A phrase in reading order, with the white space that was left undrawn before it. */
export interface Reading {
  readonly gap: string;
  readonly phrase: Phrase;
}

const HYPHEN = /^[-\u2010]$/;

export function phraseOf(run: GlyphRun): Phrase {
  const { text, start, end, size, direction } = run;
  const place = { vertical: isVertical(run), baseline: baselineOf(run), words: wordsOf(run) };
  return { text, start, end, size, direction, ...place };
}

/**
 * Sorts phrases that were drawn at one origin, line by line and from the left, into passages in
 * logical order. A hyphen that was added at a break is left out, so that a search finds the word.
 */
export function readingOrder(drawn: readonly Phrase[]): Reading[][] {
  const passages: { phrase: Phrase; rank: number; isAdded: boolean }[][] = [];
  let source: Phrase | undefined;
  const seen = new Set<number>();
  drawn.forEach((phrase, index) => {
    const anchor = anchorOf(phrase, drawn[index - 1], drawn[index + 1]);
    if (anchor && HYPHEN.test(phrase.text)) return;
    const { host, rank } = anchor ?? { host: phrase, rank: phrase.start };
    if (host.text !== source?.text || host.vertical !== source.vertical || seen.has(rank)) {
      passages.push([]);
      seen.clear();
    }
    source = host;
    if (!anchor) seen.add(rank);
    passages[passages.length - 1].push({ phrase, rank, isAdded: anchor !== undefined });
  });
  return passages.map((passage) => {
    let end: number | undefined;
    return passage
      .sort((first, second) => first.rank - second.rank)
      .map(({ phrase, isAdded }) => {
        const skipped = isAdded || end === undefined ? '' : phrase.text.slice(end, phrase.start);
        end = isAdded ? undefined : phrase.end;
        return { gap: skipped.replace(/\S+/g, ''), phrase };
      });
  });
}

/** For an added hyphen or ellipsis, which has a text of its own: its place in its neighbour's. */
function anchorOf(
  phrase: Phrase,
  left: Phrase | undefined,
  right: Phrase | undefined,
): { host: Phrase; rank: number } | undefined {
  if (!isWhole(phrase)) return undefined;
  const [before, after] = phrase.direction === 'rtl' ? [right, left] : [left, right];
  const isHost = (other: Phrase): boolean => !isWhole(other) && touches(phrase, other);
  if (before && isHost(before)) return { host: before, rank: before.end - 0.5 };
  if (after && isHost(after)) return { host: after, rank: after.start - 0.5 };
  return undefined;
}

function isWhole({ text, start, end }: Phrase): boolean {
  return start === 0 && end === text.length;
}

function touches(first: Phrase, second: Phrase): boolean {
  const near = first.size / 2;
  if (Math.abs(first.baseline - second.baseline) > near) return false;
  const meet = (one: Word, other: Word): boolean =>
    one.left - near < other.right && other.left - near < one.right;
  return first.words.some((one) => second.words.some((other) => meet(one, other)));
}
