import { EmquadError } from '@emquad/core';
import {
  ADVANCE,
  CLUSTER,
  GLYPH,
  GLYPH_MASK,
  RECORD_SIZE,
  type ShapedGlyphs,
  UNSAFE_TO_BREAK,
} from '@emquad/core/internal';
import { lackingCharacters } from './font-choice.ts';
import { GlyphList, type RecordRange, recordAt } from './glyph-list.ts';
import { type Item, itemize } from './itemize.ts';
import { allocate } from './pool.ts';
import { advanceScale, hasSpacing, letterGap, shapeItem, spacingAfter } from './shape-item.ts';
import { firstAtLeast, rangeIndexAt, type Source } from './source.ts';
import type { ResolvedStyle } from './style.ts';

/** The part of a range that keeps its glyphs when it is cut out. The rest is shaped again. */
export interface StableRange {
  readonly start: number;
  readonly end: number;
}

/** One end of a line, and the text beside it that cutting there shapes anew. */
export interface Edge {
  /** Where the line starts or ends, on the scale of `advances`. */
  readonly pen: number;
  readonly width: number;
}

// Reshaping an edge can change glyphs that were safe to cut before, so it runs on to a space at
// least NEAR away, or to any safe place FAR away.
const NEAR = 3;
const FAR = 12;
const FURTHEST = 64;

// Shaping never calls out, so one list serves every text.
let sharedList: GlyphList | undefined;

function emptyList(): GlyphList {
  sharedList ??= new GlyphList();
  return sharedList.reset();
}

/** The third stage: all of a text's glyphs, and the width of any range of it. */
export class ShapedText {
  readonly source: Source;
  readonly items: readonly Item[];
  /** For each offset, the advance of all text before its cluster. Tabs count nothing. */
  readonly advances: Float64Array;
  /** The offset of each tab. */
  readonly tabs: number[] = [];
  /** The glyphs of all items. Those of item `i` lie from `#firstRecords[i]` to the next one's. */
  readonly #records: ShapedGlyphs;
  readonly #firstRecords: readonly number[];
  /** For each offset, 1 if cutting there changes no glyph. */
  readonly #safe: Uint8Array;
  /** The clusters that hold the missing glyph, in order. */
  readonly #missing: number[] = [];
  hasLetterSpacing = false;
  /** Whether it all runs from left to right, with no spacing, tab or box. */
  isPlain = true;

  static shape(source: Source): ShapedText {
    const items = itemize(source);
    const list = emptyList();
    const firstRecords = [0];
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (item.kind === 'text') shapeItem(list, source.text, item, item.start, item.end);
      firstRecords.push(list.length);
    }
    const shaped = new ShapedText(source, items, list.records, firstRecords);
    if (source.failsOnMissing) shaped.#refuseMissing();
    return shaped;
  }

  private constructor(
    source: Source,
    items: readonly Item[],
    records: ShapedGlyphs,
    firstRecords: readonly number[],
  ) {
    this.source = source;
    this.items = items;
    this.#firstRecords = firstRecords;
    const count = source.text.length + 1;
    const length = firstRecords[items.length];
    const { buffer, start } = allocate(9 * count + 4 * length);
    this.advances = new Float64Array(buffer, start, count);
    this.#records = new Int32Array(buffer, start + 8 * count, length);
    this.#records.set(records.subarray(0, length));
    this.#safe = new Uint8Array(buffer, start + 8 * count + 4 * length, count);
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
    const resized = { ...source, style: resize(source.style), styles };
    return new ShapedText(resized, items, this.#records, this.#firstRecords);
  }

  itemAt(offset: number): Item {
    return this.items[rangeIndexAt(this.items, offset)];
  }

  /** The exact width of a range that stands alone on a line. Tabs count nothing. */
  width(start: number, end: number): number {
    if (end <= start) return 0;
    let width: number;
    if (this.#safe[start] && this.#safe[end]) {
      width = this.advances[end] - this.advances[start];
    } else {
      const stable = this.stableRange(start, end);
      const right = this.advances[stable.end] + this.#reshapedWidth(stable.end, end);
      const left = this.advances[stable.start] - this.#reshapedWidth(start, stable.start);
      width = right - left;
    }
    if (this.hasLetterSpacing) width -= letterGap(this.source, this.itemAt(end - 1), end);
    return Math.max(width, 0);
  }

  /**
   * The edge of any long line that starts (`step` 1) or ends (`step` -1) at `offset`, or
   * `undefined` when no glyph nearby is safe to keep.
   */
  edgeAt(offset: number, step: 1 | -1): Edge | undefined {
    if (this.#safe[offset]) return { pen: this.advances[offset], width: 0 };
    const { start, end } = this.itemAt(offset);
    const limit = Math.max(start, Math.min(end, offset + step * FURTHEST));
    const seam = this.#findSeam(offset, limit, step);
    if (seam === limit && seam !== start && seam !== end) return undefined;
    const width = this.#reshapedWidth(Math.min(offset, seam), Math.max(offset, seam));
    return { pen: this.advances[seam] - step * width, width };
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

  /** The glyphs of an item's share of a line. They last only until something else is shaped. */
  recordsOf(index: number, start: number, end: number, stable: StableRange): RecordRange {
    const item = this.items[index];
    const records = this.#records;
    const first = this.#firstRecords[index];
    const last = this.#firstRecords[index + 1];
    const keptStart = Math.min(end, Math.max(start, stable.start));
    const keptEnd = Math.max(keptStart, Math.min(end, stable.end));
    const from = keptStart === item.start ? first : recordAt(records, first, last, keptStart);
    const to = keptEnd === item.end ? last : recordAt(records, from, last, keptEnd);
    if (item.kind !== 'text' || (keptStart === start && keptEnd === end))
      return { records, from, to };
    const list = emptyList();
    if (start < keptStart) shapeItem(list, this.source.text, item, start, keptStart);
    list.append(records, from, to, 0);
    if (keptEnd < end) shapeItem(list, this.source.text, item, keptEnd, end);
    return { records: list.records, from: 0, to: list.length };
  }

  /** The distinct characters in a range that no font has. */
  missing(start: number, end: number): string[] {
    if (this.#missing.length === 0) return [];
    const { text, graphemes } = this.source;
    const characters = new Set<string>();
    for (let at = firstAtLeast(this.#missing, start); this.#missing[at] < end; at++) {
      const offset = this.#missing[at];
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
    const list = emptyList();
    if (item.kind === 'text') shapeItem(list, this.source.text, item, start, end);
    const { records, length } = list;
    const scale = advanceScale(item);
    const spaced = hasSpacing(item);
    let width = 0;
    for (let record = 0; record < length; record += RECORD_SIZE) {
      const cluster = records[record + CLUSTER];
      const next = record + RECORD_SIZE < length ? records[record + RECORD_SIZE + CLUSTER] : end;
      width += records[record + ADVANCE] * scale;
      if (spaced && next !== cluster) width += spacingAfter(this.source, item, cluster, next);
    }
    return width;
  }

  #record(index: number, pen: number): number {
    const item = this.items[index];
    const { start, end, box } = item;
    let next = pen;
    if (item.kind === 'text') {
      next = this.#recordGlyphs(
        item,
        this.#firstRecords[index],
        this.#firstRecords[index + 1],
        pen,
      );
      this.hasLetterSpacing ||= item.style.letterSpacing !== 0;
    } else {
      this.advances.fill(pen, start, end);
      this.#safe.fill(1, start, end);
      if (item.kind === 'tab') this.tabs.push(start);
      if (box) next += this.source.vertical ? box.height : box.width;
    }
    this.isPlain &&=
      item.level === 0 && !hasSpacing(item) && item.kind !== 'tab' && !box && !this.source.vertical;
    this.advances[end] = next;
    this.#safe[start] = this.#safe[end] = 1;
    return next;
  }

  /** Moves a pen over an item's glyphs and their spacing, and notes what it passes. */
  #recordGlyphs(item: Item, from: number, to: number, start: number): number {
    const { advances, source } = this;
    const records = this.#records;
    const safe = this.#safe;
    const scale = advanceScale(item);
    const spaced = hasSpacing(item);
    const { end } = item;
    let pen = start;
    let left = start;
    let cluster = item.start;
    for (let record = from; record < to; record += RECORD_SIZE) {
      const glyph = records[record + GLYPH];
      const offset = records[record + CLUSTER];
      if (offset > cluster) {
        if (spaced && record > from) pen += spacingAfter(source, item, cluster, offset);
        advances[cluster] = left;
        while (++cluster < offset) advances[cluster] = left;
        safe[offset] = glyph & UNSAFE_TO_BREAK ? 0 : 1;
        left = pen;
      }
      pen += records[record + ADVANCE] * scale;
      if ((glyph & GLYPH_MASK) === 0 && this.#missing.at(-1) !== cluster)
        this.#missing.push(cluster);
    }
    if (spaced && to > from) pen += spacingAfter(source, item, cluster, end);
    while (cluster < end) advances[cluster++] = left;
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
