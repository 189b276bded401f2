import {
  HANGS,
  letterGap,
  NEWLINE,
  placeTabs,
  type ShapedText,
  skipBack,
  skipForward,
} from '@emquad/metrics/internal';
import { type BreakTable, FORCED, HYPHENATED } from './break-table.ts';
import { gallop } from './gallop.ts';
import type { Format } from './options.ts';
import type { PreparedText } from './prepared-text.ts';

/** Absorbs rounding, so that text fits again in exactly its measured size. */
export const TOLERANCE = 1e-6;

/** No reshaping of a line's edges changes its width by this many ems. */
const WIDEST_CORRECTION = 4;

/** The room for one line. */
export interface Slot {
  /** The left edge of its area, and how much of the area the indent takes. */
  readonly x: number;
  readonly indent: number;
  /** What is left for text. */
  readonly width: number;
}

/** A hyphen or ellipsis in a line. */
export interface Insertion {
  readonly shaped: ShapedText;
  /** The embedding level that it stands at. */
  readonly level: number;
  /** The letter spacing on either side of it. */
  readonly gap: number;
  readonly width: number;
}

/** A line with its ends chosen. */
export interface BrokenLine {
  readonly start: number;
  /** Where the next line starts. */
  readonly end: number;
  /** Where its visible text stops, or pauses for the ellipsis. */
  readonly contentEnd: number;
  /** Before any justification. */
  readonly width: number;
  /** How it ends: at a break that it chose, at a newline or the text's end, or within a word. */
  readonly ending: 'wrapped' | 'forced' | 'split' | 'trimmed';
  /** The first break in the table after `end`. */
  readonly nextBreak: number;
  /** What follows `contentEnd`. */
  readonly insertion: Insertion | undefined;
  /** Text from `contentEnd` to `start` is left out, and that from `start` to `end` shown. */
  readonly tail: { readonly start: number; readonly end: number } | undefined;
}

/** Measures and builds single lines, for every way of choosing breaks. */
export class LineFitter {
  readonly prepared: PreparedText;
  readonly table: BreakTable;
  readonly format: Format;

  constructor(prepared: PreparedText, format: Format) {
    this.prepared = prepared;
    this.table = prepared.breaks(format.wrap);
    this.format = format;
  }

  /** The longest line from `start` that fits. `first` is the first break after `start`. */
  fill(start: number, first: number, slot: Slot): BrokenLine {
    const { kinds } = this.table;
    const room = slot.width + TOLERANCE;
    let index = this.#guessBreak(start, first, slot);
    let width = this.widthTo(start, index, slot);
    while (width <= room && kinds[index] !== FORCED) width = this.widthTo(start, ++index, slot);
    while (width > room && index > first) width = this.widthTo(start, --index, slot);
    if (width <= room) return this.lineTo(start, index, width);
    if (this.splitsWords) return this.#splitWord(start, first, slot);
    return this.lineTo(start, index, this.widthTo(start, index, { ...slot, width: Infinity }));
  }

  /** About the first break that does not fit, going by the advances of the unbroken text. */
  #guessBreak(start: number, first: number, slot: Slot): number {
    const { contentEnds, kinds } = this.table;
    const { advances, tabs } = this.prepared.shaped;
    if (tabs.length > 0) return this.#searchBreak(start, first, slot);
    const limit = advances[start] + slot.width + TOLERANCE;
    let index = first;
    while (kinds[index] !== FORCED && advances[contentEnds[index]] <= limit) index++;
    return index;
  }

  /** Advances leave tabs out, so with those the break is found by measuring. */
  #searchBreak(start: number, first: number, slot: Slot): number {
    const { contentEnds, kinds } = this.table;
    // Hyphens are left out, as the rest of a word may be narrower than one.
    const fits = (index: number): boolean =>
      !kinds.slice(first, index).includes(FORCED) &&
      this.widthIfNear(start, contentEnds[index], slot) <= slot.width + TOLERANCE;
    return gallop(first, fits);
  }

  /** Whether a word that is longer than its line is broken, and not left to overflow. */
  get splitsWords(): boolean {
    return this.format.wrap !== 'none' && this.format.overflowWrap === 'break-word';
  }

  /** The line from `start` to a break, whose width is known. */
  lineTo(start: number, index: number, width: number): BrokenLine {
    const { offsets, contentEnds, kinds } = this.table;
    const contentEnd = Math.max(start, contentEnds[index]);
    return {
      start,
      end: offsets[index],
      contentEnd,
      width,
      ending: kinds[index] === FORCED ? 'forced' : 'wrapped',
      nextBreak: index + 1,
      insertion: kinds[index] === HYPHENATED ? this.hyphenAt(contentEnd) : undefined,
      tail: undefined,
    };
  }

  /** The width of the line from `start` to a break. It is exact unless far too wide. */
  widthTo(start: number, index: number, slot: Slot): number {
    const end = this.table.contentEnds[index];
    const width = this.widthIfNear(start, end, slot);
    if (this.table.kinds[index] !== HYPHENATED) return width;
    const hyphen = this.hyphenAt(end);
    return width + hyphen.gap + hyphen.width;
  }

  /** The width of a range on a line of its own. It is exact unless far too wide for the slot. */
  widthIfNear(start: number, end: number, slot: Slot): number {
    const { advances } = this.prepared.shaped;
    const guess = advances[end] - advances[start];
    const isFar = guess > slot.width + WIDEST_CORRECTION * this.prepared.largestSize;
    return isFar && !this.prepared.shaped.hasLetterSpacing ? guess : this.width(start, end, slot);
  }

  /** The exact width of a range on a line of its own. */
  width(start: number, end: number, slot: Slot): number {
    const { shaped } = this.prepared;
    if (shaped.tabs.length === 0) return shaped.width(start, end);
    return placeTabs(shaped, { start, end }, this.format, slot.indent, this.tabRoom(slot)).width;
  }

  /** How far a tab may go. Unwrapped lines are free to run out of the box. */
  tabRoom(slot: Slot): number {
    return this.format.wrap === 'none' ? Infinity : slot.width;
  }

  /** The last grapheme boundary from `start` to `end` at which `fits` holds, or `start`. */
  longestPrefix(start: number, end: number, room: number, fits: (end: number) => boolean): number {
    const { advances, source, tabs } = this.prepared.shaped;
    const { graphemes } = source;
    let cut = start;
    if (tabs.length > 0) {
      const boundary = (offset: number): number => Math.max(start, graphemes.startOf(offset));
      cut = boundary(gallop(start, (offset) => offset <= end && fits(boundary(offset))));
    } else {
      while (cut < end && advances[cut] - advances[start] <= room) cut = graphemes.next(cut);
    }
    cut = Math.min(cut, end);
    while (cut < end && fits(cut)) cut = Math.min(end, graphemes.next(cut));
    while (cut > start && !fits(cut)) cut = Math.max(start, graphemes.startOf(cut - 1));
    return cut;
  }

  hyphenAt(end: number): Insertion {
    return this.insertion('-', end - 1, this.prepared.shaped.itemAt(end - 1).level);
  }

  /** `text` in the style of the character at `offset`. */
  insertion(text: string, offset: number, level: number): Insertion {
    const { prepared } = this;
    const shaped = prepared.insertion(text, offset, level);
    const gap = letterGap(shaped.source, shaped.items[0], text.length);
    return { shaped, level, gap, width: shaped.width(0, text.length) };
  }

  /** The line with as many of its trailing spaces as fit counted in. */
  withTrailingSpaces(line: BrokenLine, slot: Slot): BrokenLine {
    if (line.insertion || line.tail || line.ending === 'trimmed') return line;
    const { start, contentEnd } = line;
    const last = skipBack(this.prepared.shaped.source.text, contentEnd, line.end, NEWLINE);
    const room = (this.format.trim === 'none' ? this.tabRoom(slot) : slot.width) + TOLERANCE;
    const fits = (end: number): boolean => this.width(start, end, slot) <= room;
    const end = this.longestPrefix(contentEnd, last, room - line.width, fits);
    return { ...line, contentEnd: end, width: this.width(start, end, slot) };
  }

  /** Breaks a word that is longer than the line. It takes at least a grapheme, so layout ends. */
  #splitWord(start: number, index: number, slot: Slot): BrokenLine {
    const { text, graphemes } = this.prepared.shaped.source;
    const wordEnd = Math.max(start, this.table.contentEnds[index]);
    const room = slot.width + TOLERANCE;
    const fits = (end: number): boolean => this.width(start, end, slot) <= room;
    const cut = Math.max(this.longestPrefix(start, wordEnd, room, fits), graphemes.next(start));
    const end = graphemes.startOf(skipForward(text, cut, wordEnd, HANGS));
    if (end >= wordEnd) {
      // All that failed to fit is the hyphen, or this is the word's last grapheme.
      const line = this.lineTo(start, index, this.width(start, wordEnd, slot));
      return line.insertion ? { ...line, insertion: undefined, ending: 'split' } : line;
    }
    const contentEnd = skipBack(text, start, cut, HANGS);
    return {
      start,
      end,
      contentEnd,
      width: this.width(start, contentEnd, slot),
      ending: 'split',
      nextBreak: index,
      insertion: undefined,
      tail: undefined,
    };
  }
}
