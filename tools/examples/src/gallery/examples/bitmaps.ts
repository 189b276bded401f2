import { Graphics } from '@emquad/graphics';
import { layoutText } from '@emquad/layout';
import { RasterSurface, rasterize } from '@emquad/raster';
import { caption, GOLD, INK, type Kit, RED, RULE, TEAL } from '../kit.ts';

const MAGNIFIED = { interpolation: 'nearest' } as const;

/** Small bitmaps in each rendering mode, drawn as images with their pixels magnified. */
export function bitmaps(g: Graphics, { sans, serif }: Kit): void {
  (['gray', 'snapped', 'one-bit', 'lcd'] as const).forEach((textRendering, index) => {
    const size = { width: 50, height: 16, dpi: 72 };
    const bitmap = new RasterSurface({ ...size, background: 'white', textRendering });
    new Graphics(bitmap).drawString('Illicit 4.5', { x: 2.4, y: 1.4 }, { font: sans, fill: INK });
    const box = { x: 24 + 162 * (index % 2), y: 15 + 72 * (index >> 1), width: 150, height: 48 };
    g.drawImage(bitmap.snapshot(), box, MAGNIFIED);
    g.drawRectangle(box, RULE);
    caption(g, sans, textRendering, box.x + 75, box.y + 53);
  });

  [true, false].forEach((smoothing, index) => {
    const bitmap = new RasterSurface({ width: 18, height: 18, dpi: 72, smoothing });
    const small = new Graphics(bitmap);
    small.fillEllipse({ x: 1, y: 1, width: 16, height: 16 }, GOLD);
    small.drawLine({ x: 2, y: 15 }, { x: 16, y: 4 }, { fill: TEAL, width: 2 });
    g.drawImage(bitmap.snapshot(), { x: 33 + 78 * index, y: 159, width: 54 }, MAGNIFIED);
    caption(g, sans, smoothing ? 'smoothed' : 'not smoothed', 60 + 78 * index, 217);
  });

  const word = layoutText('jiffy', { font: serif, italic: true, size: 52, fill: RED });
  const tight = rasterize(word, { dpi: 192, background: 'white' });
  const box = { x: 216, y: 162, width: tight.width, height: tight.height };
  g.drawImage(tight.snapshot(), box);
  g.drawRectangle(box, RULE);
  caption(g, sans, 'sized to its ink', 261, 217);
}
