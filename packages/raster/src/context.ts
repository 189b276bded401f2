import type { Color, Stroke } from '@emquad/core';
import { toRgb } from '@emquad/core/internal';

/** A canvas's 2D context: a browser's, an offscreen one, or a library's. */
export type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** Makes a transparent canvas of a size in pixels, which the target context can draw from. */
export type CreateContext = (width: number, height: number) => Context;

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

/** Strokes the current path in the current style. A canvas would ignore a width of zero. */
export function strokeWith(context: Context, pen: Omit<Required<Stroke>, 'paint'>): void {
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
export function glyphPen(width: number): Omit<Required<Stroke>, 'paint'> {
  return { width, cap: 'butt', join: 'round', miterLimit: 10, dash: [], dashOffset: 0 };
}
