import { readFileSync } from 'node:fs';
import { Path } from '@emquad/core';
import { toColor } from '@emquad/core/internal';
import { layoutText } from '@emquad/layout';
import { launchChromium } from '@emquad/test-support/chromium';
import { packageFile } from '@emquad/test-support/font-files';
import { difference } from '@emquad/test-support/pixels';
import { lacks } from '@emquad/test-support/programs';
import { decodeImage } from '@emquad/test-support/svg-readers';
import { expect, test } from 'vitest';
import { googleFont, readers, toBitmap, toPdf } from './helpers.ts';

const font = await googleFont('Arimo');
const SIZE = { width: 150, height: 60 };
const matrix = [1, 0, 0, 1, 0, 0];
const gradient = (...colors) => ({
  type: 'linear-gradient',
  from: { x: 0, y: 0 },
  to: { x: 150, y: 0 },
  stops: colors.map((color, offset) => ({ offset, color: toColor('stop', color) })),
  extend: 'pad',
  matrix,
});
const draw = (tile) => tile.fillPath(new Path().rect(0, 0, 2, 4), toColor('tile', 'gold'));
const scene = (style) => (surface) =>
  layoutText('Hatch', { font, size: 50, ...style }).draw(surface, 5, 0);

test.each([
  ['a gradient', gradient('gold', 'pink')],
  ['a pattern', { type: 'pattern', width: 4, height: 4, matrix, draw }],
])('text filled with %s keeps all of its stroke, and copies once', async (_, fill) => {
  const text = scene({ fill, stroke: { fill: 'navy', width: 2 } });
  const pdf = await toPdf(SIZE, text);
  for (const reader of readers) {
    const page = await reader.render(pdf, { dpi: 288 });
    expect(difference(page, toBitmap(SIZE, 288, text), 8), reader.name).toBeLessThan(0.25);
    expect((await reader.text(pdf)).trim(), reader.name).toBe('Hatch');
  }
});

// pdf.js turns a luminosity mask into alpha with an SVG filter, so under Node it shows no mask at all.
test.skipIf(lacks('chromium'))('text that fades does so in pdf.js, in a browser', async () => {
  const text = scene({ fill: gradient('red', '#00f0') });
  const pdf = await toPdf(SIZE, text);
  const sources = ['pdf', 'pdf.worker'].map((name) =>
    readFileSync(packageFile(`pdfjs-dist/legacy/build/${name}.min.mjs`), 'utf8'),
  );
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    for (const content of sources) await page.addScriptTag({ content, type: 'module' });
    await page.waitForFunction('globalThis.pdfjsLib && globalThis.pdfjsWorker');
    const url = await page.evaluate(
      async (bytes) => {
        const file = await pdfjsLib.getDocument({ data: Uint8Array.from(bytes) }).promise;
        const first = await file.getPage(1);
        const viewport = first.getViewport({ scale: 4 });
        const canvas = Object.assign(document.createElement('canvas'), {
          width: viewport.width,
          height: viewport.height,
        });
        await first.render({ canvasContext: canvas.getContext('2d'), viewport }).promise;
        return canvas.toDataURL();
      },
      [...pdf],
    );
    const pixels = await decodeImage(Buffer.from(url.split(',')[1], 'base64'));
    expect(difference(pixels, toBitmap(SIZE, 288, text), 8)).toBeLessThan(0.25);
  } finally {
    await browser.close();
  }
});
