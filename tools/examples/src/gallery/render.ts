import type { Surface } from '@emquad/core';
import { Graphics } from '@emquad/graphics';
import { PdfDocument } from '@emquad/pdf';
import { RasterSurface } from '@emquad/raster';
import { SvgSurface } from '@emquad/svg';
import { type Example, type Kit, PAPER } from './kit.ts';

const PAGE = { width: 360, height: 240 };

export const DPI = 192;

export function toBitmap(example: Example, kit: Kit): RasterSurface {
  return draw(example, kit, new RasterSurface({ ...PAGE, dpi: DPI }));
}

export async function toPdf(example: Example, kit: Kit): Promise<Uint8Array> {
  const pdf = await PdfDocument.create();
  draw(example, kit, pdf.addPage(PAGE));
  return pdf.save();
}

export function toSvg(example: Example, kit: Kit): string {
  return draw(example, kit, new SvgSurface(PAGE)).toString();
}

function draw<Target extends Surface>(example: Example, kit: Kit, surface: Target): Target {
  // One DPI for every target, so that a pixel is the same length on each.
  const g = new Graphics(surface, { dpi: 96 });
  g.clear(PAPER);
  example(g, kit);
  return surface;
}
