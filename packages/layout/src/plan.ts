import { EmquadError } from '@emquad/core';
import {
  canJustify,
  type Extent,
  HANGS,
  type ShapedText,
  skipForward,
  tabsWithin,
} from '@emquad/metrics/internal';
import { breakAfter, nextForcedBreak } from './break-table.ts';
import { type BrokenLine, LineFitter, type Slot, TOLERANCE } from './line-fitter.ts';
import { OptimalBreaker } from './optimal-breaker.ts';
import type { Align, Format } from './options.ts';
import type { PreparedText } from './prepared-text.ts';
import { type Cursor, Slots, startsParagraph } from './slots.ts';
import { trimLine } from './trim.ts';

/** A line with its place among the others. */
export interface PlannedLine {
  readonly broken: BrokenLine;
  readonly slot: Slot;
  readonly top: number;
  readonly extent: Extent;
}

/**
 * Which text goes on which line, and how much room it takes; all that measuring needs. `length` is
 * along the lines and `depth` across them.
 */
export interface Plan {
  readonly fitter: LineFitter;
  readonly slots: Slots;
  readonly lines: readonly PlannedLine[];
  readonly start: number;
  readonly end: number;
  readonly length: number;
  readonly depth: number;
  /** Whether text is left over or left out, or reaches outside the box. */
  readonly overflows: boolean;
}

const MOST_SKIPPED_BANDS = 100_000;

/** Breaks the text from `start` into lines and stacks them until the box is full. */
export function planLines(prepared: PreparedText, start: number, format: Format): Plan {
  const planner = new Planner(prepared, format);
  const lines = planner.stack(start);
  const { fitter, slots } = planner;
  const end = lines.at(-1)?.broken.end ?? start;
  let overflows = end < prepared.shaped.source.text.length || lines.length === 0;
  let length = 0;
  let depth = 0;
  for (const line of lines) {
    const { broken, slot } = line;
    const width = justifyFrom(fitter, line) === undefined ? broken.width : slot.width;
    length = Math.max(length, slot.x + slot.indent + width);
    depth = Math.max(depth, bottomOf(line));
    overflows ||= width > slot.width + TOLERANCE || broken.tail !== undefined;
  }
  overflows ||= depth > slots.depth + TOLERANCE;
  return { fitter, slots, lines, start, end, length, depth, overflows };
}

export function alignOf({ align, alignLast }: Format, { ending }: BrokenLine): Align {
  if (ending === 'wrapped' || ending === 'split') return align;
  const last = alignLast ?? (align === 'justify' ? 'start' : align);
  return last === 'justify' && ending === 'trimmed' ? 'start' : last;
}

/** Where a justified line starts to stretch: after its tabs and leading spaces. */
export function justifyFrom(fitter: LineFitter, { broken, slot }: PlannedLine): number | undefined {
  if (alignOf(fitter.format, broken) !== 'justify' || slot.width === Infinity) return undefined;
  const { shaped } = fitter.prepared;
  const from = stretchStart(shaped, broken.start, broken.contentEnd);
  const isSqueezed = broken.width > slot.width + TOLERANCE;
  // Only the optimal breaker overfills a line on purpose. Any other is a lone grapheme or unwrapped.
  if (isSqueezed && broken.ending !== 'wrapped') return undefined;
  return canJustify(shaped, from, broken.contentEnd) ? from : undefined;
}

export function stretchStart(shaped: ShapedText, start: number, end: number): number {
  const lastTab = tabsWithin(shaped, start, end).at(-1);
  return skipForward(shaped.source.text, lastTab === undefined ? start : lastTab + 1, end, HANGS);
}

function bottomOf({ top, extent }: PlannedLine): number {
  return top + extent.above + extent.below;
}

class Planner {
  readonly fitter: LineFitter;
  readonly slots: Slots;
  readonly #prepared: PreparedText;
  readonly #format: Format;
  readonly #optimal: OptimalBreaker | undefined;

  constructor(prepared: PreparedText, format: Format) {
    this.fitter = new LineFitter(prepared, format);
    this.slots = new Slots(prepared, format);
    this.#prepared = prepared;
    this.#format = format;
    const weighs = format.lineBreaking !== 'greedy' && format.wrap !== 'none';
    this.#optimal = weighs ? new OptimalBreaker(this.fitter, this.slots) : undefined;
  }

  stack(start: number): PlannedLine[] {
    const format = this.#format;
    const { text } = this.#prepared.shaped.source;
    const lines: PlannedLine[] = [];
    const nextBreak = start === 0 ? 0 : breakAfter(this.fitter.table, start);
    let cursor: Cursor = { start, nextBreak, index: 0, top: 0 };
    do {
      const line = this.#place(cursor);
      if (!line || !this.#shows(line)) break;
      lines.push(line);
      const { end, nextBreak } = line.broken;
      const opensParagraph = format.paragraphSpacing !== 0 && startsParagraph(text, end);
      const spacing = format.lineSpacing + (opensParagraph ? format.paragraphSpacing : 0);
      cursor = { start: end, nextBreak, index: lines.length, top: bottomOf(line) + spacing };
    } while (cursor.start < text.length && lines.length < format.maxLines);

    if (format.trim !== 'none') this.#trim(lines);
    if (format.trailingSpaces === 'hang') return lines;
    return lines.map((line) =>
      justifyFrom(this.fitter, line) === undefined
        ? { ...line, broken: this.fitter.withTrailingSpaces(line.broken, line.slot) }
        : line,
    );
  }

  /** Breaks one line. A caller's area may depend on the line's height, and that on its text. */
  #place(cursor: Cursor): PlannedLine | undefined {
    const { lineArea, lineHeight } = this.#format;
    const { start, nextBreak } = cursor;
    const guess = lineArea && this.#prepared.extent(start, start, lineHeight);
    let height = guess ? guess.above + guess.below : 0;
    let at = cursor;
    for (let skipped = 0; skipped < MOST_SKIPPED_BANDS; ) {
      const slot = this.slots.at(at, height);
      if (!slot) {
        at = { ...at, top: at.top + height };
        if (at.top >= this.slots.depth) return undefined;
        skipped++;
        continue;
      }
      const broken = this.#optimal?.next(at, slot) ?? this.fitter.fill(start, nextBreak, slot);
      const extent = this.#prepared.extent(start, broken.contentEnd, lineHeight);
      if (!lineArea || extent.above + extent.below <= height)
        return { broken, slot, top: at.top, extent };
      height = extent.above + extent.below;
    }
    throw new EmquadError(
      'invalid-argument',
      `lineArea gave no width for ${MOST_SKIPPED_BANDS} lines on end. Return one above zero, or set a height.`,
    );
  }

  #shows(line: PlannedLine): boolean {
    const { depth } = this.slots;
    if (bottomOf(line) <= depth + TOLERANCE) return true;
    return this.#format.partialLine !== 'hide' && line.top < depth - TOLERANCE;
  }

  #trim(lines: PlannedLine[]): void {
    const { text } = this.#prepared.shaped.source;
    lines.forEach((line, index) => {
      const { broken, slot } = line;
      const isLast = index === lines.length - 1;
      const tooWide =
        !this.fitter.splitsWords &&
        broken.width > slot.width + TOLERANCE &&
        justifyFrom(this.fitter, line) === undefined;
      const leavesText = isLast && broken.end < text.length;
      if (!tooWide && !leavesText) return;
      const { table } = this.fitter;
      const first = breakAfter(table, broken.start);
      const reach = { isLast, lastBreak: leavesText ? nextForcedBreak(table, first) : first };
      const trimmed = trimLine(this.fitter, broken.start, slot, reach);
      // The line may have drawn up taller text from the next one.
      const taller = { ...line, broken: trimmed, extent: this.#extentWith(line.extent, trimmed) };
      const limit = broken.contentEnd;
      lines[index] =
        bottomOf(taller) <= bottomOf(line) + TOLERANCE || this.#hasRoom(taller, index)
          ? taller
          : { ...line, broken: trimLine(this.fitter, broken.start, slot, { ...reach, limit }) };
    });
  }

  /** Whether a line that has grown taller is still within the box, and within the caller's area. */
  #hasRoom(line: PlannedLine, index: number): boolean {
    const { broken, slot, top, extent } = line;
    if (bottomOf(line) > this.slots.depth + TOLERANCE) return false;
    const room = this.slots.at({ start: broken.start, index, top }, extent.above + extent.below);
    return room !== undefined && room.x <= slot.x && room.x + room.width >= slot.x + slot.width;
  }

  #extentWith(extent: Extent, { start, contentEnd, tail }: BrokenLine): Extent {
    let { above, below } = extent;
    for (const range of [{ start, end: contentEnd }, tail]) {
      if (!range || range.start === range.end) continue;
      const own = this.#prepared.extent(range.start, range.end, this.#format.lineHeight);
      above = Math.max(above, own.above);
      below = Math.max(below, own.below);
    }
    return { above, below };
  }
}
