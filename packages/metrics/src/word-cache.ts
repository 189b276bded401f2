import type { Typeface } from '@emquad/core';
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
  type ShaperOptions,
} from '@emquad/core/internal';

/**
 * A shaped range, in words that share their glyphs with the cache. Word `i` covers the text from
 * `starts[i]` to `starts[i + 1]`. A glyph whose cluster lies at that end is the next word's space:
 * it is there to say whether the two can be parted, and is not drawn.
 */
export interface Words {
  readonly starts: readonly number[];
  readonly glyphs: readonly ShapedGlyphs[];
}

/** The text around a range that decides its cursive joins. */
export interface Context {
  readonly start: number;
  readonly end: number;
}

const SPACE = 0x20;
/** Longer stretches without a space seldom come twice. */
const LONGEST_WORD = 48;
/** What one face may keep, over all its scripts and features. */
const BUDGET_BYTES = 16 * 2 ** 20;
const BYTES_PER_WORD = 256;
const MOST_SHAPERS = 256;

const caches: WeakMap<Typeface, FaceCache> = new WeakMap();

/** The cached shaper of a face for some options. `key` is equal whenever the options are. */
export function wordShaper(
  typeface: Typeface,
  key: string,
  options: () => ShaperOptions,
): WordShaper {
  let cache = caches.get(typeface);
  if (!cache) {
    cache = new FaceCache();
    caches.set(typeface, cache);
  }
  let shaper = cache.shapers.get(key);
  if (!shaper) {
    if (cache.shapers.size >= MOST_SHAPERS) cache.shapers.clear();
    shaper = new WordShaper(typeface.shaper(options()), cache);
    cache.shapers.set(key, shaper);
  }
  return shaper;
}

class FaceCache {
  readonly shapers: Map<string, WordShaper> = new Map();
  readonly #filled: Set<Map<string, ShapedGlyphs>> = new Set();
  #bytes = 0;

  /** Stores a word. A full cache starts afresh, which costs a hit nothing in bookkeeping. */
  store(words: Map<string, ShapedGlyphs>, word: string, glyphs: ShapedGlyphs): void {
    if (this.#bytes > BUDGET_BYTES) {
      for (const filled of this.#filled) filled.clear();
      this.#filled.clear();
      this.#bytes = 0;
    }
    if (words.size === 0) this.#filled.add(words);
    this.#bytes += BYTES_PER_WORD + glyphs.byteLength;
    // A slice would keep the whole of the caller's text alive; this makes a copy.
    words.set(` ${word}`.slice(1), glyphs);
  }
}

/**
 * Shapes text word by word, with the same result as shaping it whole.
 *
 * Fonts kern against the space, so each word is shaped with the spaces around it. `Y A T` becomes
 * `Y␣`, `␣A␣` and `␣T`. Kerning changes the first glyph of a pair, so a word owns its leading
 * space, and the trailing one, which comes out untouched, is left to the next word.
 */
export class WordShaper {
  readonly #shaper: Shaper;
  readonly #cache: FaceCache;
  readonly #words: Map<string, ShapedGlyphs> = new Map();
  readonly #space: ShapedGlyphs;

  constructor(shaper: Shaper, cache: FaceCache) {
    this.#shaper = shaper;
    this.#cache = cache;
    this.#space = shaper.shape(' ', 0, 1);
  }

  shape(text: string, start: number, end: number, context?: Context): Words {
    const starts = [start];
    const glyphs: ShapedGlyphs[] = [];
    let splits = !this.#shaper.looksAcrossSpaces;
    let from = start;
    while (from < end) {
      let to = splits ? from + 1 : end;
      while (to < end && text.charCodeAt(to) !== SPACE) to++;
      const stop = to < end ? to + 1 : end;
      const before = context && from === start ? context.start : from;
      const after = context && stop === end ? context.end : stop;
      const word =
        after - before > stop - from
          ? this.#shaper.shape(text.slice(before, after), from - before, stop - before)
          : this.#lookUp(text.slice(from, stop));
      if (to < end && !this.#endsInPlainSpace(word, to - from)) {
        splits = false;
        continue;
      }
      glyphs.push(word);
      starts.push(to);
      from = to;
    }
    return { starts, glyphs };
  }

  #lookUp(word: string): ShapedGlyphs {
    if (word.length > LONGEST_WORD) return this.#shaper.shape(word, 0, word.length);
    let glyphs = this.#words.get(word);
    if (!glyphs) {
      glyphs = this.#shaper.shape(word, 0, word.length);
      this.#cache.store(this.#words, word, glyphs);
    }
    return glyphs;
  }

  #endsInPlainSpace(word: ShapedGlyphs, cluster: number): boolean {
    const last = word.length - RECORD_SIZE;
    const space = this.#space;
    return (
      last >= RECORD_SIZE &&
      word[last + CLUSTER] === cluster &&
      word[last - RECORD_SIZE + CLUSTER] < cluster &&
      (word[last + GLYPH] & GLYPH_MASK) === (space[GLYPH] & GLYPH_MASK) &&
      word[last + ADVANCE] === space[ADVANCE] &&
      word[last + OFFSET_X] === space[OFFSET_X] &&
      word[last + OFFSET_Y] === space[OFFSET_Y]
    );
  }
}
