import { createCanvas, loadImage } from '@napi-rs/canvas';
import { Resvg } from '@resvg/resvg-js';
import type { Page } from 'playwright-core';
import type { Pixels } from './pixels.ts';

/** An SVG as resvg draws it, `width` pixels wide, on a machine with no fonts. */
export function resvg(svg: string, width: number): Promise<Pixels> {
  const options = {
    fitTo: { mode: 'width', value: width },
    font: { loadSystemFonts: false },
  } as const;
  return decodeImage(new Resvg(svg, options).render().asPng());
}

/** An SVG as Chromium draws it in a page of HTML, at 96 DPI and on white. */
export async function chromiumSvg(page: Page, svg: string): Promise<Pixels> {
  await page.setContent(`<body style="margin:0">${svg}`);
  return decodeImage(await page.locator('svg:visible').last().screenshot());
}

/** The pixels of a PNG, JPEG or WebP file. */
export async function decodeImage(file: Uint8Array): Promise<Pixels> {
  const image = await loadImage(file);
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}
