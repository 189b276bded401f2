import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { Font, Image } from '@emquad/core';
import { FontCollection } from '@emquad/fonts';
import { Graphics, linearGradient, loadImage } from '@emquad/graphics';
import { RasterSurface } from '@emquad/raster';
import { addStockFonts } from '@emquad/stock-fonts';

export const PAPER = '#fbf8f1';
export const INK = '#1d2b3a';
export const GREY = '#68737f';
export const RULE = '#d9d4c7';
export const RED = '#d1495b';
export const GOLD = '#edae49';
export const TEAL = '#00798c';
export const BLUE = '#30638e';

/** The fonts and pictures that the examples share. */
export interface Kit {
  readonly sans: Font;
  readonly bold: Font;
  readonly serif: Font;
  readonly japanese: Font;
  /** A landscape of 480 by 360 pixels. */
  readonly jpeg: Image;
  /** The same, stored on its side with an EXIF orientation, as a phone would. */
  readonly turnedJpeg: Image;
  /** A quarter circle of 48 by 48 pixels, on a transparent ground. */
  readonly png: Image;
}

/** Draws on a page of 360 by 240 points. */
export type Example = (g: Graphics, kit: Kit) => void;

const JAPANESE = '@expo-google-fonts/noto-sans-jp/400Regular/NotoSansJP_400Regular.ttf';
/** A JPEG segment that holds one EXIF tag: show this turned a quarter clockwise. */
const EXIF_TURN = 'ffe100224578696600004d4d002a00000008000101120003000000010006000000000000';

export async function loadKit(): Promise<Kit> {
  const fonts = new FontCollection();
  await addStockFonts(fonts);
  await fonts.add(await readFile(createRequire(import.meta.url).resolve(JAPANESE)));
  const onItsSide = await landscape(true).encode('jpeg');
  const tagged = [onItsSide.subarray(0, 2), Buffer.from(EXIF_TURN, 'hex'), onItsSide.subarray(2)];
  return {
    sans: fonts.font('Arimo'),
    bold: fonts.font('Arimo', { weight: 700 }),
    serif: fonts.font('Tinos'),
    japanese: fonts.font('Noto Sans JP'),
    jpeg: await loadImage(await landscape(false).encode('jpeg')),
    turnedJpeg: await loadImage(Buffer.concat(tagged)),
    png: await loadImage(await quarterCircle().encode('png')),
  };
}

/** A small label, centred under `x`. */
export function caption(g: Graphics, font: Font, text: string, x: number, y: number): void {
  g.drawString(text, { x, y }, { font, size: 8, fill: GREY, align: 'center' });
}

function landscape(onItsSide: boolean): RasterSurface {
  const [width, height] = onItsSide ? [360, 480] : [480, 360];
  const bitmap = new RasterSurface({ width, height, dpi: 72 });
  const g = new Graphics(bitmap);
  if (onItsSide) g.translate(0, 480).rotate(-90);
  const sky = linearGradient({ x: 0, y: 0 }, { x: 0, y: 260 }, [BLUE, RED, GOLD]);
  g.fillRectangle({ x: 0, y: 0, width: 480, height: 360 }, sky);
  g.fillEllipse({ x: 280, y: 110, width: 110, height: 110 }, '#fff3d6');
  ['#8c4a6b', '#4a4468', INK].forEach((color, range) => {
    const ridge = Array.from({ length: 13 }, (_, step) => ({
      x: 40 * step,
      y: 200 + 50 * range + 26 * Math.sin(step * 0.7 + 3 + 2 * range) + (step % 2) * 16,
    }));
    g.fillPolygon([...ridge, { x: 480, y: 360 }, { x: 0, y: 360 }], color);
  });
  return bitmap;
}

function quarterCircle(): RasterSurface {
  const bitmap = new RasterSurface({ width: 48, height: 48, dpi: 72 });
  const g = new Graphics(bitmap);
  [TEAL, GOLD, RED].forEach((color, ring) => {
    const radius = 46 - 14 * ring;
    g.fillEllipse({ x: -radius, y: -radius, width: 2 * radius, height: 2 * radius }, color);
  });
  return bitmap;
}
