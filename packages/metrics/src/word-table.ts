import { CLUSTER, RECORD_SIZE, type ShapedGlyphs } from '@emquad/core/internal';
import type { GlyphList } from './glyph-list.ts';

// An entry is these three numbers, then the word's UTF-16 units, then its glyph records.
const HASH = 0;
const LENGTH = 1;
const RECORDS_LENGTH = 2;
const HEADER = 3;

const FIRST_SLOTS = 256;
const FIRST_POOL = 4096;
/** Keeps a text from being written so that all its words or pairs collide. No result depends on it. */
export const SEED: number = Math.floor(Math.random() * 2 ** 30);

/** What `find` gives for a word that is not there. */
export const ABSENT = 0;

/**
 * A hash table from words to their glyphs, in two flat arrays. Unlike a `Map`, it finds a word
 * where it stands in its text, makes no object for it and gives the collector nothing to trace.
 */
export class WordTable {
  /** Where each entry starts in the pool. At most half are in use. */
  #slots: Int32Array = new Int32Array(FIRST_SLOTS);
  #pool: Int32Array = new Int32Array(FIRST_POOL);
  #used = ABSENT + 1;
  #count = 0;

  get byteLength(): number {
    return this.#slots.byteLength + this.#pool.byteLength;
  }

  /** The entry of the word from `start` to `end`. */
  find(text: string, start: number, end: number): number {
    const slots = this.#slots;
    const pool = this.#pool;
    const hash = hashOf(text, start, end);
    const mask = slots.length - 1;
    for (let slot = hash & mask; slots[slot] !== ABSENT; slot = (slot + 1) & mask) {
      const entry = slots[slot];
      if (pool[entry + HASH] !== hash || pool[entry + LENGTH] !== end - start) continue;
      const shift = entry + HEADER - start;
      let offset = start;
      while (offset < end && pool[shift + offset] === text.charCodeAt(offset)) offset++;
      if (offset === end) return entry;
    }
    return ABSENT;
  }

  /** Stores the word from `start` to `end` of a shaped text, whose first record is at `from`. */
  add(text: string, start: number, end: number, glyphs: ShapedGlyphs, from: number): number {
    let to = from;
    while (to < glyphs.length && glyphs[to + CLUSTER] < end) to += RECORD_SIZE;
    const entry = this.#reserve(HEADER + end - start + to - from);
    const pool = this.#pool;
    pool[entry + HASH] = hashOf(text, start, end);
    pool[entry + LENGTH] = end - start;
    pool[entry + RECORDS_LENGTH] = to - from;
    let at = entry + HEADER;
    for (let offset = start; offset < end; offset++) pool[at++] = text.charCodeAt(offset);
    for (let record = from; record < to; record += RECORD_SIZE, at += RECORD_SIZE) {
      for (let field = 0; field < RECORD_SIZE; field++) pool[at + field] = glyphs[record + field];
      pool[at + CLUSTER] -= start;
    }
    this.#link(entry);
    return entry;
  }

  /** How many numbers an entry's records take. */
  recordsLength(entry: number): number {
    return this.#pool[entry + RECORDS_LENGTH];
  }

  /** Adds an entry's glyphs to a list, for a word that starts at `start`. */
  copyTo(list: GlyphList, entry: number, start: number): void {
    const pool = this.#pool;
    const from = entry + HEADER + pool[entry + LENGTH];
    list.append(pool, from, from + pool[entry + RECORDS_LENGTH], start);
  }

  #reserve(length: number): number {
    if (this.#used + length > this.#pool.length) {
      const larger = new Int32Array(2 * this.#pool.length + length);
      larger.set(this.#pool);
      this.#pool = larger;
    }
    if (2 * ++this.#count > this.#slots.length) {
      const entries = this.#slots;
      this.#slots = new Int32Array(4 * entries.length);
      for (let slot = 0; slot < entries.length; slot++) {
        if (entries[slot] !== ABSENT) this.#link(entries[slot]);
      }
    }
    this.#used += length;
    return this.#used - length;
  }

  #link(entry: number): void {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = this.#pool[entry + HASH] & mask;
    while (slots[slot] !== ABSENT) slot = (slot + 1) & mask;
    slots[slot] = entry;
  }
}

/** FNV-1a, with its high bits folded into the low ones that choose the slot. */
function hashOf(text: string, start: number, end: number): number {
  let hash = SEED;
  for (let offset = start; offset < end; offset++) {
    hash = Math.imul(hash ^ text.charCodeAt(offset), 0x01000193);
  }
  return hash ^ (hash >>> 15);
}
