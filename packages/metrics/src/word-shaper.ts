import {
  ADVANCE,
  CLUSTER,
  GLYPH,
  GLYPH_MASK,
  OFFSET_X,
  OFFSET_Y,
  RECORD_SIZE,
  type ShapedGlyphs,
  type Shaper,
  UNSAFE_TO_BREAK,
} from '@emquad/core/internal';
import type { GlyphList } from './glyph-list.ts';
import { ABSENT, WordTable } from './word-table.ts';

/** The text around a range that decides its cursive joins. */
export interface Context {
  readonly start: number;
  readonly end: number;
}

const SPACE = 0x20;
/** Longer stretches without a space seldom come twice. */
const LONGEST_WORD = 48;
/** How far ahead to look for more new words, once one has to be shaped. */
const LOOK_AHEAD = 1024;

/**
 * Shapes text word by word through a cache, with the same result as shaping it whole.
 *
 * Fonts kern against the space, so each word is shaped with the spaces around it. `Y A T` becomes
 * `Y␣`, `␣A␣` and `␣T`. Kerning changes the first glyph of a pair, so a word owns its leading
 * space. The trailing one comes out untouched, and only says whether the two can be parted.
 */
export class WordShaper {
  readonly #shaper: Shaper;
  readonly #splits: boolean;
  readonly #batches: boolean;
  readonly #space: ShapedGlyphs;
  readonly #onGrowth: () => void;
  #table: WordTable = new WordTable();

  /** `batches` allows several new words to be shaped in one call, which is a third faster. */
  constructor(shaper: Shaper, batches: boolean, onGrowth: () => void) {
    this.#shaper = shaper;
    this.#splits = !shaper.looksAcrossSpaces;
    this.#space = shaper.shape(' ', 0, 1);
    this.#onGrowth = onGrowth;
    const pair = shaper.shape('  ', 0, 2);
    const spacesStandApart =
      pair.length === 2 * RECORD_SIZE && this.#isSpace(pair, 0) && this.#isSpace(pair, RECORD_SIZE);
    this.#batches = batches && this.#splits && spacesStandApart;
  }

  get byteLength(): number {
    return this.#table.byteLength;
  }

  forget(): void {
    this.#table = new WordTable();
  }

  /** Adds the glyphs of the text from `start` to `end` to a list. */
  shape(list: GlyphList, text: string, start: number, end: number, context?: Context): void {
    let splits = this.#splits;
    let flag = 0;
    for (let from = start; from < end; ) {
      const to = splits ? wordEnd(text, from, end) : end;
      const stop = to < end ? to + 1 : end;
      const before = context && from === start ? context.start : from;
      const after = context && stop === end ? context.end : stop;
      const first = list.length;
      if (after - before > stop - from || stop - from > LONGEST_WORD) {
        const glyphs = this.#shaper.shape(text.slice(before, after), from - before, stop - before);
        list.append(glyphs, 0, glyphs.length, from);
      } else {
        const entry = this.#table.find(text, from, stop) || this.#learn(text, from, stop, end);
        this.#table.copyTo(list, entry, from);
      }
      if (to < end && !this.#endsInPlainSpace(list, first, to)) {
        list.length = first;
        splits = false;
        continue;
      }
      const { records } = list;
      for (let at = first; at < list.length && records[at + CLUSTER] === from; at += RECORD_SIZE) {
        records[at + GLYPH] = (records[at + GLYPH] & GLYPH_MASK) | flag;
      }
      if (to < end) {
        list.length -= RECORD_SIZE;
        flag = records[list.length + GLYPH] & UNSAFE_TO_BREAK;
      }
      from = to;
    }
  }

  /** Shapes and stores the word from `start` to `stop`, and with it any new ones before `end`. */
  #learn(text: string, start: number, stop: number, end: number): number {
    this.#onGrowth();
    const table = this.#table;
    const words = new Set([text.slice(start, stop)]);
    const limit = this.#batches && stop < end ? Math.min(end, stop + LOOK_AHEAD) : 0;
    for (let from = stop - 1; from < limit; ) {
      const to = wordEnd(text, from, end);
      const next = to < end ? to + 1 : end;
      const isNew = next - from <= LONGEST_WORD && table.find(text, from, next) === ABSENT;
      if (isNew) words.add(text.slice(from, next));
      from = to;
    }

    // Each word keeps both its spaces, so `␣A␣` and `␣T` are shaped as `␣A␣␣T`.
    const batch = [...words].join('');
    const glyphs = this.#shaper.shape(batch, 0, batch.length);
    let offset = 0;
    let record = 0;
    for (const { length } of words) {
      record += table.recordsLength(table.add(batch, offset, offset + length, glyphs, record));
      offset += length;
    }
    return table.find(text, start, stop);
  }

  #endsInPlainSpace({ records, length }: GlyphList, first: number, cluster: number): boolean {
    const last = length - RECORD_SIZE;
    return (
      last > first &&
      records[last + CLUSTER] === cluster &&
      records[last - RECORD_SIZE + CLUSTER] < cluster &&
      this.#isSpace(records, last)
    );
  }

  #isSpace(records: ShapedGlyphs, record: number): boolean {
    const space = this.#space;
    return (
      (records[record + GLYPH] & GLYPH_MASK) === (space[GLYPH] & GLYPH_MASK) &&
      records[record + ADVANCE] === space[ADVANCE] &&
      records[record + OFFSET_X] === space[OFFSET_X] &&
      records[record + OFFSET_Y] === space[OFFSET_Y]
    );
  }
}

/** The first space after `start`, or `end`. */
function wordEnd(text: string, start: number, end: number): number {
  let offset = start + 1;
  while (offset < end && text.charCodeAt(offset) !== SPACE) offset++;
  return offset;
}
