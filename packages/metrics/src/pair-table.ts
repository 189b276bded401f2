import {
  ADVANCE,
  CLUSTER,
  GLYPH,
  GLYPH_MASK,
  OFFSET_X,
  OFFSET_Y,
  type PairShaper,
  RECORD_SIZE,
  TEXT_END,
  UNSAFE_TO_BREAK,
} from '@emquad/core/internal';
import type { GlyphList } from './glyph-list.ts';
import { SEED } from './word-table.ts';

// An entry is two UTF-16 units, then the first one's glyph with the second one's flag, and then the
// first one's advance.
const PAIR = 0;
const LETTER = 1;
const LETTER_ADVANCE = 2;
/** A power of two, so that a mask finds an entry. */
const STRIDE = 4;
// In place of a letter.
const EMPTY = 0;
const NEEDS_SHAPING = -1;

const FIRST_SLOTS = 512;

/** Shapes letters that are only kerned, from a hash table of the pairs that it has met. */
export class PairTable {
  readonly #shaper: PairShaper;
  readonly #onGrowth: () => void;
  /** At most half are in use. */
  #entries: Int32Array = new Int32Array(STRIDE * FIRST_SLOTS);
  #count = 0;

  constructor(shaper: PairShaper, onGrowth: () => void) {
    this.#shaper = shaper;
    this.#onGrowth = onGrowth;
  }

  get byteLength(): number {
    return this.#entries.byteLength;
  }

  forget(): void {
    this.#entries = new Int32Array(STRIDE * FIRST_SLOTS);
    this.#count = 0;
  }

  /**
   * Adds one glyph for each letter from `start`, and gives the offset of the first that needs
   * shaping, or `end`. That letter's flag is left in the record after the list's last.
   */
  shape(list: GlyphList, text: string, start: number, end: number, firstFlag: number): number {
    const records = list.reserve((end - start + 1) * RECORD_SIZE);
    records[list.length + GLYPH] = firstFlag;
    for (let offset = start; ; ) {
      const stop = placeKnown(this.#entries, records, list.length, text, offset, end);
      list.length += (stop - offset) * RECORD_SIZE;
      if (stop === end || !this.#learn(text, stop, end)) return stop;
      offset = stop;
    }
  }

  /** Makes sure that the pair at `offset` is known, and tells whether it can do without shaping. */
  #learn(text: string, offset: number, end: number): boolean {
    const unit = text.charCodeAt(offset);
    const next = offset + 1 < end ? text.charCodeAt(offset + 1) : TEXT_END;
    const pair = (unit << 16) | next;
    if (this.#entries[find(this.#entries, pair) + LETTER] === NEEDS_SHAPING) return false;
    const shaped = this.#shaper.shape(unit, next);
    if (2 * STRIDE * ++this.#count > this.#entries.length) this.#grow();
    const flag = shaped?.isKerned ? UNSAFE_TO_BREAK : 0;
    store(this.#entries, pair, shaped ? shaped.glyph | flag : NEEDS_SHAPING, shaped?.advance ?? 0);
    return shaped !== undefined;
  }

  #grow(): void {
    const old = this.#entries;
    this.#entries = new Int32Array(4 * old.length);
    for (let at = 0; at < old.length; at += STRIDE) {
      if (old[at + LETTER] === EMPTY) continue;
      store(this.#entries, old[at + PAIR], old[at + LETTER], old[at + LETTER_ADVANCE]);
    }
    this.#onGrowth();
  }
}

/**
 * Writes records from `first` on, and gives the offset of the first pair that has no letter in the
 * table. This is the hottest loop of all, and with learning kept out it is quick to compile.
 */
function placeKnown(
  entries: Int32Array,
  records: Int32Array,
  first: number,
  text: string,
  start: number,
  end: number,
): number {
  let pair = text.charCodeAt(start);
  for (let offset = start, at = first; offset < end; offset++, at += RECORD_SIZE) {
    pair = (pair << 16) | (offset + 1 < end ? text.charCodeAt(offset + 1) : TEXT_END);
    const entry = find(entries, pair);
    const letter = entries[entry + LETTER];
    if (letter <= EMPTY) return offset;
    records[at + GLYPH] |= letter & GLYPH_MASK;
    records[at + CLUSTER] = offset;
    records[at + ADVANCE] = entries[entry + LETTER_ADVANCE];
    records[at + OFFSET_X] = 0;
    records[at + OFFSET_Y] = 0;
    records[at + RECORD_SIZE + GLYPH] = letter & UNSAFE_TO_BREAK;
  }
  return end;
}

function store(entries: Int32Array, pair: number, letter: number, advance: number): void {
  const entry = find(entries, pair);
  entries[entry + PAIR] = pair;
  entries[entry + LETTER] = letter;
  entries[entry + LETTER_ADVANCE] = advance;
}

/** The entry of a pair, or the empty one where it would go. */
function find(entries: Int32Array, pair: number): number {
  const mask = entries.length - STRIDE;
  const hash = Math.imul(pair ^ SEED, 0x9e3779b1 | 0);
  let entry = (hash ^ (hash >> 16)) & mask;
  while (entries[entry + PAIR] !== pair && entries[entry + LETTER] !== EMPTY) {
    entry = (entry + STRIDE) & mask;
  }
  return entry;
}
