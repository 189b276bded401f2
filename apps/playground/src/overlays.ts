import type { Rect } from '@emquad/core';
import { byId } from './dom.ts';
import { selectedRange } from './selection.ts';
import type { Proof } from './typesetter.ts';

/** Draws the box and the overlays that are ticked. They are no part of any download. */
export function showOverlays({ layout, text, settings: { format, style } }: Proof): void {
  const ticked = (name: string): boolean =>
    byId('overlays').querySelector(`[name=${name}]:checked`) !== null;
  const shapes = [rectangle('box', { x: 0, y: 0, width: format.width, height: format.height })];
  for (const line of layout.lines) {
    if (ticked('lines')) shapes.push(rectangle('lines', line));
    if (!ticked('baselines')) continue;
    const { x, y, width, height, baseline } = line;
    const ends = style.writingMode?.startsWith('vertical')
      ? { x1: baseline, x2: baseline, y1: y, y2: y + height }
      : { x1: x, x2: x + width, y1: baseline, y2: baseline };
    shapes.push(shape('line', 'baselines', ends));
  }
  if (ticked('ink')) shapes.push(rectangle('ink', layout.ink));
  if (ticked('range')) {
    for (const rect of layout.rangeRects(...selectedRange(text))) {
      shapes.push(rectangle('range', rect));
    }
  }
  byId('overlay').replaceChildren(...shapes);
}

function rectangle(name: string, { x, y, width, height }: Rect): SVGElement {
  return shape('rect', name, { x, y, width, height });
}

function shape(tag: string, name: string, attributes: Record<string, number>): SVGElement {
  const created = document.createElementNS('http://www.w3.org/2000/svg', tag);
  created.classList.add(name);
  for (const [key, value] of Object.entries(attributes)) created.setAttribute(key, String(value));
  return created;
}
