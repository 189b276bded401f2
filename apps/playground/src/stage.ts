import type { Point } from '@emquad/core';
import { byId } from './dom.ts';
import { MARGIN, paint, sheetSize } from './sheet.ts';
import type { Proof } from './typesetter.ts';

/** A larger sheet is shown at a lower resolution, since browsers limit a canvas's size. */
const MOST_PIXELS_A_SIDE = 4096;

/** CSS pixels to a point, at the chosen zoom. */
export function viewScale(): number {
  return (96 / 72) * Number(byId<HTMLSelectElement>('zoom').value);
}

/** Where the pointer is, in the layout's points. */
export function pointOf({ clientX, clientY }: PointerEvent): Point {
  const { left, top } = byId('sheet').getBoundingClientRect();
  return { x: (clientX - left) / viewScale() - MARGIN, y: (clientY - top) / viewScale() - MARGIN };
}

/** Shows the sheet with its text, and puts the handle on the box's corner. */
export function showSheet(proof: Proof): void {
  const { width, height } = sheetSize(proof);
  const scale = viewScale();
  const pixels = (points: number): string => `${points * scale}px`;
  Object.assign(byId('sheet').style, { width: pixels(width), height: pixels(height) });
  Object.assign(byId('corner').style, {
    left: pixels(width - MARGIN),
    top: pixels(height - MARGIN),
  });
  byId('sheet').hidden = false;
  byId('overlay').setAttribute('viewBox', `${-MARGIN} ${-MARGIN} ${width} ${height}`);
  const density = Math.min(scale * devicePixelRatio, MOST_PIXELS_A_SIDE / Math.max(width, height));
  paint(byId('picture'), proof, 72 * density);
}
