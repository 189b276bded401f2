import { CLUSTER, RECORD_SIZE, type ShapedGlyphs } from '@emquad/core/internal';

/** The records from `from` to `to`. */
export interface RecordRange {
  readonly records: ShapedGlyphs;
  readonly from: number;
  readonly to: number;
}

const USUAL_LENGTH = 1024 * RECORD_SIZE;

/** Glyph records that are being collected, with clusters that count from the start of the text. */
export class GlyphList {
  records: Int32Array = new Int32Array(USUAL_LENGTH);
  /** How many numbers of `records` are in use. */
  length = 0;

  /** Empties the list, and lets go of the memory that an unusually long text took. */
  reset(): this {
    this.length = 0;
    if (this.records.length > 64 * USUAL_LENGTH) this.records = new Int32Array(USUAL_LENGTH);
    return this;
  }

  /** The records, with room for `count` more numbers. */
  reserve(count: number): Int32Array {
    if (this.length + count > this.records.length) this.#grow(count);
    return this.records;
  }

  /** Adds the records of `source` from `from` to `to`, whose clusters count from `base`. */
  append(source: ShapedGlyphs, from: number, to: number, base: number): void {
    const records = this.reserve(to - from);
    let at = this.length;
    for (let record = from; record < to; record += RECORD_SIZE, at += RECORD_SIZE) {
      records[at] = source[record];
      records[at + CLUSTER] = source[record + CLUSTER] + base;
      records[at + 2] = source[record + 2];
      records[at + 3] = source[record + 3];
      records[at + 4] = source[record + 4];
    }
    this.length = at;
  }

  #grow(needed: number): void {
    const larger = new Int32Array(2 * this.length + needed);
    larger.set(this.records.subarray(0, this.length));
    this.records = larger;
  }
}

/** The first record from `from` to `to` whose cluster is `cluster` or later. */
export function recordAt(records: ShapedGlyphs, from: number, to: number, cluster: number): number {
  // Mostly there is a glyph for each character. A search would wait on memory at every step.
  const guess = from < to ? from + (cluster - records[from + CLUSTER]) * RECORD_SIZE : from;
  const isRight =
    guess > from &&
    guess < to &&
    records[guess + CLUSTER] === cluster &&
    records[guess - RECORD_SIZE + CLUSTER] < cluster;
  return isRight ? guess : searchRecords(records, from, to, cluster);
}

function searchRecords(records: ShapedGlyphs, from: number, to: number, cluster: number): number {
  let low = from / RECORD_SIZE;
  let high = to / RECORD_SIZE;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (records[middle * RECORD_SIZE + CLUSTER] < cluster) low = middle + 1;
    else high = middle;
  }
  return low * RECORD_SIZE;
}
