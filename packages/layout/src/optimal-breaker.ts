import {
  firstAtLeast,
  HANGS,
  SEPARATOR,
  skipForward,
  spreadsAt,
  traitsAt,
} from '@emquad/metrics/internal';
import { FORCED, HYPHENATED } from './break-table.ts';
import { type BrokenLine, type LineFitter, type Slot, TOLERANCE } from './line-fitter.ts';
import type { Cursor, Slots } from './slots.ts';

/** How many breaks before a line's fullest are weighed. A bound keeps the time linear. */
const MOST_CANDIDATES = 64;
/**
 * How many breaks are weighed at once, or as many lines if that is more. Of a longer paragraph the
 * first half is kept and the search starts again, so that one page does not cost what all do.
 */
const WINDOW_BREAKS = 1024;
const WINDOW_LINES = 16;
/** Measuring a line takes time for each of its tabs, and text with so many is no prose. */
const MOST_TABS = 256;

// Justified text, after TeX: how much of its width a space gives, and what things cost.
const SPACE_STRETCH = 1 / 2;
const SPACE_SHRINK = 1 / 4;
const CHARACTER_STRETCH_EMS = 1 / 20;
const LINE_BADNESS = 10;
const HYPHEN_DEMERITS = 50 ** 2;
const REPEATED_HYPHEN_DEMERITS = 10_000;

// Ragged text costs the square of each line's slack, so that this much of it equals a hyphen.
const HYPHEN_SLACK_EMS = 2;
/** More than any raggedness, so that balancing never adds a line. */
const BALANCED_LINE_DEMERITS = 1e12;

/** The cheapest known way to reach a break. */
interface Node extends Cursor {
  readonly demerits: number;
  readonly previous: Node | undefined;
}

/**
 * Chooses the breaks of a whole paragraph at once, after Knuth and Plass: the set of lines with
 * the fewest demerits is a shortest path through the break table.
 */
export class OptimalBreaker {
  readonly #fitter: LineFitter;
  readonly #slots: Slots;
  readonly #justified: boolean;
  readonly #balanced: boolean;
  /** From the first break that a line could end at, to the one that it should. */
  readonly #plan: Map<number, number> = new Map();
  #glue: Glue | undefined;
  /** The last break of the search. */
  #last = 0;

  constructor(fitter: LineFitter, slots: Slots) {
    this.#fitter = fitter;
    this.#slots = slots;
    this.#balanced = fitter.format.lineBreaking === 'balanced';
    this.#justified = fitter.format.align === 'justify' && !this.#balanced;
  }

  next(cursor: Cursor, slot: Slot): BrokenLine {
    const fitter = this.#fitter;
    const { start, nextBreak } = cursor;
    const fullest = fitter.fill(start, nextBreak, slot);
    if (fullest.ending === 'split') return fullest;
    if (!this.#plan.has(nextBreak)) {
      if (fullest.ending === 'forced') return fullest;
      this.#solve(cursor, Math.max(WINDOW_BREAKS, WINDOW_LINES * (fullest.nextBreak - nextBreak)));
    }
    // The search weighs estimates, so what it chose is measured before it is believed.
    const chosen = this.#plan.get(nextBreak) ?? fullest.nextBreak - 1;
    const width = fitter.widthTo(start, chosen, slot);
    return this.#fits(start, chosen, width, slot) ? fitter.lineTo(start, chosen, width) : fullest;
  }

  #solve(cursor: Cursor, window: number): void {
    const { table } = this.#fitter;
    const first = cursor.nextBreak;
    let last = first;
    while (table.kinds[last] !== FORCED && last < first + window) last++;
    this.#last = last;
    this.#plan.clear();
    const { tabs } = this.#fitter.prepared.shaped;
    const tabCount = firstAtLeast(tabs, table.offsets[last]) - firstAtLeast(tabs, cursor.start);
    if (tabCount > MOST_TABS) return;
    this.#glue = this.#justified
      ? new Glue(this.#fitter, cursor.start, table.offsets[last])
      : undefined;
    // Node i stands before the break first + i.
    const nodes: (Node | undefined)[] = new Array(last - first + 2).fill(undefined);
    const { start, index, top } = cursor;
    nodes[0] = { start, nextBreak: first, index, top, demerits: 0, previous: undefined };
    for (let at = 0; at <= last - first; at++) {
      const node = nodes[at];
      if (node) this.#relax(node, nodes, first);
    }
    for (let node = nodes.at(-1); node?.previous; node = node.previous) {
      const from = node.previous.nextBreak;
      const isSettled = table.kinds[last] === FORCED || from < first + window / 2;
      if (isSettled) this.#plan.set(from, node.nextBreak - 1);
    }
  }

  /** Tries the lines that start at `node`, and keeps each that is the best way to its end. */
  #relax(node: Node, nodes: (Node | undefined)[], first: number): void {
    const fitter = this.#fitter;
    const { table, prepared, format } = fitter;
    const { above, below } = prepared.extent(node.start, node.start, format.lineHeight);
    const pitch = above + below + format.lineSpacing;
    const slotAt = (cursor: Cursor): Slot =>
      this.#slots.at(cursor, above + below) ?? { x: 0, indent: 0, width: this.#slots.length };

    // A word longer than the line leaves no choice until its last piece.
    let cursor: Cursor = node;
    let slot = slotAt(cursor);
    let fullest = fitter.fill(cursor.start, node.nextBreak, slot);
    while (fullest.nextBreak === node.nextBreak) {
      const { index, top } = cursor;
      cursor = {
        start: fullest.end,
        nextBreak: node.nextBreak,
        index: index + 1,
        top: top + pitch,
      };
      slot = slotAt(cursor);
      fullest = fitter.fill(cursor.start, node.nextBreak, slot);
    }

    const { start } = cursor;
    const furthest = this.#furthestBreak(start, fullest.nextBreak - 1, slot);
    const nearest = Math.max(node.nextBreak, furthest - MOST_CANDIDATES);
    const afterHyphen = table.kinds[node.nextBreak - 1] === HYPHENATED;
    const splitCost = this.#balanced ? (cursor.index - node.index) * BALANCED_LINE_DEMERITS : 0;
    for (let end = furthest; end >= nearest; end--) {
      const isFullest = end === fullest.nextBreak - 1;
      const width = isFullest ? fullest.width : this.#estimate(start, end, slot);
      if (!isFullest && !this.#fits(start, end, width, slot)) continue;
      const cost = this.#demerits(start, end, slot.width - width, afterHyphen);
      const demerits = node.demerits + splitCost + cost;
      const at = end - first + 1;
      if (demerits >= (nodes[at]?.demerits ?? Infinity)) continue;
      nodes[at] = {
        start: table.offsets[end],
        nextBreak: end + 1,
        index: cursor.index + 1,
        top: cursor.top + pitch,
        demerits,
        previous: node,
      };
    }
  }

  /** Shrinking its spaces may let a justified line take a little more. */
  #furthestBreak(start: number, fullest: number, slot: Slot): number {
    const fitter = this.#fitter;
    let end = Math.min(fullest, this.#last);
    while (this.#glue && end < this.#last) {
      if (!this.#fits(start, end + 1, fitter.widthTo(start, end + 1, slot), slot)) break;
      end++;
    }
    return end;
  }

  #estimate(start: number, end: number, slot: Slot): number {
    const fitter = this.#fitter;
    const { advances, tabs } = fitter.prepared.shaped;
    const { contentEnds, kinds } = fitter.table;
    const guess = advances[contentEnds[end]] - advances[start];
    const isTight = guess > slot.width - fitter.prepared.largestSize;
    if (isTight || tabs.length > 0) return fitter.widthTo(start, end, slot);
    return kinds[end] === HYPHENATED ? guess + fitter.hyphenAt(contentEnds[end]).width : guess;
  }

  #fits(start: number, end: number, width: number, slot: Slot): boolean {
    const { contentEnds, kinds } = this.#fitter.table;
    const shrink = kinds[end] === FORCED ? 0 : (this.#glue?.shrink(start, contentEnds[end]) ?? 0);
    return width - shrink <= slot.width + TOLERANCE;
  }

  #demerits(start: number, end: number, slack: number, afterHyphen: boolean): number {
    const { table, prepared } = this.#fitter;
    const kind = end === this.#last ? FORCED : table.kinds[end];
    const repeat = afterHyphen ? REPEATED_HYPHEN_DEMERITS : 0;
    const hyphen = kind === HYPHENATED ? HYPHEN_DEMERITS + repeat : 0;
    const em = prepared.shaped.source.style.size;
    const ragged = HYPHEN_DEMERITS * (slack / (HYPHEN_SLACK_EMS * em)) ** 2;
    if (this.#balanced) return BALANCED_LINE_DEMERITS + ragged + hyphen;
    if (!this.#glue) return kind === FORCED ? 0 : ragged + hyphen;
    if (kind === FORCED) return LINE_BADNESS ** 2;
    const contentEnd = table.contentEnds[end];
    const give =
      slack < 0 ? this.#glue.shrink(start, contentEnd) : this.#glue.stretch(start, contentEnd);
    // A line with nothing to stretch is very bad, but one that falls shorter is still worse.
    const ratio = Math.abs(slack) / Math.max(give, CHARACTER_STRETCH_EMS * em);
    return (LINE_BADNESS + 100 * ratio ** 3) ** 2 + hyphen;
  }
}

/** How much any range of one paragraph can stretch and shrink, from running totals. */
class Glue {
  readonly #start: number;
  readonly #stretch: Float64Array;
  readonly #shrink: Float64Array;

  constructor({ prepared: { shaped } }: LineFitter, start: number, end: number) {
    const { source, advances } = shaped;
    this.#start = start;
    this.#stretch = new Float64Array(end - start + 1);
    this.#shrink = new Float64Array(end - start + 1);
    // Spaces before a tab keep their width, so a line with one cannot count on shrinking.
    const shrinks = !source.text.slice(start, end).includes('\t');
    const spread = CHARACTER_STRETCH_EMS * source.style.size;
    // The spaces that a paragraph starts with neither stretch nor shrink.
    const first = skipForward(source.text, start, end, HANGS);
    for (let offset = first, at = first - start; offset < end; offset++, at++) {
      const isSpace = traitsAt(source.text, offset) & SEPARATOR;
      const space = isSpace ? Math.max(0, advances[offset + 1] - advances[offset]) : 0;
      const stretch = space * SPACE_STRETCH + (spreadsAt(source, offset) ? spread : 0);
      this.#stretch[at + 1] = this.#stretch[at] + stretch;
      this.#shrink[at + 1] = this.#shrink[at] + (shrinks ? space * SPACE_SHRINK : 0);
    }
  }

  stretch(start: number, end: number): number {
    return this.#total(this.#stretch, start, end);
  }

  shrink(start: number, end: number): number {
    return this.#total(this.#shrink, start, end);
  }

  #total(totals: Float64Array, start: number, end: number): number {
    return end > start ? totals[end - this.#start] - totals[start - this.#start] : 0;
  }
}
