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

// An entry is two UTF-16 units, then the first one's glyph with the second one's flag, and then the
// first one's advance.
const PAIR = 0;
const LETTER = 1;
const LETTER_ADVANCE = 2;
const STRIDE = 3;
// In place of a letter.
const EMPTY = 0;
const NEEDS_SHAPING = -1;

const FIRST_SLOTS = 512;
/** Keeps a text from being written so that all its pairs collide. No result depends on it. */
const SEED: number = Math.floor(Math.random() * 2 ** 30);

/** Shapes letters that are only kerned, from a hash table of the pairs that it has met. */
export class PairTable {
  readonly #shaper: PairShaper;
  readonly #onGrowth: () => void;
  /** At most half are in use. */
  #slots = FIRST_SLOTS;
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
    this.#empty(FIRST_SLOTS);
    this.#count = 0;
  }

  /**
   * Adds one glyph for each letter from `start`, and gives the offset of the first that needs
   * shaping, or `end`. That letter's flag is left in the record after the list's last.
   */
  shape(list: GlyphList, text: string, start: number, end: number, firstFlag: number): number {
    const records = list.reserve((end - start) * RECORD_SIZE);
    let entries = this.#entries;
    let slots = this.#slots;
    let at = list.length;
    let flag = firstFlag;
    let pair = text.charCodeAt(start);
    let offset = start;
    for (; offset < end; offset++, at += RECORD_SIZE) {
      pair = (pair << 16) | (offset + 1 < end ? text.charCodeAt(offset + 1) : TEXT_END);
      let entry = find(entries, slots, pair);
      if (entries[entry + LETTER] === EMPTY) {
        entry = this.#learn(pair);
        entries = this.#entries;
        slots = this.#slots;
      }
      const letter = entries[entry + LETTER];
      records[at + GLYPH] = (letter & GLYPH_MASK) | flag;
      if (letter === NEEDS_SHAPING) break;
      records[at + CLUSTER] = offset;
      records[at + ADVANCE] = entries[entry + LETTER_ADVANCE];
      records[at + OFFSET_X] = 0;
      records[at + OFFSET_Y] = 0;
      flag = letter & UNSAFE_TO_BREAK;
    }
    list.length = at;
    return offset;
  }

  #learn(pair: number): number {
    const shaped = this.#shaper.shape(pair >>> 16, pair & 0xffff);
    if (2 * ++this.#count > this.#slots) this.#grow();
    if (!shaped) return this.#store(pair, NEEDS_SHAPING, 0);
    const letter = shaped.glyph | (shaped.isKerned ? UNSAFE_TO_BREAK : 0);
    return this.#store(pair, letter, shaped.advance);
  }

  #store(pair: number, letter: number, advance: number): number {
    const entries = this.#entries;
    const entry = find(entries, this.#slots, pair);
    entries[entry + PAIR] = pair;
    entries[entry + LETTER] = letter;
    entries[entry + LETTER_ADVANCE] = advance;
    return entry;
  }

  #grow(): void {
    const old = this.#entries;
    this.#empty(4 * this.#slots);
    for (let at = 0; at < old.length; at += STRIDE) {
      if (old[at + LETTER] !== EMPTY)
        this.#store(old[at + PAIR], old[at + LETTER], old[at + LETTER_ADVANCE]);
    }
    this.#onGrowth();
  }

  #empty(slots: number): void {
    this.#slots = slots;
    this.#entries = new Int32Array(STRIDE * slots);
  }
}

/** The entry of a pair, or the empty one where it would go. */
function find(entries: Int32Array, slots: number, pair: number): number {
  const hash = Math.imul(pair ^ SEED, 0x9e3779b1 | 0);
  let slot = (hash ^ (hash >>> 16)) & (slots - 1);
  while (entries[slot * STRIDE + PAIR] !== pair && entries[slot * STRIDE + LETTER] !== EMPTY) {
    slot = (slot + 1) & (slots - 1);
  }
  return slot * STRIDE;
}
