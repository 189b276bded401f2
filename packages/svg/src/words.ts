import type { GlyphRun } from '@emquad/core';

/**
 * A stretch of text and the place of its glyphs. Vertical text is described as if the page were
 * turned back a quarter, so that it too runs from `left` to `right` along a baseline.
 */
export interface Word {
  readonly text: string;
  readonly left: number;
  readonly right: number;
}

/** Roughly how far the middle of a line is above its baseline, in ems. */
const MIDDLE = 0.35;
/** Roughly how much of an ideograph's square is above its baseline. */
const ASCENT = 0.88;
const WORD = /[^ ]+| +/g;

export function isVertical(run: GlyphRun): boolean {
  return run.sideways || run.direction === 'ttb';
}

/** Where a run's baseline is, across its line. */
export function baselineOf(run: GlyphRun): number {
  if (!isVertical(run)) return run.y;
  if (run.sideways || run.glyphs.length === 0) return -run.x;
  return MIDDLE * run.size - (run.x + run.positions[0] + advanceOf(run, 0) / 2);
}

/** A run's words and the spaces between them, in logical order. */
export function wordsOf(run: GlyphRun): Word[] {
  const source = run.text.slice(run.start, run.end);
  const words = (source.match(WORD) ?? []).map((text) => ({
    text,
    left: Infinity,
    right: -Infinity,
  }));
  const wordAt = words.flatMap((word) => new Array<typeof word>(word.text.length).fill(word));
  run.clusters.forEach((cluster, index) => {
    const word = wordAt[cluster - run.start];
    if (!word) return;
    const [left, length] = extentOf(run, index);
    word.left = Math.min(word.left, left);
    word.right = Math.max(word.right, left + length);
  });
  return words;
}

function extentOf(run: GlyphRun, index: number): [start: number, length: number] {
  if (!isVertical(run)) return [run.x + run.positions[2 * index], advanceOf(run, index)];
  const y = run.y + run.positions[2 * index + 1];
  return run.sideways ? [y, advanceOf(run, index)] : [y - ASCENT * run.size, run.size];
}

function advanceOf({ typeface, glyphs, size, textRatio }: GlyphRun, index: number): number {
  return (typeface.advance(glyphs[index]) * size * textRatio) / typeface.unitsPerEm;
}
