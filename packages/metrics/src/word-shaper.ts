import {
  CLUSTER,
  GLYPH,
  GLYPH_MASK,
  RECORD_SIZE,
  type Shaper,
  UNSAFE_TO_BREAK,
} from '@emquad/core/internal';
import type { GlyphList } from './glyph-list.ts';
import { PairTable } from './pair-table.ts';
import { Spaces, wordEnd, wordStart } from './spaces.ts';
import { ABSENT, WordTable } from './word-table.ts';

/** The text around a range that decides its cursive joins. */
export interface Context {
  readonly start: number;
  readonly end: number;
}

/** Longer stretches without a space seldom come twice. */
const LONGEST_WORD = 48;
/** How far ahead to look for more new words, once one has to be shaped. */
const LOOK_AHEAD = 1024;

/**
 * Shapes text through two caches, with the same result as shaping it whole: pair by pair where the
 * font only kerns, and word by word elsewhere.
 *
 * Fonts kern against the space, so each word is shaped with the spaces around it. `Y A T` becomes
 * `Y␣`, `␣A␣` and `␣T`. Kerning changes the first glyph of a pair, so a word owns its leading
 * space. The trailing one comes out untouched, and only says whether the two can be parted.
 */
export class WordShaper {
  readonly #shaper: Shaper;
  readonly #batches: boolean;
  readonly #onGrowth: () => void;
  readonly #pairs: PairTable | undefined;
  #table: WordTable = new WordTable();
  #spaces: Spaces | undefined;

  /** `batches` allows several new words to be shaped in one call, which is a third faster. */
  constructor(shaper: Shaper, batches: boolean, onGrowth: () => void) {
    this.#shaper = shaper;
    this.#onGrowth = onGrowth;
    this.#pairs = shaper.pairs && new PairTable(shaper.pairs, onGrowth);
    // Beside pairs, few of the words ahead will ever be asked for.
    this.#batches = batches && !this.#pairs;
  }

  get byteLength(): number {
    return this.#table.byteLength + (this.#pairs?.byteLength ?? 0);
  }

  forget(): void {
    this.#table = new WordTable();
    this.#pairs?.forget();
  }

  /** Adds the glyphs of the text from `start` to `end` to a list. */
  shape(list: GlyphList, text: string, start: number, end: number, context?: Context): void {
    const stop = this.#pairs ? this.#pairs.shape(list, text, start, end, 0) : start;
    if (stop < end) this.#shapeWords(list, text, start, stop, end, context);
  }

  /** Carries on where pairs came to a stop at `reached`, and goes back to them after each word. */
  #shapeWords(
    list: GlyphList,
    text: string,
    start: number,
    reached: number,
    end: number,
    context: Context | undefined,
  ): void {
    this.#spaces ??= new Spaces(this.#shaper);
    const spaces = this.#spaces;
    const pairs = this.#pairs;
    let splits = spaces.partWords;
    let flag = 0;
    for (let from = start, plain = reached; plain < end; ) {
      if (pairs) {
        from = splits ? wordStart(text, from, plain) : from;
        list.length -= (plain - from) * RECORD_SIZE;
        flag = list.records[list.length + GLYPH] & UNSAFE_TO_BREAK;
      }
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
      if (to < end && !spaces.endPlainly(list, first, to)) {
        list.length = first;
        list.records[first + GLYPH] = flag;
        plain = from;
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
      plain = pairs && to < end ? pairs.shape(list, text, to, end, flag) : to;
    }
  }

  /** Shapes and stores the word from `start` to `stop`, and with it any new ones before `end`. */
  #learn(text: string, start: number, stop: number, end: number): number {
    this.#onGrowth();
    const table = this.#table;
    const words = new Set([text.slice(start, stop)]);
    const looksAhead = this.#batches && stop < end && this.#spaces?.standApart;
    const limit = looksAhead ? Math.min(end, stop + LOOK_AHEAD) : 0;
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
}
