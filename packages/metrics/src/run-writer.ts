import type { GlyphRun } from '@emquad/core';
import { ADVANCE, CLUSTER, GLYPH, OFFSET_X, OFFSET_Y, RECORD_SIZE } from '@emquad/core/internal';
import type { Fragment } from './fragment.ts';
import type { RecordRange } from './glyph-list.ts';
import type { LineBuffer } from './line-buffer.ts';
import { allocate } from './pool.ts';
import { advanceScale, directionOf, unitScale } from './shape-item.ts';
import { glyphSize, type ResolvedStyle, rise } from './style.ts';

/** The text that a run stands for, and its place along the line. */
type Piece = Pick<Fragment, 'source' | 'item' | 'style' | 'start' | 'end' | 'position'>;

const SYNTHETIC_BOLD_EMS = 1 / 32;
const SYNTHETIC_SLANT = 0.25;
// Two positions, a cluster and a glyph.
const BYTES_PER_GLYPH = 8 + 4 + 2;
const EMPTY: ArrayBuffer = new ArrayBuffer(0);

/** Makes the glyph runs of one layout. They are views on a few large buffers, which is cheap. */
export class RunWriter {
  #memory: ArrayBuffer = EMPTY;
  #pens: Float32Array | undefined;
  #capacity = 0;
  #used = 0;
  #expected: number;

  /** `expected` is about how many glyphs are to come. */
  constructor(expected: number) {
    this.#expected = expected;
  }

  /** Gives a placed fragment its run. `baseline` is a y, or in vertical text the column's middle. */
  write(fragment: Fragment, buffer: LineBuffer, baseline: number): void {
    const count = fragment.to - fragment.from;
    fragment.run = this.#newRun(fragment, count, baseline);
    if (!this.#pens) {
      const { buffer: memory, start } = allocate(4 * this.#capacity);
      this.#pens = new Float32Array(memory, start, this.#capacity);
    }
    fragment.pens = this.#pens;
    fragment.firstPen = this.#used - count;
    placeGlyphs(fragment.run, fragment, buffer);
  }

  /** Adds a left-to-right run with no spacing to `runs`, and gives its width. */
  writePlain(
    runs: GlyphRun[],
    piece: Piece,
    { records, from, to }: RecordRange,
    baseline: number,
  ): number {
    const run = this.#newRun(piece, (to - from) / RECORD_SIZE, baseline);
    const { glyphs, clusters, positions } = run;
    const scaleX = advanceScale(piece.item);
    const scaleY = unitScale(piece.item);
    let pen = 0;
    for (let record = from, index = 0; record < to; record += RECORD_SIZE, index++) {
      // The array's type drops the flag above the glyph.
      glyphs[index] = records[record + GLYPH];
      clusters[index] = records[record + CLUSTER];
      positions[2 * index] = pen + records[record + OFFSET_X] * scaleX;
      positions[2 * index + 1] = records[record + OFFSET_Y] * scaleY;
      pen += records[record + ADVANCE] * scaleX;
    }
    runs.push(run);
    return pen;
  }

  #newRun(piece: Piece, count: number, baseline: number): GlyphRun {
    const { item, style, source } = piece;
    const first = this.#reserve(count);
    const capacity = this.#capacity;
    const { font } = item;
    const size = glyphSize(style);
    const sideways = source.vertical && !item.upright;
    const across = source.vertical
      ? baseline + rise(style) - (sideways ? middleHeight(style) : 0)
      : baseline - rise(style);
    return {
      typeface: font.typeface,
      size,
      x: source.vertical ? across : piece.position,
      y: source.vertical ? piece.position : across,
      glyphs: new Uint16Array(this.#memory, 12 * capacity + 2 * first, count),
      positions: new Float32Array(this.#memory, 8 * first, 2 * count),
      clusters: new Uint32Array(this.#memory, 8 * capacity + 4 * first, count),
      text: source.text,
      start: piece.start,
      end: piece.end,
      direction: directionOf(item),
      sideways,
      fill: style.fill,
      stroke: style.stroke,
      textRatio: style.textRatio,
      embolden: font.syntheticBold ? size * SYNTHETIC_BOLD_EMS : 0,
      slant: font.syntheticItalic ? SYNTHETIC_SLANT : 0,
      embed: font.embed,
    };
  }

  #reserve(count: number): number {
    if (this.#used + count > this.#capacity) {
      this.#capacity = Math.max(count, this.#expected);
      this.#memory = new ArrayBuffer(this.#capacity * BYTES_PER_GLYPH);
      this.#pens = undefined;
      this.#used = 0;
      this.#expected = Math.ceil(this.#expected / 2);
    }
    this.#used += count;
    return this.#used - count;
  }
}

/** From the baseline up to the middle of the font, which turned text puts on the column's. */
export function middleHeight(style: ResolvedStyle): number {
  const { metrics, unitsPerEm } = style.font.typeface;
  return ((metrics.ascent - metrics.descent) / 2 / unitsPerEm) * glyphSize(style);
}

/**
 * Turns advances into positions. The buffer is in logical order, so a right-to-left run is filled
 * from its end: in a fragment 30 wide, a first letter 10 wide becomes the last glyph, at x = 20.
 */
function placeGlyphs(run: GlyphRun, fragment: Fragment, buffer: LineBuffer): void {
  const { glyphs, clusters, positions, sideways } = run;
  const { from, to, width, firstPen } = fragment;
  const { advances, gaps, offsets } = buffer;
  const pens = fragment.pens as Float32Array;
  const reversed = run.direction === 'rtl';
  const upright = run.direction === 'ttb';
  let pen = 0;
  for (let index = from; index < to; index++) {
    const slot = reversed ? to - 1 - index : index - from;
    const along = reversed ? width - pen - advances[index] : pen;
    const dx = offsets[2 * index];
    const dy = offsets[2 * index + 1];
    glyphs[slot] = buffer.glyphs[index];
    clusters[slot] = buffer.clusters[index];
    positions[2 * slot] = sideways ? 0 - dy : upright ? dx : along + dx;
    positions[2 * slot + 1] = sideways ? along + dx : upright ? along + dy : dy;
    pens[firstPen + index - from] = pen;
    pen += advances[index] + gaps[index];
  }
}
