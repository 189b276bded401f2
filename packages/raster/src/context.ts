import type { Color, FillRule, Path } from '@emquad/core';
import { type CheckedStroke, toRgb } from '@emquad/core/internal';

/** A canvas's 2D context: a browser's, an offscreen one, or a library's. */
export type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** Makes a transparent canvas of a size in pixels, which the target context can draw from. */
export type CreateContext = (width: number, height: number) => Context;

/** A stroke without its paint. */
export type Pen = Omit<CheckedStroke, 'paint'>;

/** A path that is filled if it has a rule, and outlined if it has a pen. */
export interface Shape {
  readonly path: Path;
  readonly rule?: FillRule;
  readonly pen?: Pen | undefined;
}

/** A new canvas that holds straight RGBA pixels. */
export function contextWith(
  createContext: CreateContext,
  width: number,
  height: number,
  pixels: ArrayLike<number>,
): Context {
  const context = createContext(width, height);
  const imageData = context.createImageData(width, height);
  imageData.data.set(pixels);
  context.putImageData(imageData, 0, 0);
  return context;
}

/** Red, green, blue and alpha from 0 to 255. Masks and paths round alike by sharing this. */
export function colorBytes(color: Color): number[] {
  const { red, green, blue, alpha } = toRgb(color);
  return [red, green, blue, alpha].map((channel) => Math.round(channel * 255));
}

export function cssColor(color: Color): string {
  const digits = colorBytes(color).map((byte) => byte.toString(16).padStart(2, '0'));
  return `#${digits.join('')}`;
}

export function trace(context: Context, path: Path): void {
  context.beginPath();
  path.trace(context);
}

/** Draws in the context's current styles. */
export function drawShape(context: Context, { path, rule, pen }: Shape): void {
  trace(context, path);
  if (rule) context.fill(rule);
  if (pen) strokeWith(context, pen);
}

/** Strokes the current path in the current style. A canvas would ignore a width of zero. */
export function strokeWith(context: Context, pen: Pen): void {
  if (pen.width === 0) return;
  context.lineWidth = pen.width;
  context.lineCap = pen.cap;
  context.lineJoin = pen.join;
  context.miterLimit = pen.miterLimit;
  context.setLineDash(pen.dash.some((length) => length > 0) ? [...pen.dash] : []);
  context.lineDashOffset = pen.dashOffset;
  context.stroke();
}

/** The pen that outlines and thickens glyphs. */
export function glyphPen(width: number): Pen {
  return { width, cap: 'butt', join: 'round', miterLimit: 10, dash: [], dashOffset: 0 };
}
