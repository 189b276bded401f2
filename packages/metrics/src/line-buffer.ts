import {
  ADVANCE,
  CLUSTER,
  GLYPH,
  GLYPH_MASK,
  OFFSET_X,
  OFFSET_Y,
  RECORD_SIZE,
} from '@emquad/core/internal';
import type { RecordRange } from './glyph-list.ts';
import type { Item } from './itemize.ts';
import { advanceScale, hasSpacing, spacingAfter, unitScale } from './shape-item.ts';
import type { Source } from './source.ts';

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

  /** Adds glyphs of an item, whose last cluster ends at `end`. */
  append(source: Source, item: Item, range: RecordRange, end: number): void {
    const first = this.count;
    this.#appendRecords(item, range);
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

  #appendRecords(item: Item, { records, from, to }: RecordRange): void {
    const needed = this.count + (to - from) / RECORD_SIZE;
    if (needed > this.glyphs.length) this.#resize(2 * needed);
    const { glyphs, clusters, advances, gaps, offsets } = this;
    const along = advanceScale(item);
    const scaleY = unitScale(item);
    const scaleX = scaleY * item.style.textRatio;
    let count = this.count;
    for (let record = from; record < to; record += RECORD_SIZE, count++) {
      glyphs[count] = records[record + GLYPH] & GLYPH_MASK;
      clusters[count] = records[record + CLUSTER];
      advances[count] = records[record + ADVANCE] * along;
      gaps[count] = 0;
      offsets[2 * count] = records[record + OFFSET_X] * scaleX;
      offsets[2 * count + 1] = records[record + OFFSET_Y] * scaleY;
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
