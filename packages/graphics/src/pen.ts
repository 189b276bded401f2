import type { Brush, Paint, Stroke } from '@emquad/core';
import {
  checkBetween,
  checkChoice,
  checkFinite,
  checkNonNegative,
  checkPositive,
  invalid,
  toPaint,
} from '@emquad/core/internal';

const PLAIN_CAPS = ['flat', 'square', 'round', 'triangle'] as const;
const ANCHORS = ['square-anchor', 'round-anchor', 'diamond-anchor', 'arrow-anchor'] as const;
const CAPS: readonly LineCap[] = [...PLAIN_CAPS, ...ANCHORS];
const DASH_CAPS = ['flat', 'round', 'triangle'] as const;
const JOINS = ['miter', 'round', 'bevel'] as const;
const DASHES: Readonly<Record<DashStyle, readonly number[]>> = {
  solid: [],
  dash: [3, 1],
  dot: [1, 1],
  'dash-dot': [3, 1, 1, 1],
  'dash-dot-dot': [3, 1, 1, 1, 1, 1],
};

const OPTIONS: readonly (keyof Pen)[] = [
  'fill',
  'width',
  'join',
  'miterLimit',
  'dash',
  'dashOffset',
  'dashCap',
  'cap',
  'startCap',
  'endCap',
  'anchorSize',
];

/** How a line ends. An anchor is a mark that is wider than the line. */
export type LineCap =
  | 'flat'
  | 'square'
  | 'round'
  | 'triangle'
  | 'square-anchor'
  | 'round-anchor'
  | 'diamond-anchor'
  | 'arrow-anchor';

/** The dash patterns that have names. */
export type DashStyle = 'solid' | 'dash' | 'dot' | 'dash-dot' | 'dash-dot-dot';

/** How lines are drawn. */
export interface Pen {
  /** What the line is painted with. Default black. */
  readonly fill?: Brush | undefined;
  /** In page units. Default: 1 point. Zero is one pixel under any transform. */
  readonly width?: number | undefined;
  /** Default `'miter'`. */
  readonly join?: 'miter' | 'round' | 'bevel' | undefined;
  /** A miter longer than this many widths is bevelled. Default 10. */
  readonly miterLimit?: number | undefined;
  /** A style, or the lengths of dashes and gaps in turn, in widths of the pen. */
  readonly dash?: DashStyle | readonly number[] | undefined;
  /** How far into the dashes a line starts, in widths of the pen. */
  readonly dashOffset?: number | undefined;
  /** The ends of each dash, which count in its length. Default `'flat'`. */
  readonly dashCap?: 'flat' | 'round' | 'triangle' | undefined;
  /** Both ends of an open figure. Default `'flat'`. */
  readonly cap?: LineCap | undefined;
  /** Default: `cap`. */
  readonly startCap?: LineCap | undefined;
  /** Default: `cap`. */
  readonly endCap?: LineCap | undefined;
  /** The size of anchors, in widths of the pen. Default 2. */
  readonly anchorSize?: number | undefined;
}

/** A pen that is checked and complete, with all its lengths in world units. */
export interface ResolvedPen {
  readonly paint: Paint;
  readonly width: number;
  readonly join: (typeof JOINS)[number];
  readonly miterLimit: number;
  /** Empty, or of even length. */
  readonly dash: readonly number[];
  readonly dashOffset: number;
  readonly dashCap: LineCap;
  readonly startCap: LineCap;
  readonly endCap: LineCap;
  readonly anchorSize: number;
}

/** `widths` are those of a pen that names none, and of one that names zero. */
export function resolvePen(
  given: Pen | Brush,
  widths: { readonly usual: number; readonly hairline: number },
): ResolvedPen {
  if (typeof given !== 'string' && (typeof given !== 'object' || given === null)) {
    throw invalid('pen', "a brush, or an object such as { fill: 'red', width: 2 }", given);
  }
  const pen: Pen = typeof given === 'string' || 'type' in given ? { fill: given } : given;
  // A slip such as `color` would otherwise draw in black without a word.
  for (const name of Object.keys(pen)) checkChoice("each of a pen's options", name, OPTIONS);
  const { fill = 'black', join = 'miter', miterLimit = 10, dashOffset = 0, anchorSize = 2 } = pen;
  const { cap = 'flat', startCap = cap, endCap = cap, dash = 'solid', dashCap = 'flat' } = pen;
  const width = checkNonNegative('pen.width', pen.width ?? widths.usual) || widths.hairline;
  checkChoice('pen.cap', cap, CAPS);
  return {
    paint: toPaint('pen.fill', fill),
    width,
    join: checkChoice('pen.join', join, JOINS),
    miterLimit: checkBetween('pen.miterLimit', miterLimit, 1, 1e6),
    dash: dashLengths(dash).map((length) => length * width),
    dashOffset: checkFinite('pen.dashOffset', dashOffset) * width,
    dashCap: checkChoice('pen.dashCap', dashCap, DASH_CAPS),
    startCap: checkChoice('pen.startCap', startCap, CAPS),
    endCap: checkChoice('pen.endCap', endCap, CAPS),
    anchorSize: checkPositive('pen.anchorSize', anchorSize) * width,
  };
}

/** The pen as a target's own stroke, which has one cap for both ends and every dash. */
export function nativeStroke(pen: ResolvedPen): Stroke | undefined {
  const { paint, width, join, miterLimit, dash, startCap: cap } = pen;
  if (cap !== pen.endCap) return undefined;
  if (dash.length > 0) {
    if (cap !== 'flat' || pen.dashCap !== 'flat') return undefined;
    return { paint, width, join, miterLimit, dash, dashOffset: dashPhase(pen) };
  }
  if (cap === 'flat') return { paint, width, join, miterLimit };
  return cap === 'round' || cap === 'square' ? { paint, width, join, miterLimit, cap } : undefined;
}

/** The length after which the dashes repeat. */
export function dashPeriod(pen: ResolvedPen): number {
  return pen.dash.reduce((sum, length) => sum + length, 0);
}

/** The offset within one period, since readers disagree about a negative one. */
export function dashPhase(pen: ResolvedPen): number {
  const period = dashPeriod(pen);
  return ((pen.dashOffset % period) + period) % period;
}

function dashLengths(dash: DashStyle | readonly number[]): readonly number[] {
  if (!Array.isArray(dash)) {
    return DASHES[checkChoice('pen.dash', dash as DashStyle, Object.keys(DASHES) as DashStyle[])];
  }
  const lengths = Array.from(dash, (length) => checkPositive('each length of pen.dash', length));
  return lengths.length % 2 === 0 ? lengths : [...lengths, ...lengths];
}
