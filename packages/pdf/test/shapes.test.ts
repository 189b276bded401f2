import { type Color, type Image, type LinearGradient, Path, type Pattern } from '@emquad/core';
import { IDENTITY, toColor } from '@emquad/core/internal';
import { PdfDocument } from '@emquad/pdf';
import { RasterSurface } from '@emquad/raster';
import { pdfium, pdfjs, qpdfCheck, withPdfjs } from '@emquad/test-support/pdf-readers';
import { difference, pixelAt } from '@emquad/test-support/pixels';
import { describe, expect, test } from 'vitest';
import { type Draw, noQpdf, readers, sourceOf, toBitmap, toPdf } from './helpers.ts';

const size = { width: 120, height: 80 };
const css = (name: string) => toColor('color', name);
const box = new Path().rect(10, 10, 100, 60);
const zigzag = new Path().moveTo(15, 60).lineTo(45, 20).quadraticCurveTo(70, 90, 105, 20);
const stops = (...names: string[]) =>
  names.map((name, index) => ({ offset: index / (names.length - 1), color: css(name) }));
const linear: LinearGradient = {
  type: 'linear-gradient',
  from: { x: 40, y: 30 },
  to: { x: 65, y: 40 },
  stops: stops('red', 'yellow', 'blue'),
  extend: 'pad',
  matrix: IDENTITY,
};
const radial = {
  ...linear,
  type: 'radial-gradient',
  from: { x: 55, y: 40, radius: 7 },
  to: { x: 60, y: 40, radius: 27 },
} as const;
const checks: Pattern = {
  type: 'pattern',
  width: 20,
  height: 20,
  matrix: [1, 0, 0, 1, 3, 5],
  draw(tile) {
    tile.fillPath(new Path().rect(0, 0, 12, 8), css('teal'));
    tile.fillPath(new Path().rect(12, 8, 30, 5), css('#f008'));
  },
};
const colors = [255, 0, 0, 255, 0, 160, 0, 255, 0, 0, 255, 128, 0, 0, 0, 0];
const fourPixels: Image = { width: 2, height: 2, pixels: () => Uint8Array.from(colors) };

const scenes: Record<string, Draw> = {
  'translucent shapes, then an opaque one': (surface) => {
    surface.fillPath(box, css('#0080ff80'));
    surface.strokePath(zigzag, { paint: css('#f004'), width: 9 });
    surface.fillPath(new Path().rect(0, 0, 30, 30), css('black'));
  },
  'the even-odd rule': (surface) =>
    surface.fillPath(new Path().addPath(box).rect(30, 30, 40, 20), css('navy'), 'evenodd'),
  'dashes, caps and joins': (surface) => {
    const pen = { paint: css('black'), width: 6, cap: 'round', join: 'bevel' } as const;
    surface.strokePath(zigzag, { ...pen, dash: [14, 12], dashOffset: -5 });
    surface.strokePath(box, { paint: css('green'), width: 6 });
  },
  'a clip and a transform, until restore': (surface) => {
    surface.save();
    surface.transform([0.8, 0.3, -0.3, 0.8, 20, -10]);
    surface.clip(zigzag);
    surface.fillPath(box, css('purple'));
    surface.restore();
    surface.fillPath(new Path().rect(0, 60, 40, 20), css('purple'));
  },
  'nothing under an empty clip or a flat transform': (surface) => {
    surface.save();
    surface.transform([0, 0, 0, 0, 0, 0]);
    surface.fillPath(box, css('red'));
    surface.restore();
    surface.fillPath(zigzag, css('black'));
    surface.clip(new Path());
    surface.fillPath(box, css('red'));
  },
  'small numbers under a large scale': (surface) => {
    surface.transform([1e5, 0, 0, 1e5, 0, 0]);
    surface.fillPath(new Path().rect(1.5e-4, 1.5e-4, 7.3e-4, 4.1e-4), css('black'));
  },
  'a gradient with a hard edge at its start': (surface) => {
    const hard = [{ offset: 0, color: css('black') }, ...stops('lime', 'blue')];
    surface.fillPath(box, { ...linear, stops: hard });
  },
  'a gradient that fades out, then a plain shape': (surface) => {
    surface.fillPath(new Path().rect(0, 30, 120, 20), css('black'));
    surface.fillPath(box, { ...linear, stops: stops('red', '#00f0'), extend: 'reflect' });
    surface.fillPath(new Path().rect(60, 0, 60, 15), css('green'));
  },
  'a gradient stroke under a transform': (surface) => {
    surface.transform([1, 0, 0.2, 0.8, 0, 5]);
    const paint = { ...linear, matrix: [2, 0, 0, 1, -40, 0] } as const;
    surface.strokePath(zigzag, { paint, width: 12, join: 'round' });
  },
  'a pattern before and after a transform': (surface) => {
    surface.fillPath(new Path().rect(0, 0, 60, 80), checks);
    surface.transform([2, 0, 0, 2, 60, 0]);
    surface.fillPath(new Path().rect(0, 0, 30, 40), checks);
  },
  'an image with alpha, after a translucent fill': (surface) => {
    surface.fillPath(box, css('#ff08'));
    surface.drawImage(fourPixels, [40, 0, 0, 30, 20, 10], 'nearest');
  },
};
for (const extend of ['pad', 'repeat', 'reflect'] as const) {
  scenes[`a linear gradient with ${extend}`] = (surface) =>
    surface.fillPath(box, { ...linear, extend });
  scenes[`a radial gradient with ${extend}`] = (surface) =>
    surface.fillPath(box, { ...radial, extend });
}

describe.each(readers)('$name', (reader) => {
  // Outside a browser, pdf.js has no filter to make a soft mask with.
  const names = Object.keys(scenes).filter((name) => reader !== pdfjs || !name.includes('fades'));
  test.each(names)('shows what the bitmap does: %s', async (name) => {
    const page = await reader.render(await toPdf(size, scenes[name]), { dpi: 144 });
    expect(difference(page, toBitmap(size, 144, scenes[name]), 8)).toBeLessThan(0.25);
  });
});

test.skipIf(noQpdf)('qpdf accepts every kind of paint', async () => {
  const pdf = await PdfDocument.create();
  for (const draw of Object.values(scenes)) draw(pdf.addPage(size));
  expect(qpdfCheck(await pdf.save())).toContain('No syntax or stream encoding errors');
});

test('CMYK stays CMYK, in colours and in gradients', async () => {
  const ink: Color = { type: 'cmyk', cyan: 0.1, magenta: 0.2, yellow: 0.3, black: 0.4, alpha: 1 };
  const pdf = await toPdf(size, (page) => {
    page.fillPath(box, ink);
    page.strokePath(box, { paint: ink, width: 1 });
    page.fillPath(zigzag, { ...linear, stops: [{ offset: 0, color: ink }] });
  });
  const source = sourceOf(pdf);
  expect(source).toContain('.1 .2 .3 .4 k');
  expect(source).toContain('.1 .2 .3 .4 K');
  expect(source).toContain('/ColorSpace /DeviceCMYK');
});

test('a JPEG is stored once, as it is, however often it is drawn', async () => {
  const photo = new RasterSurface({ width: 16, height: 16, dpi: 72, background: 'rgb(200 40 0)' });
  const bytes = await photo.encode('jpeg');
  const pixels = () => expect.unreachable('the file needs no decoding');
  const image: Image = { width: 16, height: 16, file: { type: 'image/jpeg', bytes }, pixels };
  const pdf = await PdfDocument.create();
  for (let count = 0; count < 3; count++) pdf.addPage(size).drawImage(image, [2, 0, 0, 2, 0, 0]);
  const file = Buffer.from(await pdf.save());
  expect(file.indexOf(bytes)).toBeGreaterThan(0);
  expect(file.lastIndexOf(bytes)).toBe(file.indexOf(bytes));
  const [red, green] = pixelAt(await pdfium.render(file, { page: 2 }), 16, 16);
  expect(Math.abs(red - 200) + Math.abs(green - 40)).toBeLessThan(8);
});

test('a link covers its transformed area and keeps its address', async () => {
  const pdf = await toPdf(size, (page) => {
    page.transform([2, 0, 0, 2, 10, 0]);
    page.link({ x: 5, y: 5, width: 20, height: 10 }, 'https://example.com/a)(\\é?q=%20');
  });
  const [link] = await withPdfjs(pdf, async (file) => (await file.getPage(1)).getAnnotations());
  expect(link.rect).toEqual([20, 50, 60, 70]);
  expect(link.unsafeUrl).toBe('https://example.com/a)(\\%C3%A9?q=%20');
});

test('bad calls get errors with codes', async () => {
  const page = (await PdfDocument.create()).addPage(size);
  const endless: Pattern = { ...checks, draw: (tile) => tile.fillPath(box, endless) };
  const short: Image = { ...fourPixels, height: 3 };
  const code = (name: string) => expect.objectContaining({ code: name });
  expect(() => page.restore()).toThrow(code('unbalanced-restore'));
  expect(() => page.transform([1, 0, 0, 1, Number.NaN, 0])).toThrow(code('invalid-argument'));
  expect(() => page.strokePath(box, { paint: checks, width: -1 })).toThrow(/width.*-1/);
  expect(() => page.fillPath(box, endless)).toThrow(code('limit-exceeded'));
  expect(() => page.drawImage(short, IDENTITY)).toThrow(code('invalid-image'));
});
