import type { Point, Rect } from '@emquad/core';
import { glyphSize, rangeIndexAt, rise } from '@emquad/metrics/internal';
import { alignOf, type Plan, type PlannedLine } from './plan.ts';

/**
 * Where a plan's lines stand in the layout. Lines are worked out as if horizontal, by how far
 * `along` them and how far `down` from the baseline something is. This turns that into x and y.
 */
export class Frame {
  readonly vertical: boolean;
  readonly #plan: Plan;
  /** The first line's top: a y, or in vertical text the outer edge of the first column. */
  readonly #origin: number;
  /** Whether lines follow one another towards smaller coordinates. */
  readonly #backwards: boolean;

  constructor(plan: Plan) {
    const { writingMode } = plan.fitter.prepared;
    this.#plan = plan;
    this.vertical = writingMode !== 'horizontal-tb';
    this.#backwards = writingMode === 'vertical-rl';
    const offset = stackOffset(plan);
    // With no box, columns that run leftwards still have their top left at the origin.
    const unboxed = plan.fitter.format.verticalAlign === 'top' ? plan.depth : 0;
    const far = plan.slots.depth === Infinity ? unboxed : plan.slots.depth;
    this.#origin = this.#backwards ? far - offset : offset;
  }

  /** A line's baseline: a y, or in vertical text the x of the column's middle. */
  baseline({ top, extent }: PlannedLine): number {
    if (this.#backwards) return this.#origin - top - extent.above;
    return this.#origin + top + (this.vertical ? extent.below : extent.above);
  }

  /** Where a line of some width begins along its direction, at its left or top end. */
  position(line: PlannedLine, width: number): number {
    const { fitter, length } = this.#plan;
    const { slot, broken } = line;
    const rtl = fitter.prepared.shaped.itemAt(broken.start).baseLevel === 1;
    const bounded = slot.width !== Infinity;
    // With no box, the lines align within the longest of them, and that about the origin.
    const left = bounded ? slot.x : 0 - length * ANCHORS[fitter.format.align];
    const room = bounded ? slot.width : length - slot.indent;
    const align = alignOf(fitter.format, broken);
    const follows = align === 'start' || align === 'end' || align === 'justify';
    const share = rtl && follows ? 1 - ANCHORS[align] : ANCHORS[align];
    return left + (rtl ? 0 : slot.indent) + (room - width) * share;
  }

  /** A rectangle on a line. In vertical text, down is to the left, as it is for turned letters. */
  rect(baseline: number, along: number, length: number, down: number, depth: number): Rect {
    return this.vertical
      ? { x: baseline - down - depth, y: along, width: depth, height: length }
      : { x: along, y: baseline + down, width: length, height: depth };
  }

  /** A point's coordinates along the lines and across them. */
  split({ x, y }: Point): { along: number; across: number } {
    return this.vertical ? { along: y, across: x } : { along: x, across: y };
  }
}

/** How much of the spare room comes before a left-to-right line. */
const ANCHORS = { start: 0, justify: 0, left: 0, center: 0.5, right: 1, end: 1 } as const;

/** From the box's top to the first line's. */
function stackOffset(plan: Plan): number {
  const [first] = plan.lines;
  if (!first) return 0;
  const spare = (plan.slots.depth === Infinity ? 0 : plan.slots.depth) - plan.depth;
  switch (plan.fitter.format.verticalAlign) {
    case 'top':
      return 0;
    case 'middle':
      return spare / 2;
    case 'bottom':
      return spare;
    case 'baseline':
      return -first.top - first.extent.above;
    case 'cap-height':
      return capHeight(plan, first) - first.top - first.extent.above;
  }
}

/** Of the tallest capitals on a line; in vertical text, half the widest em. */
function capHeight(plan: Plan, { broken }: PlannedLine): number {
  const { items, source } = plan.fitter.prepared.shaped;
  let tallest = -Infinity;
  let index = rangeIndexAt(items, broken.start);
  do {
    const { style } = items[index++];
    const { metrics, unitsPerEm } = style.font.typeface;
    const ems = source.vertical ? 0.5 : metrics.capHeight / unitsPerEm;
    tallest = Math.max(tallest, ems * glyphSize(style) + rise(style));
  } while (items[index]?.start < broken.contentEnd);
  return tallest;
}
