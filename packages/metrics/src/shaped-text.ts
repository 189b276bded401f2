import { EmquadError } from '@emquad/core';
import {
  ADVANCE,
  CLUSTER,
  GLYPH,
  GLYPH_MASK,
  RECORD_SIZE,
  UNSAFE_TO_BREAK,
} from '@emquad/core/internal';
import { lackingCharacters } from './font-choice.ts';
import { type Item, itemize } from './itemize.ts';
import { advanceScale, hasSpacing, letterGap, shapeItem, spacingAfter } from './shape-item.ts';
import { rangeIndexAt, type Source } from './source.ts';
import type { ResolvedStyle } from './style.ts';
import type { Words } from './word-cache.ts';

/** The part of a range that keeps its glyphs when it is cut out. The rest is shaped again. */
export interface StableRange {
  readonly start: number;
  readonly end: number;
}

// Reshaping an edge can change glyphs that were safe to cut before, so it runs on to a space at
// least NEAR away, or to any safe place FAR away.
const NEAR = 3;
const FAR = 12;

/** The third stage: all of a text's glyphs, and the width of any range of it. */
export class ShapedText {
  readonly source: Source;
  readonly items: readonly Item[];
  /** For each item, its glyphs. */
  readonly words: readonly Words[];
  /** For each offset, the advance of all text before its cluster. Tabs count nothing. */
  readonly advances: Float64Array;
  /** The offset of each tab. */
  readonly tabs: number[] = [];
  /** For each offset, 1 if cutting there changes no glyph. */
  readonly #safe: Uint8Array;
  /** The clusters that hold the missing glyph, in order. */
  readonly #missing: number[] = [];
  hasLetterSpacing = false;

  static shape(source: Source): ShapedText {
    const items = itemize(source);
    const words = items.map((item) => shapeItem(source.text, item, item.start, item.end));
    const shaped = new ShapedText(source, items, words);
    if (source.failsOnMissing) shaped.#refuseMissing();
    return shaped;
  }

  private constructor(source: Source, items: readonly Item[], words: readonly Words[]) {
    this.source = source;
    this.items = items;
    this.words = words;
    const count = source.text.length + 1;
    const memory = new ArrayBuffer(9 * count);
    this.advances = new Float64Array(memory, 0, count);
    this.#safe = new Uint8Array(memory, 8 * count, count);
    let pen = 0;
    for (let index = 0; index < items.length; index++) pen = this.#record(index, pen);
  }

  /** The same glyphs with every size scaled so that the text's own is `size`. Nothing is shaped. */
  resized(size: number): ShapedText {
    const { source } = this;
    const resize = (style: ResolvedStyle): ResolvedStyle => ({
      ...style,
      size: (style.size / source.style.size) * size,
    });
    const styles = source.styles.map((run) => ({ ...run, style: resize(run.style) }));
    const items = this.items.map((item) => ({ ...item, style: resize(item.style) }));
    return new ShapedText({ ...source, style: resize(source.style), styles }, items, this.words);
  }

  itemAt(offset: number): Item {
    return this.items[rangeIndexAt(this.items, offset)];
  }

  /** The exact width of a range that stands alone on a line. Tabs count nothing. */
  width(start: number, end: number): number {
    if (end <= start) return 0;
    const { advances } = this;
    let width: number;
    if (this.#safe[start] && this.#safe[end]) {
      width = advances[end] - advances[start];
    } else {
      const stable = this.stableRange(start, end);
      const head = this.#reshapedWidth(start, stable.start);
      const tail = this.#reshapedWidth(stable.end, end);
      width = head + advances[stable.end] - advances[stable.start] + tail;
    }
    if (this.hasLetterSpacing) width -= letterGap(this.source, this.itemAt(end - 1), end);
    return Math.max(width, 0);
  }

  /** What lies before and after the result is within one item each. */
  stableRange(start: number, end: number): StableRange {
    const first = this.#safe[start]
      ? start
      : this.#findSeam(start, Math.min(end, this.itemAt(start).end), 1);
    const last = this.#safe[end]
      ? end
      : this.#findSeam(end, Math.max(start, this.itemAt(end - 1).start), -1);
    const meet = first > last || !this.#safe[first] || !this.#safe[last];
    return meet ? { start: end, end } : { start: first, end: last };
  }

  /** The distinct characters in a range that no font has. */
  missing(start: number, end: number): string[] {
    const { text, graphemes } = this.source;
    const characters = new Set<string>();
    for (const offset of this.#missing) {
      if (offset < start || offset >= end) continue;
      const item = this.itemAt(offset);
      const grapheme = text.slice(offset, Math.min(item.end, graphemes.next(offset)));
      for (const lacking of lackingCharacters(item.font.typeface, grapheme))
        characters.add(lacking);
    }
    return [...characters];
  }

  #findSeam(edge: number, limit: number, step: 1 | -1): number {
    for (let offset = edge; offset !== limit; offset += step) {
      const needed = this.source.text[offset] === ' ' ? NEAR : FAR;
      if (this.#safe[offset] && Math.abs(offset - edge) >= needed) return offset;
    }
    return limit;
  }

  #reshapedWidth(start: number, end: number): number {
    if (start === end) return 0;
    const item = this.itemAt(start);
    return this.#advanceThrough(item, shapeItem(this.source.text, item, start, end), 0, false);
  }

  #record(index: number, pen: number): number {
    const item = this.items[index];
    const { start, end, box } = item;
    let next = pen;
    if (item.kind === 'text') {
      next = this.#advanceThrough(item, this.words[index], pen, true);
      this.hasLetterSpacing ||= item.style.letterSpacing !== 0;
    } else {
      this.advances.fill(pen, start, end);
      this.#safe.fill(1, start, end);
      if (item.kind === 'tab') this.tabs.push(start);
      if (box) next += this.source.vertical ? box.height : box.width;
    }
    this.advances[end] = next;
    this.#safe[start] = this.#safe[end] = 1;
    return next;
  }

  /** Moves a pen over glyphs and their spacing, and if asked, notes what it passes. */
  #advanceThrough(item: Item, words: Words, start: number, records: boolean): number {
    const { advances, source } = this;
    const safe = this.#safe;
    const scale = advanceScale(item);
    const spaced = hasSpacing(item);
    let pen = start;
    for (let word = 0; word < words.glyphs.length; word++) {
      const glyphs = words.glyphs[word];
      const wordStart = words.starts[word];
      const wordEnd = words.starts[word + 1];
      let record = 0;
      for (let cluster = wordStart; cluster < wordEnd; ) {
        const left = pen;
        let next = wordEnd;
        for (; record < glyphs.length; record += RECORD_SIZE) {
          const glyph = glyphs[record + GLYPH];
          const offset = wordStart + glyphs[record + CLUSTER];
          if (offset > cluster) {
            if (records && !(glyph & UNSAFE_TO_BREAK)) safe[offset] = 1;
            next = offset;
            break;
          }
          pen += glyphs[record + ADVANCE] * scale;
          if (records && (glyph & GLYPH_MASK) === 0 && this.#missing.at(-1) !== cluster) {
            this.#missing.push(cluster);
          }
        }
        if (spaced && record > 0) pen += spacingAfter(source, item, cluster, next);
        if (records) while (cluster < next) advances[cluster++] = left;
        cluster = next;
      }
    }
    return pen;
  }

  #refuseMissing(): void {
    if (this.#missing.length === 0) return;
    const [offset] = this.#missing;
    const [character] = this.missing(offset, offset + 1);
    const code = (character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0');
    throw new EmquadError(
      'missing-glyph',
      `No font has ${JSON.stringify(character)} (U+${code}) at offset ${offset}. ` +
        "Add a font that has it, or set missingGlyphs to 'draw'.",
    );
  }
}
