import { FontCollection } from '@emquad/fonts';
import { layoutText } from '@emquad/layout';
import { bundleForBrowser } from '@emquad/test-support/bundle';
import { launchChromium } from '@emquad/test-support/chromium';
import { fontBytes } from '@emquad/test-support/font-files';
import { difference } from '@emquad/test-support/pixels';
import { lacks } from '@emquad/test-support/programs';
import { createCanvas } from '@napi-rs/canvas';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CanvasSurface, drawScene } from './canvas-scene.ts';
import { drawn, failure } from './helpers.ts';

const fonts = new FontCollection();
await fonts.add(fontBytes('Arimo'));
const [{ typeface, ...run }] = layoutText('Wafer', { font: fonts.font('Arimo'), size: 28 }).runs;

function segmentsOf(glyph) {
  const segments = [];
  const record =
    (_, verb) =>
    (...numbers) =>
      segments.push([verb, ...numbers]);
  typeface.outline(glyph).trace(new Proxy({}, { get: record }));
  return segments;
}

const text = {
  run: { ...run, glyphs: [...run.glyphs], positions: [...run.positions], clusters: [] },
  unitsPerEm: typeface.unitsPerEm,
  outlines: Object.fromEntries([...run.glyphs].map((glyph) => [glyph, segmentsOf(glyph)])),
};
const expected = drawn((surface) => drawScene(surface, text), {
  width: 150,
  height: 120,
  dpi: 192,
});

describe.skipIf(lacks('chromium'))('in Chromium', () => {
  let browser: Browser;
  let page: Page;
  beforeAll(async () => {
    browser = await launchChromium();
    page = await browser.newPage();
    const content = await bundleForBrowser(new URL('canvas-scene.ts', import.meta.url), 'scene');
    await page.addScriptTag({ content });
  });
  afterAll(() => browser.close());

  test.each(['element', 'offscreen'])(
    'an %s canvas gets the picture and keeps its state',
    async (kind) => {
      const result = await page.evaluate(
        ([isElement, glyphs]) => {
          const size = { width: 400, height: 320 };
          const canvas = isElement ? document.createElement('canvas') : new OffscreenCanvas(1, 1);
          const context = Object.assign(canvas, size).getContext('2d');
          context.scale(2, 2);
          context.fillStyle = '#123456';
          context.setLineDash([1, 5]);
          const surface = new scene.CanvasSurface(context);
          scene.drawScene(surface, glyphs);
          const bytes = btoa(
            Array.from(context.getImageData(0, 0, 400, 320).data, (byte) =>
              String.fromCharCode(byte),
            ).join(''),
          );
          context.fillRect(0, 0, 1, 1);
          const corner = [...context.getImageData(1, 1, 1, 1).data];
          return {
            bytes,
            corner,
            dash: context.getLineDash(),
            size: [surface.width, surface.height],
          };
        },
        [kind === 'element', text],
      );
      const data = Buffer.from(result.bytes, 'base64');
      expect(difference({ width: 400, height: 320, data }, expected)).toBeLessThan(0.1);
      expect(result).toMatchObject({
        corner: [0x12, 0x34, 0x56, 255],
        dash: [1, 5],
        size: [150, 120],
      });
    },
  );
});

test("a library's canvas works, given a way to make more", () => {
  const createContext = (width, height) => createCanvas(width, height).getContext('2d');
  const context = createContext(400, 320);
  drawScene(new CanvasSurface(context, { dpi: 192, createContext }), text);
  expect(difference(context.getImageData(0, 0, 400, 320), expected)).toBeLessThan(0.02);
  const without = () => drawScene(new CanvasSurface(context), text);
  expect(without).toThrow(failure('invalid-argument', 'createContext'));
});

test('a canvas is refused in place of its context', () => {
  const call = () => new CanvasSurface(createCanvas(1, 1));
  expect(call).toThrow(failure('invalid-argument', 'getContext'));
});
