import { inflateSync } from 'node:zlib';
import {
  cmyk,
  HATCH_STYLES,
  hatch,
  linearGradient,
  radialGradient,
  texture,
} from '@emquad/graphics';
import { difference, inkBox, pixelAt } from '@emquad/test-support/pixels';
import { describe, expect, test } from 'vitest';
import {
  BLACK,
  BLUE,
  failure,
  font,
  inkArea,
  pdfOf,
  picture,
  point,
  RED,
  rect,
  WHITE,
} from './support.ts';

const page = rect(0, 0, 101, 101);
const filled = (brush, options, dpi) => picture((g) => g.fillRectangle(page, brush), options, dpi);

test('a gradient spreads its colours evenly, between points in the page unit', () => {
  const brush = linearGradient(point(1.05, 0), point(9.05, 0), ['red', 'black', 'blue']);
  const pixels = filled(brush, { pageScale: 10 });
  expect([5, 50, 95].map((x) => pixelAt(pixels, x, 9))).toEqual([RED, BLACK, BLUE]);
  expect(Math.abs(pixelAt(pixels, 30, 9)[0] - 127.5)).toBeLessThan(2);
});

test('a radial gradient runs from its focus to its circle', () => {
  const stops = ['red', { offset: 0.1, color: 'red' }, 'blue'];
  const pixels = filled(radialGradient(point(50, 50), 40, stops, { focus: point(30, 50) }));
  expect([30, 9, 91].map((x) => pixelAt(pixels, x, 50))).toEqual([RED, BLUE, BLUE]);
});

test('CMYK stays CMYK in a PDF', async () => {
  const pdf = await pdfOf((g) => {
    g.fillRectangle(page, cmyk(0.1, 0.2, 0.3, 0.4));
    g.drawString('a', point(0, 0), { font, fill: cmyk(0, 0, 0, 1) });
  });
  const streams = Buffer.from(pdf)
    .toString('latin1')
    .matchAll(/stream\r?\n(x.*?)endstream/gs);
  const content = [...streams].map(([, data]) => inflateSync(Buffer.from(data, 'latin1'))).join();
  expect(content).toMatch(/0?\.1 0?\.2 0?\.3 0?\.4 k\n.*0 0 0 1 k\n/s);
});

describe('hatches', () => {
  const tile = (style, options) => filled(hatch(style, options), {}, 96);

  test("all 53 differ, and come in GDI+'s order", () => {
    const looks = HATCH_STYLES.map((style) =>
      tile(style)
        .data.subarray(0, 4 * 134 * 8)
        .join(),
    );
    expect(new Set(looks).size).toBe(53);
    expect([0, 4, 6, 17, 18, 36, 48, 52].map((index) => HATCH_STYLES[index]).join(' ')).toBe(
      'Horizontal Cross Percent05 Percent90 LightDownwardDiagonal ZigZag SmallGrid SolidDiamond',
    );
    expect(difference(tile('LargeGrid'), tile('Cross'), 1)).toBe(0);
  });

  test.each(HATCH_STYLES.filter((style) => style.startsWith('Percent')))(
    '%s covers that share',
    (style) => {
      const area = inkArea((g) => g.fillRectangle(page, hatch(style, { size: 25 })));
      expect(area / 100).toBeCloseTo(Number(style.slice(-2)), 0);
    },
  );

  test.each(HATCH_STYLES.filter((style) => /ward/.test(style) && !/Dashed/.test(style)))(
    '%s slopes as its name says, unbroken from tile to tile',
    (style) => {
      const pixels = tile(style);
      const rise = /Downward|Forward/.test(style) ? 1 : -1;
      const along = (top, slope) =>
        Array.from({ length: 20 }, (_, at) => pixelAt(pixels, at, top + slope * at)[0]);
      const spread = (values) => Math.max(...values) - Math.min(...values);
      for (let top = 30; top < 38; top++) expect(spread(along(top, rise))).toBeLessThan(24);
      expect(spread(along(30, 0))).toBeGreaterThan(50);
    },
  );

  test('it has two colours, and one line in 8 pixels', () => {
    const pixels = tile('Horizontal', { color: 'red', background: 'blue' });
    expect([0, 1, 7, 8].map((y) => pixelAt(pixels, 3, y))).toEqual([RED, BLUE, BLUE, RED]);
  });

  test('no unit or transform moves it', () => {
    const draw = (g) =>
      g
        .rotate(20)
        .scale(3)
        .fillRectangle(rect(-99, -99, 200, 200), hatch('Wave'));
    expect(difference(picture(draw, { unit: 'mm' }, 96), tile('Wave'), 1)).toBeLessThan(0.02);
  });

  test('a PDF holds it once, however many shapes and texts use it', async () => {
    const fill = hatch('Cross');
    const pdf = await pdfOf((g) => {
      for (let x = 0; x < 9; x++) g.fillRectangle(rect(x, 0, 1, 1), fill);
      for (let x = 0; x < 9; x++) g.drawString('a', point(x, 0), { font, fill });
    });
    expect(
      Buffer.from(pdf)
        .toString('latin1')
        .match(/\/PatternType 1/g),
    ).toHaveLength(1);
  });
});

describe('textures', () => {
  const bytes = Uint8Array.from([RED, BLUE, BLUE, BLUE].flat());
  const image = { width: 2, height: 2, pixels: () => bytes };
  const brush = (wrap) => texture(image, rect(20, 20, 20, 20), { wrap, interpolation: 'nearest' });
  const LETTERS = { [RED]: 'R', [BLUE]: 'b', [WHITE]: '.' };

  test.each([
    ['tile', 'RbRb bbbb RbRb bbbb'],
    ['flip-x', 'RbbR bbbb RbbR bbbb'],
    ['flip-y', 'RbRb bbbb bbbb RbRb'],
    ['flip-xy', 'RbbR bbbb bbbb RbbR'],
    ['clamp', 'Rb.. bb.. .... ....'],
  ])('%s', (wrap, expected) => {
    const pixels = filled(brush(wrap));
    const places = [25, 35, 45, 55];
    const rows = places.map((y) => places.map((x) => LETTERS[pixelAt(pixels, x, y)]).join(''));
    expect(rows.join(' ')).toBe(expected);
  });

  test("a clamped texture ends within text, and does not cut the text's outline", () => {
    const style = { font, size: 80, fill: brush('clamp') };
    const plain = inkBox(picture((g) => g.drawString('MM', point(0, 0), style)));
    expect(plain.x).toBeGreaterThanOrEqual(20);
    expect(plain.x + plain.width).toBeLessThanOrEqual(40);
    const outlined = (g) => g.drawString('MM', point(0, 0), { ...style, stroke: { fill: 'red' } });
    expect(inkBox(picture(outlined)).width).toBeGreaterThan(80);
  });
});

test.each([
  [() => cmyk(0, 50, 0, 0), /from 0 to 1; got 50/],
  [() => linearGradient(point(0, 0), point(1, 1), []), /at least one/],
  [() => linearGradient(point(0, 0), point(1, 1), ['red', 'bleu']), /stops\[1\] .*"bleu"/],
  [() => radialGradient(point(0, 0), 0, ['red']), /radius/],
  [() => hatch('toString'), /HATCH_STYLES/],
  [() => texture(Promise.resolve(), page), /await/],
])('bad input is named (%#)', (call, message) => {
  expect(call).toThrow(failure('invalid-argument', message));
});
