import { type Paint, Path, type Surface } from '@emquad/core';
import { toPaint } from '@emquad/core/internal';
import type { Decoration } from './blocks.ts';
import type { Painter } from './piece.ts';
import { type Insets, NO_INSETS, toInsets } from './sides.ts';
import type { Style } from './style.ts';

/** A `Decoration`, checked and copied. */
export interface Look {
  readonly background: Paint | undefined;
  readonly border: Insets;
  readonly borderPaint: Paint | undefined;
}

export const PLAIN: Look = { background: undefined, border: NO_INSETS, borderPaint: undefined };

export function toLook(own: Decoration, rtl: boolean, base: Look = PLAIN): Look {
  const { background, borderWidth, borderColor } = own;
  if (background === undefined && borderWidth === undefined && borderColor === undefined) {
    return base;
  }
  return {
    background: background === undefined ? base.background : toFill('background', background),
    border: toInsets('borderWidth', borderWidth, rtl, base.border),
    borderPaint: borderColor === undefined ? base.borderPaint : toPaint('borderColor', borderColor),
  };
}

export function toFill(name: string, brush: Paint | string): Paint | undefined {
  return brush === 'none' ? undefined : toPaint(name, brush);
}

/** The text's colour, for lines that have none of their own. */
export function inkOf({ fill = 'black' }: Style): Paint {
  return toPaint('fill', fill === 'none' ? 'black' : fill);
}

/** Paints a box's background, and its border inside its edge. */
export function boxPainter(
  look: Look,
  style: Style,
  width: number,
  height: number,
): Painter | undefined {
  if (look === PLAIN || height === 0) return undefined;
  const { background, border, borderPaint } = look;
  return (surface, x, y) => {
    if (background) fillRect(surface, background, x, y, width, height);
    const [top, bottom] = [Math.min(border.top, height), Math.min(border.bottom, height)];
    const [left, right] = [Math.min(border.left, width), Math.min(border.right, width)];
    if (top + bottom + left + right === 0) return;
    // One path, so that a translucent border is no darker at its corners.
    const path = new Path();
    if (top > 0) path.rect(x, y, width, top);
    if (bottom > 0) path.rect(x, y + height - bottom, width, bottom);
    if (left > 0) path.rect(x, y, left, height);
    if (right > 0) path.rect(x + width - right, y, right, height);
    surface.fillPath(path, borderPaint ?? inkOf(style));
  };
}

export function fillRect(
  surface: Surface,
  paint: Paint,
  ...rect: [x: number, y: number, width: number, height: number]
): void {
  surface.fillPath(new Path().rect(...rect), paint);
}
