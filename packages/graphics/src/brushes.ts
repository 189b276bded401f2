import type {
  CmykColor,
  Color,
  ColorStop,
  LinearGradient,
  Matrix,
  Point,
  RadialGradient,
} from '@emquad/core';
import {
  checkObject,
  checkPoint,
  checkPositive,
  IDENTITY,
  invalid,
  toColor,
  toPaint,
} from '@emquad/core/internal';

/** A colour, spread evenly with the others, or a colour at an offset from 0 to 1. */
export type GradientStop =
  Color | string | { readonly offset: number; readonly color: Color | string };

/** How a gradient goes on beyond its ends, and how it is transformed. */
export interface GradientOptions {
  /** Default `'pad'`, which carries the end colours on. */
  readonly extend?: LinearGradient['extend'] | undefined;
  /** From the gradient's coordinates to world space. */
  readonly matrix?: Matrix | undefined;
}

/** The options of a radial gradient. */
export interface RadialGradientOptions extends GradientOptions {
  /** Where the first colour lies. Default: the centre. */
  readonly focus?: Point | undefined;
}

/** A print colour, which PDF keeps as it is. Every channel runs from 0 to 1. */
export function cmyk(
  cyan: number,
  magenta: number,
  yellow: number,
  black: number,
  alpha = 1,
): CmykColor {
  return toColor('cmyk()', { type: 'cmyk', cyan, magenta, yellow, black, alpha }) as CmykColor;
}

/** A brush that blends along the line between two points of world space. */
export function linearGradient(
  from: Point,
  to: Point,
  stops: readonly GradientStop[],
  options: GradientOptions = {},
): LinearGradient {
  const ends = { from: checkPoint('from', from), to: checkPoint('to', to) };
  const gradient = { type: 'linear-gradient', ...ends, ...blend(stops, options) } as const;
  return toPaint('gradient', gradient) as LinearGradient;
}

/** A brush that blends outwards to a circle in world space. */
export function radialGradient(
  center: Point,
  radius: number,
  stops: readonly GradientStop[],
  options: RadialGradientOptions = {},
): RadialGradient {
  const to = { ...checkPoint('center', center), radius: checkPositive('radius', radius) };
  const { focus = center } = checkObject('options', options);
  const from = { ...checkPoint('focus', focus), radius: 0 };
  const gradient = { type: 'radial-gradient', from, to, ...blend(stops, options) } as const;
  return toPaint('gradient', gradient) as RadialGradient;
}

function blend(
  stops: readonly GradientStop[],
  options: GradientOptions,
): Pick<LinearGradient, 'stops' | 'extend' | 'matrix'> {
  if (!Array.isArray(stops)) throw invalid('stops', 'a list of colours', stops);
  const { extend = 'pad', matrix = IDENTITY } = checkObject('options', options);
  const toStop = (stop: GradientStop, index: number): ColorStop => {
    const { offset, color } =
      typeof stop === 'object' && stop !== null && 'color' in stop
        ? stop
        : { offset: index / Math.max(stops.length - 1, 1), color: stop };
    return { offset, color: toColor(`stops[${index}]`, color) };
  };
  return { stops: Array.from(stops, toStop), extend, matrix };
}
