import type { Size } from '@emquad/core';
import { CanvasSurface } from '@emquad/raster/canvas';
import type { Proof } from './typesetter.ts';

/** The paper around the box, in points. */
export const MARGIN = 36;

/** The resolution of a downloaded PNG. */
export const PNG_DPI = 192;

/** The size of the paper, in points. */
export function sheetSize({ settings: { format } }: Proof): Size {
  return { width: format.width + 2 * MARGIN, height: format.height + 2 * MARGIN };
}

/** Sizes a canvas to the sheet at a resolution, and draws the text on white. */
export function paint(canvas: HTMLCanvasElement, proof: Proof, dpi: number): void {
  const { width, height } = sheetSize(proof);
  canvas.width = Math.ceil((width * dpi) / 72);
  canvas.height = Math.ceil((height * dpi) / 72);
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.fillStyle = 'white';
  context.fillRect(0, 0, canvas.width, canvas.height);
  proof.layout.draw(new CanvasSurface(context, { dpi }), MARGIN, MARGIN);
}
