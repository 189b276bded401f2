import { Path } from '@emquad/core';
import { FontCollection } from '@emquad/fonts';
import { layoutText } from '@emquad/layout';
import { RasterSurface, rasterize } from '@emquad/raster';
import { fontBytes } from '@emquad/test-support/font-files';
import { difference, inkBox, pixelAt } from '@emquad/test-support/pixels';
import { describe, expect, test } from 'vitest';
import {
  asPaths,
  BLACK,
  BLUE,
  drawn,
  expectPixel,
  failure,
  gradient,
  RED,
  rect,
  rgb,
} from './helpers.ts';

const fonts = new FontCollection();
await fonts.add(fontBytes('Arimo'));
await fonts.add(fontBytes('Inter', '100Thin'));
const font = fonts.font('Arimo');
const set = (text, options = {}) => layoutText(text, { font, size: 16, ...options });

const MODES = ['gray', 'snapped', 'one-bit', 'lcd'];
const ROUTES = [
  ['masks', () => {}],
  ['paths', asPaths],
];

const channel = ({ data }, index) => Array.from(data).filter((_, at) => at % 4 === index);
const alphas = (pixels) => [...new Set(channel(pixels, 3))].sort((one, other) => one - other);
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const painted = (pixels) => inkBox(pixels, undefined, 1e-9);

function text(layout, options, x = 10, y = 10, route = () => {}) {
  return drawn((surface) => {
    route(surface);
    layout.draw(surface, x, y);
  }, options);
}

test.each(MODES)('%s text is where the layout put it, and as heavy', (textRendering) => {
  const layout = set('Wafer\njolt', { size: 32 });
  const pixels = text(layout, { textRendering, background: 'white' });
  const reference = drawn((surface) => surface.fillPath(layout.toPath(10, 10), BLACK));
  expect(difference(pixels, reference, 8)).toBeLessThan(0.16);
  const ink = total(channel(pixels, 1).map((green) => 255 - green));
  expect(ink / total(channel(reference, 3))).toBeCloseTo(1, 1);
});

describe.each(ROUTES)('as %s', (_, route) => {
  test('snapped glyphs move by whole pixels, and gray ones by less', () => {
    const [run] = set('H').runs;
    const at = (textRendering, x, y) => text(set('H'), { textRendering }, x, y - run.y, route);
    expect(difference(at('snapped', 10.4, 29.6), at('gray', 10, 30), 1)).toBeLessThan(0.01);
    expect(difference(at('snapped', 10.6, 30.4), at('gray', 11, 30), 1)).toBeLessThan(0.01);
    expect(difference(at('gray', 10.4, 30), at('gray', 10, 30), 1)).toBeGreaterThan(0.2);
  });

  test('one-bit text keeps strokes that are thinner than half a pixel', () => {
    const layout = set('H', { font: fonts.font('Inter Thin') });
    expect(Math.max(...channel(text(layout, {}), 3))).toBeLessThan(255);
    const pixels = text(layout, { textRendering: 'one-bit' }, 10, 10, route);
    const { x, y, width, height } = painted(pixels);
    expect(height).toBeGreaterThanOrEqual(Math.floor(layout.ink.height));
    const rows = Array.from({ length: height }, (_, row) =>
      total(
        Array.from({ length: width }, (_, column) => pixelAt(pixels, x + column, y + row)[3] / 255),
      ),
    );
    // Two stems of one pixel in every row, and one pixel of the bar in each column between them.
    expect(Math.min(...rows)).toBe(2);
    expect(total(rows)).toBe(2 * height + (width - 2));
  });
});

test.each([
  ['plain', {}, () => {}],
  ['emboldened', { font: font.derive({ weight: 700 }) }, () => {}],
  ['huge', { size: 140 }, () => {}],
  ['stroked', { stroke: { fill: 'black' } }, () => {}],
  ['turned', {}, (surface) => surface.transform([0.8, 0.6, -0.6, 0.8, 20, 0])],
  ['cut in the middle of a pixel', {}, (surface) => surface.clip(rect(0, 0, 30.5, 20.5))],
])('one-bit text has no grey when %s', (_, style, route) => {
  const pixels = text(set('Receipt', style), { textRendering: 'one-bit' }, 10, 10, route);
  expect(alphas(pixels)).toEqual([0, 255]);
});

describe('LCD text', () => {
  test.each([1, 0.5])('darkens blue first on the left of a stem, at alpha %d', (alpha) => {
    const layout = set('l', { size: 60, fill: rgb(0, 0, 0, alpha) });
    const pixels = text(layout, { textRendering: 'lcd', background: 'white' });
    const { x, width } = inkBox(pixels, undefined, 0.1);
    const [left, right] = [pixelAt(pixels, x, 40), pixelAt(pixels, x + width - 1, 40)];
    expect(left[2]).toBeLessThan(left[0] - 20);
    expect(right[0]).toBeLessThan(right[2] - 20);
    const grey = 255 * (1 - alpha);
    expectPixel(pixels, x + (width >> 1), 40, [grey, grey, grey, 255]);
  });

  test('has no colour fringe where the ground is transparent', () => {
    const pixels = text(set('Wafer'), { textRendering: 'lcd' });
    expect(total([0, 1, 2].flatMap((index) => channel(pixels, index)))).toBe(0);
    expect(difference(pixels, text(set('Wafer'), {}))).toBeLessThan(0.1);
  });
});

describe('without smoothing', () => {
  const hard = (draw, options) => drawn(draw, { smoothing: false, ...options });

  test('a shape has the pixels whose centres are inside it', () => {
    const triangle = new Path().moveTo(0, 0).lineTo(600.7, 0).lineTo(0, 600.7);
    const pixels = hard((surface) => surface.fillPath(triangle, RED), { width: 610, height: 610 });
    const isWrong = (alpha, at) =>
      alpha !== ((at % 610) + Math.floor(at / 610) + 1 < 600.7 ? 255 : 0);
    expect(channel(pixels, 3).filter(isWrong)).toEqual([]);
  });

  test.each(ROUTES)('a rectangle through centres keeps its size and corners, as %s', (_, route) => {
    const pixels = hard((surface) => {
      route(surface);
      surface.fillPath(rect(10.5, 20.5, 30, 5), RED);
    });
    expect(painted(pixels)).toEqual({ x: 10, y: 20, width: 30, height: 5 });
    expect(total(channel(pixels, 3))).toBe(150 * 255);
  });

  test.each([1, 0.1])('a line %d wide is one pixel wide', (width) => {
    const pixels = hard((surface) =>
      surface.strokePath(rect(10, 10, 20, 20), { paint: RED, width }),
    );
    expect([alphas(pixels), total(channel(pixels, 3))]).toEqual([[0, 255], 80 * 255]);
  });

  test('a thin rule stays, above what was drawn before it', () => {
    const pixels = hard((surface) => {
      surface.strokePath(rect(10, 10, 20, 20), { paint: RED, width: 6 });
      surface.fillPath(rect(0, 10.1, 50, 0.2), BLUE);
    });
    expectPixel(pixels, 20, 10, [0, 0, 255, 255], 0);
    expectPixel(pixels, 20, 11, [255, 0, 0, 255], 0);
  });

  test('a brush keeps its colours, and a clip has a hard edge', () => {
    const pixels = hard((surface) => {
      surface.clip(new Path().moveTo(0, 0).lineTo(100, 7).lineTo(31, 90));
      surface.fillPath(rect(0, 0, 100, 100), gradient({ x: 0.5, y: 0 }, { x: 100.5, y: 0 }));
    });
    expect(alphas(pixels)).toEqual([0, 255]);
    expectPixel(pixels, 40, 20, [153, 0, 102, 255]);
  });
});

test('both settings change between draws, and each leaves the other kind alone', () => {
  const surface = new RasterSurface({ width: 100, height: 100, dpi: 72 });
  const wedge = (y) =>
    new Path()
      .moveTo(0, y)
      .lineTo(90, y + 5)
      .lineTo(0, y + 20);
  surface.textRendering = 'one-bit';
  set('Wafer').draw(surface, 0, 0);
  surface.fillPath(wedge(25), BLACK);
  surface.textRendering = 'gray';
  surface.smoothing = false;
  set('Wafer', { stroke: { fill: 'black' } }).draw(surface, 0, 52);
  surface.fillPath(wedge(75), BLACK);
  const { data } = surface.pixels();
  const isHard = (band) => alphas({ data: data.slice(band * 1e4, (band + 1) * 1e4) }).length === 2;
  expect([0, 1, 2, 3].map(isHard)).toEqual([true, false, false, true]);
});

test('a snapshot is drawn as an image, and keeps what it saw', () => {
  const source = new RasterSurface({ width: 2, height: 1, dpi: 72 });
  source.fillPath(rect(0, 0, 1, 1), RED);
  const image = source.snapshot();
  source.fillPath(rect(0, 0, 2, 1), BLUE);
  const pixels = drawn((surface) => surface.drawImage(image, [10, 0, 0, 10, 0, 0], 'nearest'));
  expect(painted(pixels)).toEqual({ x: 0, y: 0, width: 10, height: 10 });
  expectPixel(pixels, 5, 5, [255, 0, 0, 255]);
});

describe('rasterize', () => {
  const overhanging = set('ƒj Ẫ\nÿf', {
    font: font.derive({ weight: 700, italic: true }),
    lineHeight: 0.7,
  });

  test.each(MODES)('%s text touches all four edges and loses nothing', (textRendering) => {
    const options = { textRendering, dpi: 144, background: 'white' };
    const tight = rasterize(overhanging, options).pixels();
    const roomy = text(overhanging, options, 20, 20);
    expect(painted(tight)).toEqual({ x: 0, y: 0, width: tight.width, height: tight.height });
    const ink = (pixels) => total(Array.from(pixels.data, (value) => 255 - value));
    expect(ink(tight)).toBe(ink(roomy));
  });

  test('padding is in points', () => {
    const padded = rasterize(overhanging, { dpi: 144, padding: 5 }).pixels();
    const { width, height } = padded;
    expect(painted(padded)).toEqual({ x: 10, y: 10, width: width - 20, height: height - 20 });
  });

  test('text with no ink gives an empty image', () => {
    expect([...rasterize(set(' ')).pixels().data]).toEqual([0, 0, 0, 0]);
  });
});

test.each([
  ['textRendering', () => drawn(() => {}, { textRendering: 'hinted' })],
  ['smoothing', () => drawn((surface) => Object.assign(surface, { smoothing: 'none' }))],
  ['layoutText', () => rasterize('text')],
  ['padding', () => rasterize(set('a'), { padding: -1 })],
])('a bad value is refused with a word on %s', (name, call) => {
  expect(call).toThrow(failure('invalid-argument', name));
});

test('text has the same pixels on a background, on a painted ground and across two grounds', () => {
  const layout = set('Wafer jolt');
  const onBlue = text(layout, { background: 'blue' });
  const painting = (height) => (surface) => surface.fillPath(rect(0, 0, 100, height), BLUE);
  expect(text(layout, {}, 10, 10, painting(100)).data).toEqual(onBlue.data);
  const topRows = ({ data }) => data.slice(0, 20 * 400);
  expect(topRows(text(layout, { background: 'red' }, 10, 10, painting(20)))).toEqual(
    topRows(onBlue),
  );
});
