import { readFileSync } from 'node:fs';
import { drawColorGlyphs, type Surface } from '@emquad/core';
import { FontCollection } from '@emquad/fonts';
import { layoutText } from '@emquad/layout';
import { PdfDocument } from '@emquad/pdf';
import { RasterSurface } from '@emquad/raster';
import { SvgSurface } from '@emquad/svg';
import { launchChromium } from '@emquad/test-support/chromium';
import { CBDT_PATH, EMOJI, notoColr, twemoji } from '@emquad/test-support/color-fonts';
import { fontBytes, packageFile } from '@emquad/test-support/font-files';
import { pdfium, poppler } from '@emquad/test-support/pdf-readers';
import { difference, edgeDistance, inkBox, pixelAt } from '@emquad/test-support/pixels';
import { lacks } from '@emquad/test-support/programs';
import { chromiumSvg, decodeImage, resvg } from '@emquad/test-support/svg-readers';
import { afterAll, describe, expect, test } from 'vitest';
import { unpack } from '../src/sfnt/woff.ts';
import * as colr from './color-tables.ts';
import { edited, faceOf, failure, shape, words } from './helpers.ts';

const { RED, BLUE, YELLOW, colorLine, composed, moved, shaped, solid } = colr;
const noChromium = lacks('chromium');
const browser = noChromium ? undefined : await launchChromium();
const page = await browser?.newPage();
afterAll(() => browser?.close());

// In pixels, of which there are 96 to the inch.
const [SIZE, CELL, BASELINE, COLUMNS] = [64, 96, 72, 9];
const POINTS = 0.75;

const arimo = await faceOf(fontBytes('Arimo'));
const [square, disc] = ['■', '●'].map((sign) => arimo.glyphFor(sign.charCodeAt(0)));
const lettersFor = (paints: Buffer[]) => paints.map((_, at) => String.fromCharCode(0x41 + at));
const painted = (paints: Buffer[]) => colr.colrFont(arimo.glyphFor(0x41), paints);

const stops = [
  [0, RED],
  [0.5, YELLOW],
  [1, BLUE],
];
const gradients = [
  ...[0, 1, 2].flatMap((extend) => [
    colr.linear(colorLine(extend, ...stops), 300, 300, 800, 300, 500, 900),
    colr.radial(colorLine(extend, ...stops), 550, 600, 60, 620, 650, 400),
    colr.sweep(colorLine(extend, ...stops), 620, 650, 40, 200),
  ]),
  colr.linear(colorLine(0, [1.5, RED], [-0.5, BLUE]), 400, 0, 800, 0, 400, 500),
  colr.linear(colorLine(0, [0, colr.FOREGROUND], [1, BLUE]), 200, 0, 1000, 0, 200, 500),
  solid(colr.FOREGROUND, 0.5),
].flatMap((paint) => [shaped(square, paint), colr.turned(shaped(square, paint), 30)]);

const source = moved(shaped(disc, solid(RED)), 350, 300);
const backdrop = shaped(square, solid(BLUE));
const PLUS = 12;
const composites = [
  ...[...Array(28).keys()].filter((it) => it !== PLUS).map((it) => composed(it, source, backdrop)),
  composed(5, composed(3, source, backdrop), solid(YELLOW, 0.5)),
  composed(7, source, shaped(square, solid(BLUE, 0.5))),
];

/** Twemoji's shaping tables, with PNG files of its own pictures in place of its layers. */
async function sbixFont() {
  const file = await unpack(twemoji(), Infinity);
  const face = await faceOf(file);
  const font = new FontCollection().font(face);
  const strikes = { 20: {}, 128: {} };
  for (const text of EMOJI) {
    for (const size of [20, 128]) {
      const bitmap = new RasterSurface({ width: size, height: size, dpi: 72 });
      const layout = layoutText(text, { font, size });
      layout.draw(bitmap, 0, 0.875 * size - layout.lines[0].baseline);
      const data = await bitmap.encode('png');
      strikes[size][shape(face, text)[0].glyph] = { type: 'png ', data, x: 4, y: -size / 8 };
    }
  }
  return colr.withSbix(file, strikes);
}

async function sheetOf(bytes: Uint8Array, texts: readonly string[], fill = '#087') {
  const font = new FontCollection().font(await faceOf(bytes));
  const [width, height] = [COLUMNS * CELL, Math.ceil(texts.length / COLUMNS) * CELL];
  const cells = texts.map((text, index) => {
    const [x, y] = [(index % COLUMNS) * CELL, Math.floor(index / COLUMNS) * CELL];
    const layout = layoutText(text, { font, size: SIZE * POINTS, fill });
    const top = (y + BASELINE) * POINTS - layout.lines[0].baseline;
    return { text, x, y, layout, origin: [(x + 8) * POINTS, top] };
  });
  const size = { width: width * POINTS, height: height * POINTS, background: 'white' };
  const draw = <Target extends Surface>(surface: Target) => {
    for (const { layout, origin } of cells) layout.draw(surface, ...origin);
    return surface;
  };
  return {
    bytes,
    fill,
    cells,
    width,
    height,
    size,
    draw,
    pixels: draw(new RasterSurface(size)).pixels(),
  };
}

/** Chromium's own text, from the same font file. */
async function typesetInChromium({ bytes, cells, width, height, fill }) {
  const body = Buffer.from(bytes);
  await page.route('**/*', (route) =>
    route.fulfill(
      route.request().url().endsWith('font') ? { body } : { contentType: 'text/html', body: '' },
    ),
  );
  await page.goto('http://localhost/');
  await page.evaluate(async () =>
    document.fonts.add(await new FontFace('Tested', 'url(font)').load()),
  );
  const texts = cells.map(
    ({ text, x, y }) => `<text x="${x + 8}" y="${y + BASELINE}">${text}</text>`,
  );
  const style = `font:${SIZE}px Tested;fill:${fill};color:${fill}`;
  await page.evaluate(
    (html) => {
      document.body.outerHTML = html;
    },
    `<body style="margin:0"><svg width="${width}" height="${height}" style="${style}">${texts.join('')}</svg>`,
  );
  return decodeImage(await page.screenshot({ clip: { x: 0, y: 0, width, height } }));
}

// Only the SVG pictures are taken out, which are four fifths of the file.
const noto = edited(notoColr(), (tables) => delete tables['SVG ']);
// Chromium does not join Twemoji's sequences that have U+FE0F inside them.
const TWEMOJI = EMOJI.filter((text) => !/\ufe0f./u.test(text));
const samples = [
  ['COLR v0', () => sheetOf(twemoji(), TWEMOJI)],
  ['COLR v1', () => sheetOf(noto, EMOJI)],
  ...(lacks(CBDT_PATH) ? [] : [['CBDT', () => sheetOf(readFileSync(CBDT_PATH), EMOJI)]]),
  ['sbix', async () => sheetOf(await sbixFont(), TWEMOJI)],
  ['gradients', () => sheetOf(painted(gradients), lettersFor(gradients))],
  ['composites', () => sheetOf(painted(composites), lettersFor(composites))],
];

describe.each(samples)('%s', async (name, make) => {
  const sheet = await make();
  const distanceTo = (pixels) => difference(sheet.pixels, pixels, 8);

  test.skipIf(noChromium)(
    'a bitmap shows what Chromium sets in the same font',
    async () => {
      expect(distanceTo(await typesetInChromium(sheet))).toBeLessThan(0.08);
    },
    30_000,
  );

  // A composite's box is that of its parts, whatever they cut from one another.
  if (name !== 'composites')
    test('the ink box is the box around the pixels', () => {
      for (const { text, x, y, layout, origin } of sheet.cells) {
        const seen = inkBox(sheet.pixels, { x, y, width: CELL, height: CELL }, 0.03);
        const { ink } = layout;
        const [left, top] = [origin[0] + ink.x, origin[1] + ink.y];
        const [boxX, boxY, width, height] = [left, top, ink.width, ink.height].map(
          (it) => it / POINTS,
        );
        expect.soft(edgeDistance(seen, { x: boxX, y: boxY, width, height }), text).toBeLessThan(2);
      }
    });

  test('an SVG shows what the bitmap does', async () => {
    const svg = sheet.draw(new SvgSurface(sheet.size)).toString();
    expect(distanceTo(await resvg(svg, sheet.width))).toBeLessThan(0.2);
    if (page) expect(distanceTo(await chromiumSvg(page, svg))).toBeLessThan(0.05);
  }, 30_000);

  // Outside a browser, pdf.js has no filter to make a soft mask with.
  test.each(lacks('pdftoppm') ? [pdfium] : [pdfium, poppler])('so does $name', async (reader) => {
    const pdf = await PdfDocument.create();
    sheet.draw(pdf.addPage(sheet.size));
    // Poppler grows images to whole pixels, and has its own idea of the saturation mode.
    const limit = reader === poppler ? 0.25 : 0.15;
    expect(distanceTo(await reader.render(await pdf.save(), { dpi: 96 }))).toBeLessThan(limit);
  });
});

describe('translucent text', () => {
  test('fades a glyph as a whole, in every target', async () => {
    const opaque = (await sheetOf(noto, EMOJI)).pixels;
    const half = { ...opaque, data: opaque.data.map((value, at) => (at % 4 === 3 ? 128 : value)) };
    const { pixels, draw, size, width } = await sheetOf(noto, EMOJI, '#00000080');
    const pdf = await PdfDocument.create();
    draw(pdf.addPage(size));
    expect(difference(pixels, half, 8)).toBeLessThan(0.02);
    expect(difference(await resvg(`${draw(new SvgSurface(size))}`, width), half, 8)).toBeLessThan(
      0.06,
    );
    expect(difference(await pdfium.render(await pdf.save(), { dpi: 96 }), half, 8)).toBeLessThan(
      0.1,
    );
  });

  test('draws nothing when it is transparent', async () => {
    expect(inkBox((await sheetOf(noto, EMOJI, 'transparent')).pixels)).toBeUndefined();
  });
});

describe('a target of its own, with no groups', () => {
  const drawOn = async (bytes: Uint8Array, texts: readonly string[], fill?: string) => {
    const sheet = await sheetOf(bytes, texts, fill);
    // A RasterSurface has no `drawGroup`, so this is all that a new target has to do.
    const bitmap = new RasterSurface(sheet.size);
    const left = sheet.cells.flatMap(({ layout, origin }) =>
      layout.runs.flatMap((run) => [...drawColorGlyphs(bitmap, run, ...origin).glyphs]),
    );
    return { pixels: bitmap.pixels(), exact: sheet.pixels, left };
  };

  test('gets colour from one call, and the plain glyphs back', async () => {
    const { pixels, exact } = await drawOn(noto, EMOJI);
    expect(difference(pixels, exact, 8)).toBeLessThan(0.2);
    expect((await drawOn(painted([backdrop]), ['xAy'])).left).toEqual(
      [0x78, 0x79].map((letter) => arimo.glyphFor(letter)),
    );
  });

  test('fades each layer', async () => {
    const { pixels } = await drawOn(painted([backdrop]), ['A'], '#00000080');
    const expected = [30, 110, 200].map((value) => expect.closeTo((value + 255) / 2, -0.5));
    expect(pixelAt(pixels, 28, 52).slice(0, 3)).toEqual(expected);
  });
});

test.each([12, 300])(
  'a bitmap repeats a glyph of size %d as it would draw it anew',
  async (size) => {
    const font = new FontCollection().font(await faceOf(twemoji()));
    const layout = layoutText('🍋🔮', { font, size });
    const [kept, anew] = [0, 1].map(() => new RasterSurface({ width: 300, height: 300, dpi: 72 }));
    for (const x of [0, 30, 60.25, 90.5, 120.25]) {
      const y = Math.round(2 * x) + 20 - layout.lines[0].baseline;
      layout.draw(kept, x, y);
      for (const run of layout.runs) drawColorGlyphs(anew, run, x, y);
    }
    expect(inkBox(kept.pixels())).toBeDefined();
    expect(difference(kept.pixels(), anew.pixels(), 1)).toBeLessThan(0.03);
  },
);

test('an SVG holds a colour glyph once, whatever its size, colour and alpha', async () => {
  const font = new FontCollection().font(await faceOf(noto));
  const svg = new SvgSurface({ width: 100, height: 100 });
  const paths = (size: number, fill: string) => {
    layoutText('🍋🇧🇷', { font, size, fill }).draw(svg, 0, 0);
    return svg.toString().match(/<path/g).length;
  };
  expect(paths(10, 'red')).toBe(paths(30, '#00f8'));
});

test('the glyphs of a colour font that have no colour are drawn as text', async () => {
  const [mixed, plain] = [painted([backdrop]), fontBytes('Arimo')];
  const { pixels, draw, size } = await sheetOf(mixed, ['xA']);
  const region = { x: 0, y: 0, width: 40, height: CELL };
  const expected = inkBox((await sheetOf(plain, ['x'])).pixels, region);
  const pdf = await PdfDocument.create();
  draw(pdf.addPage(size));
  const shown = await pdfium.render(await pdf.save(), { dpi: 96 });
  expect(edgeDistance(inkBox(pixels, region), expected)).toBeLessThan(1.5);
  expect(difference(shown, pixels, 8)).toBeLessThan(0.15);
});

describe('sbix', async () => {
  const bitmap = new RasterSurface({ width: 16, height: 8, dpi: 72, background: 'red' });
  const png = { type: 'png ', data: await bitmap.encode('png'), x: 2, y: -1 };
  const faceWith = (glyphs) => faceOf(colr.withSbix(fontBytes('Arimo'), { 32: glyphs }));
  const space = arimo.glyphFor(0x20);

  test('a duplicate has the bitmap that it names', async () => {
    const face = await faceWith({ 40: png, [space]: { type: 'dupe', data: words(40) } });
    expect(face.bounds(space)).toEqual({ x: 2 * 64, y: -7 * 64, width: 16 * 64, height: 8 * 64 });
  });

  test.each([
    ['unsupported-font', { type: 'tiff', data: png.data }],
    ['invalid-font', { type: 'png ', data: png.data.subarray(0, 40) }],
  ])('a bitmap that cannot be read is an %s error', async (code, glyph) => {
    const face = await faceWith({ 40: glyph });
    expect(failure(() => face.colorGlyph(40)).code).toBe(code);
  });
});

test('composites that double at each level are refused, and the font goes on working', async () => {
  let paint = backdrop;
  for (let level = 0; level < 30; level++)
    paint = composed(7, paint, shaped(disc, solid(RED, 0.5)));
  const face = await faceOf(painted([composed(9, source, backdrop), paint]));
  expect(failure(() => face.colorGlyph(arimo.glyphFor(0x42))).code).toBe('limit-exceeded');
  expect(face.colorGlyph(arimo.glyphFor(0x41)).bounds).toEqual(arimo.bounds(square));
});

test('a font with only SVG pictures is refused, and not drawn blank', async () => {
  const file = '@fontsource/noto-color-emoji/files/noto-color-emoji-1-400-normal.woff2';
  await expect(faceOf(readFileSync(packageFile(file)))).rejects.toMatchObject({
    code: 'unsupported-font',
    message: expect.stringContaining('"SVG " table'),
  });
});
