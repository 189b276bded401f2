import {
  ADVANCE,
  CLUSTER,
  GLYPH,
  GLYPH_MASK,
  OFFSET_X,
  OFFSET_Y,
  RECORD_SIZE,
  type ShapedGlyphs,
} from '@emquad/core/internal';
import type { Item } from './itemize.ts';
import { advanceScale, hasSpacing, spacingAfter, unitScale } from './shape-item.ts';
import type { Source } from './source.ts';
import type { Words } from './word-cache.ts';

const USUAL_CAPACITY = 1024;

/** The glyphs of the line being set, in logical order and in points. It is reused for each line. */
export class LineBuffer {
  count = 0;
  glyphs: Uint16Array = new Uint16Array(USUAL_CAPACITY);
  clusters: Uint32Array = new Uint32Array(USUAL_CAPACITY);
  advances: Float64Array = new Float64Array(USUAL_CAPACITY);
  /** The spacing after each glyph. Only a cluster's last glyph has any. */
  gaps: Float64Array = new Float64Array(USUAL_CAPACITY);
  /** An x and a y for each glyph. */
  offsets: Float64Array = new Float64Array(2 * USUAL_CAPACITY);

  /** Empties the buffer, and lets go of the memory that an unusually long line took. */
  reset(): void {
    this.count = 0;
    if (this.glyphs.length > 16 * USUAL_CAPACITY) this.#resize(USUAL_CAPACITY);
  }

  /** Adds the glyphs of `words` whose clusters lie from `start` to `end`. */
  append(source: Source, item: Item, words: Words, start: number, end: number): void {
    const first = this.count;
    const { starts } = words;
    for (let word = wordAt(starts, start); starts[word] < end; word++) {
      const stop = Math.min(end, starts[word + 1]);
      this.#appendWord(item, words.glyphs[word], starts[word], start, stop);
    }
    if (!hasSpacing(item)) return;
    for (let index = first; index < this.count; index++) {
      const cluster = this.clusters[index];
      const next = index + 1 < this.count ? this.clusters[index + 1] : end;
      if (next !== cluster) this.gaps[index] = spacingAfter(source, item, cluster, next);
    }
  }

  /** The room that the glyphs from `from` to `to` take, with their spacing. */
  width(from: number, to: number): number {
    const { advances, gaps } = this;
    let width = 0;
    for (let index = from; index < to; index++) width += advances[index] + gaps[index];
    return width;
  }

  #appendWord(item: Item, word: ShapedGlyphs, base: number, start: number, end: number): void {
    let record = start > base ? recordAt(word, start - base) : 0;
    const along = advanceScale(item);
    const scaleY = unitScale(item);
    const scaleX = scaleY * item.style.textRatio;
    let count = this.count;
    for (; record < word.length; record += RECORD_SIZE, count++) {
      const cluster = base + word[record + CLUSTER];
      if (cluster >= end) break;
      if (count === this.glyphs.length) this.#resize(2 * count);
      this.glyphs[count] = word[record + GLYPH] & GLYPH_MASK;
      this.clusters[count] = cluster;
      this.advances[count] = word[record + ADVANCE] * along;
      this.gaps[count] = 0;
      this.offsets[2 * count] = word[record + OFFSET_X] * scaleX;
      this.offsets[2 * count + 1] = word[record + OFFSET_Y] * scaleY;
    }
    this.count = count;
  }

  #resize(capacity: number): void {
    this.glyphs = carryOver(this.glyphs, new Uint16Array(capacity));
    this.clusters = carryOver(this.clusters, new Uint32Array(capacity));
    this.advances = carryOver(this.advances, new Float64Array(capacity));
    this.gaps = carryOver(this.gaps, new Float64Array(capacity));
    this.offsets = carryOver(this.offsets, new Float64Array(2 * capacity));
  }
}

function carryOver<T extends Uint16Array | Uint32Array | Float64Array>(from: T, to: T): T {
  to.set(from.subarray(0, to.length));
  return to;
}

/** The word that holds `offset`. */
function wordAt(starts: readonly number[], offset: number): number {
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The first record whose cluster is `cluster` or later. */
function recordAt(word: ShapedGlyphs, cluster: number): number {
  let low = 0;
  let high = word.length / RECORD_SIZE;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (word[middle * RECORD_SIZE + CLUSTER] < cluster) low = middle + 1;
    else high = middle;
  }
  return low * RECORD_SIZE;
}
