import type { Matrix, Point } from './geometry.ts';
import type { Surface } from './surface.ts';

/** An sRGB colour. Every channel runs from 0 to 1. */
export interface RgbColor {
  readonly type: 'rgb';
  readonly red: number;
  readonly green: number;
  readonly blue: number;
  readonly alpha: number;
}

/** A print colour, which PDF keeps as it is. Every channel runs from 0 to 1. */
export interface CmykColor {
  readonly type: 'cmyk';
  readonly cyan: number;
  readonly magenta: number;
  readonly yellow: number;
  readonly black: number;
  readonly alpha: number;
}

/** A solid colour. */
export type Color = RgbColor | CmykColor;

/** A gradient's colour at an offset from 0 to 1. */
export interface ColorStop {
  readonly offset: number;
  readonly color: Color;
}

interface Gradient {
  /** At least one, in rising order. Colours and alpha blend apart, as on a canvas. */
  readonly stops: readonly ColorStop[];
  /** What lies beyond the first and last stop. */
  readonly extend: 'pad' | 'repeat' | 'reflect';
  /** From the gradient's coordinates to the surface's current ones. */
  readonly matrix: Matrix;
}

/** A blend along the line from `from` to `to`. */
export interface LinearGradient extends Gradient {
  readonly type: 'linear-gradient';
  readonly from: Point;
  readonly to: Point;
}

/** A blend from one circle to another, as on a canvas. */
export interface RadialGradient extends Gradient {
  readonly type: 'radial-gradient';
  readonly from: Point & { readonly radius: number };
  readonly to: Point & { readonly radius: number };
}

/** A tile that repeats in both directions. Hatches and textures are patterns. */
export interface Pattern {
  readonly type: 'pattern';
  readonly width: number;
  readonly height: number;
  /** From the tile's coordinates to the surface's current ones. */
  readonly matrix: Matrix;
  /** Draws one tile, clipped to its size. It must draw the same every time. */
  draw(tile: Surface): void;
}

/** What a target fills with. Its coordinates are the surface's at the time of drawing. */
export type Paint = Color | LinearGradient | RadialGradient | Pattern;

/** A paint, or a CSS colour such as `'crimson'`, `'#0008'` or `'hsl(200 50% 40%)'`. */
export type Brush = Paint | string;

/** How a target outlines a path. */
export interface Stroke {
  readonly paint: Paint;
  readonly width: number;
  /** Default `'butt'`. */
  readonly cap?: 'butt' | 'round' | 'square' | undefined;
  /** Default `'miter'`. */
  readonly join?: 'miter' | 'round' | 'bevel' | undefined;
  /** Default 10. */
  readonly miterLimit?: number | undefined;
  /** Lengths of dashes and gaps in turn. Default none. */
  readonly dash?: readonly number[] | undefined;
  readonly dashOffset?: number | undefined;
}
