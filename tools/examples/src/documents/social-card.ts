import type { FontCollection } from '@emquad/fonts';
import { Graphics, linearGradient } from '@emquad/graphics';
import { fitText } from '@emquad/layout';
import { RasterSurface } from '@emquad/raster';

const CARD = { width: 1200, height: 630 };
const TITLE = 'Why the night train is Europe’s most civilised way to lose eight hours';
const GOLD = '#f2c14e';

/** A link preview of 1200 by 630 pixels, whose title is as large as its box allows. */
export function socialCard(fonts: FontCollection): Promise<Uint8Array> {
  // At 72 pixels to the inch, a point is a pixel.
  const bitmap = new RasterSurface({ ...CARD, dpi: 72 });
  const g = new Graphics(bitmap, { unit: 'pt' });
  const night = linearGradient({ x: 0, y: 0 }, { x: 500, y: 900 }, ['#101a3a', '#33306b']);
  g.fillRectangle({ x: 0, y: 0, ...CARD }, night);
  const moon = { x: 1064, y: 62, width: 56, height: 56 };
  g.fillEllipse(moon, GOLD);
  g.fillEllipse({ ...moon, x: 1048, y: 52 }, night);

  const sans = { font: fonts.font('Inter'), size: 26, fill: '#c9cbea' };
  g.drawString(
    'SLOW MILES',
    { x: 80, y: 74 },
    { ...sans, weight: 700, letterSpacing: 4, fill: GOLD },
  );
  const { layout } = fitText(TITLE, {
    font: fonts.font('Source Serif 4', { weight: 600 }),
    fill: 'white',
    width: 1040,
    height: 300,
    maxSize: 120,
    lineHeight: 1.1,
    lineBreaking: 'balanced',
    verticalAlign: 'middle',
  });
  layout.draw(bitmap, 80, 156);
  g.drawLine({ x: 80, y: 506 }, { x: 1120, y: 506 }, '#ffffff40');
  g.drawString('Journeys · 9 minute read', { x: 80, y: 532 }, sans);
  g.drawString('slowmiles.example', { x: 1120, y: 532 }, { ...sans, align: 'right' });
  return bitmap.encode('png');
}
