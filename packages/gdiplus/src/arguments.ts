import type { Point, Rect, Size } from '@emquad/core';
import { checkFinite, checkObject, checkPoint, checkString, invalid } from '@emquad/core/internal';
import { Graphics } from '@emquad/graphics';

/** As in .NET, no string is the same as an empty one. */
export type Text = string | null | undefined;

export function checkText(text: Text): string {
  return checkString('text', text ?? '');
}

export function checkGraphics(g: Graphics): Graphics {
  if (g instanceof Graphics) return g;
  throw invalid('g', "a Graphics, such as new Graphics(surface, { unit: 'px' })", g);
}

export function hasSize(place: Point | Size): place is Size {
  return 'width' in place || 'height' in place;
}

/** A negative side counts as zero. */
export function checkSize(name: string, size: Size): Size {
  const side = (key: keyof Size): number =>
    size[key] === Infinity ? Infinity : Math.max(0, checkFinite(`${name}.${key}`, size[key]));
  checkObject(name, size);
  return { width: side('width'), height: side('height') };
}

/** A point is a rectangle of no size. */
export function checkPlace(name: string, at: Point | Rect): Rect {
  const { x, y } = checkPoint(name, at);
  return { x, y, ...(hasSize(at) ? checkSize(name, at) : { width: 0, height: 0 }) };
}
