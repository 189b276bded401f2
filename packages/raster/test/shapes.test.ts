import { Path } from '@emquad/core';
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
  IDENTITY,
  RED,
  rect,
  rgb,
} from './helpers.ts';

const PAGE = rect(0, 0, 100, 100);
const LINE = new Path().moveTo(20, 50).lineTo(80, 50);
const CLEAR = [0, 0, 0, 0];
const between = (offset) => [255 * (1 - offset), 0, 255 * offset, 255];
const filled = (paint, options?) => drawn((surface) => surface.fillPath(PAGE, paint), options);

describe('paths', () => {
  test('are placed in points, through transforms that apply the latest first', () => {
    const draw = (surface) => {
      surface.transform([1, 0, 0, 1, 10, 20]);
      surface.transform([2, 0, 0, 3, 0, 0]);
      surface.fillPath(rect(1, 1, 5, 5), BLACK);
    };
    expect(inkBox(drawn(draw, { dpi: 144 }))).toEqual({ x: 24, y: 46, width: 20, height: 30 });
  });

  test('fill by the rule given', () => {
    const frame = rect(0, 0, 100, 100).rect(40, 40, 20, 20);
    const middle = (rule?) =>
      pixelAt(
        drawn((surface) => surface.fillPath(frame, RED, rule)),
        50,
        50,
      );
    expect(middle()).toEqual([255, 0, 0, 255]);
    expect(middle('evenodd')).toEqual(CLEAR);
  });

  test('blend over the background, and keep straight alpha where there is none', () => {
    expectPixel(filled(rgb(1, 0, 0, 0.5)), 5, 5, [255, 0, 0, 128]);
    expectPixel(filled(rgb(1, 0, 0, 0.5), { background: 'blue' }), 5, 5, [128, 0, 127, 255]);
    expectPixel(filled(rgb(1, 0, 0, 0.5), { background: '#0000ff80' }), 5, 5, [170, 0, 85, 192]);
    const cyan = { type: 'cmyk', cyan: 1, magenta: 0, yellow: 0, black: 0.2, alpha: 1 };
    expectPixel(filled(cyan), 5, 5, [0, 204, 204, 255]);
  });

  test.each([RED, rgb(0, 0.5, 0, 0.6)])('rectangles in %j match the same as paths', (color) => {
    const draw = (surface) => {
      surface.fillPath(rect(10.25, 10.5, 30.5, 20.25), color);
      surface.fillPath(rect(60.5, 120, -0.25, -70), color);
      surface.fillPath(rect(-10, 70.25, 200, 0.5), color);
    };
    const paths = drawn((surface) => [asPaths(surface), draw(surface)]);
    expect(difference(drawn(draw), paths, 1)).toBeLessThan(0.02);
  });

  test('strokes take their cap and dashes, and leave none to the next', () => {
    const stroked = (...pens) =>
      drawn((surface) => {
        for (const pen of pens) surface.strokePath(LINE, { paint: BLACK, width: 10, ...pen });
      });
    expect(inkBox(stroked({}))).toEqual({ x: 20, y: 45, width: 60, height: 10 });
    expect(inkBox(stroked({ cap: 'square' }))).toEqual({ x: 15, y: 45, width: 70, height: 10 });
    const dashed = stroked({ dash: [10], dashOffset: 5 });
    expect([24, 25, 34, 35].map((x) => pixelAt(dashed, x, 50)[3])).toEqual([255, 0, 0, 255]);
    expect(difference(stroked({ dash: [10] }, {}), stroked({}))).toBe(0);
    expect(inkBox(stroked({ width: 0 }))).toBeUndefined();
  });

  test('corners take their join and miter limit', () => {
    const peak = new Path().moveTo(20, 80).lineTo(50, 50).lineTo(80, 80);
    const top = (pen) =>
      inkBox(drawn((surface) => surface.strokePath(peak, { paint: BLACK, width: 20, ...pen }))).y;
    expect([{}, { join: 'round' }, { join: 'bevel' }, { miterLimit: 1.2 }].map(top)).toEqual([
      36, 40, 43, 43,
    ]);
  });
});

describe('clips', () => {
  test('intersect, stay where they were set, and end at restore', () => {
    const pixels = drawn((surface) => {
      surface.save();
      surface.clip(rect(10, 10, 50, 50));
      surface.transform([1, 0, 0, 1, 20, 20]);
      surface.clip(rect(0, 0, 70, 70).rect(10, 10, 10, 10), 'evenodd');
      surface.fillPath(PAGE, RED);
      surface.restore();
      surface.fillPath(rect(0, 0, 5, 5), BLUE);
    });
    const clipped = inkBox(pixels, { x: 5, y: 5, width: 95, height: 95 });
    expect(clipped).toEqual({ x: 20, y: 20, width: 40, height: 40 });
    expectPixel(pixels, 35, 35, CLEAR);
    expectPixel(pixels, 0, 0, [0, 0, 255, 255]);
  });

  test('an empty clip or a flat transform hides everything', () => {
    for (const hide of [(s) => s.clip(new Path()), (s) => s.transform([1, 0, 0, 0, 0, 50])]) {
      const pixels = drawn((surface) => {
        hide(surface);
        surface.strokePath(LINE, { paint: BLACK, width: 200 });
      });
      expect(inkBox(pixels)).toBeUndefined();
    }
  });
});

describe('gradients', () => {
  const [from, to] = [
    { x: 40.5, y: 0 },
    { x: 60.5, y: 0 },
  ];

  test.each([
    ['pad', 0, 1],
    ['repeat', 0.75, 0.25],
    ['reflect', 0.25, 0.75],
  ])('%s decides what lies beyond the stops', (extend, before, after) => {
    const pixels = filled(gradient(from, to, { extend }));
    expectPixel(pixels, 35, 9, between(before));
    expectPixel(pixels, 45, 9, between(0.25));
    expectPixel(pixels, 65, 9, between(after));
  });

  test('a matrix stretches a circle to an ellipse, and leaves the pen alone', () => {
    const centre = { x: 0, y: 0 };
    const paint = gradient(
      { ...centre, radius: 0 },
      { ...centre, radius: 10 },
      { matrix: [4, 0, 0, 1, 50.5, 50.5] },
    );
    const pixels = drawn((surface) =>
      surface.strokePath(LINE, { paint, width: 20, cap: 'square' }),
    );
    expect(inkBox(pixels)).toEqual({ x: 10, y: 40, width: 80, height: 20 });
    expectPixel(pixels, 70, 50, between(0.5));
    expectPixel(pixels, 50, 55, between(0.5));
  });

  test.each([
    ['a line', from, { x: 70, y: 30 }],
    ['nested circles', { x: 40, y: 40, radius: 5 }, { x: 50, y: 50, radius: 40 }],
    ['shrinking circles', { x: 50, y: 50, radius: 40 }, { x: 40, y: 40, radius: 5 }],
    ['a cone', { x: 30, y: 30, radius: 5 }, { x: 70, y: 60, radius: 20 }],
  ])("the canvas's own gradient and the computed one agree along %s", (_, start, end) => {
    const stops = [
      { offset: 0.2, color: RED },
      { offset: 0.5, color: rgb(0, 1, 0, 0.3) },
      { offset: 0.9, color: BLUE },
    ];
    // Only a matrix that keeps shapes is left to the canvas.
    const [native, computed] = [0, 1e-12].map((shear) =>
      drawn(
        (surface) => {
          surface.transform([1, 0.1, 0.2, 0.9, -10, 0]);
          surface.fillPath(
            PAGE,
            gradient(start, end, { stops, matrix: [1.1, 0, shear, 1.1, 3, 0] }),
          );
        },
        { dpi: 100 },
      ),
    );
    expect(inkBox(native)).toBeDefined();
    expect(difference(native, computed)).toBeLessThan(0.02);
  });

  test('one stop is a plain colour', () => {
    const paint = gradient(from, to, { stops: [{ offset: 0.5, color: BLUE }] });
    expectPixel(filled(paint), 5, 5, [0, 0, 255, 255]);
  });
});

describe('patterns', () => {
  const stripes = (matrix = IDENTITY) => ({
    type: 'pattern',
    width: 4,
    height: 4,
    matrix,
    draw: (tile) => tile.fillPath(rect(-9, 0, 10, 4), BLACK),
  });
  const alphas = (pixels, count) =>
    Array.from({ length: count }, (_, x) => pixelAt(pixels, x, 20)[3]);

  test('repeat with sharp edges at the resolution of the bitmap', () => {
    const row = alphas(filled(stripes([1, 0, 0, 1, 1, 0]), { dpi: 288 }), 64);
    expect(row).toEqual(row.map((_, x) => (x % 16 >= 4 && x % 16 < 8 ? 255 : 0)));
  });

  test('off the pixel grid, each pixel is about as dark as the stripes cover it', () => {
    // At 96 DPI, a stripe of 4/3 pixels starts every 16/3.
    const thirds = [3, 1, 0, 0, 0, 2, 2, 0, 0, 0, 1, 3, 0, 0, 0, 0];
    const row = alphas(filled(stripes(), { dpi: 96 }), 128);
    const errors = row.map((alpha, x) => Math.abs(alpha / 255 - thirds[x % 16] / 3));
    expect(Math.max(...errors)).toBeLessThan(0.1);
  });

  test('one that draws itself is refused, and the surface still works', () => {
    const endless = { ...stripes(), draw: (tile) => tile.fillPath(PAGE, endless) };
    const pixels = drawn((surface) => {
      expect(() => surface.fillPath(PAGE, endless)).toThrow(failure('limit-exceeded'));
      surface.fillPath(PAGE, RED);
    });
    expectPixel(pixels, 99, 99, [255, 0, 0, 255]);
  });
});

describe('images', () => {
  const image = {
    width: 2,
    height: 1,
    pixels: () => Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 255),
  };
  const placed = (interpolation?) =>
    drawn((surface) => surface.drawImage(image, [40, 0, 0, 30, 10, 20], interpolation));

  test('are mapped by their matrix and blended as asked', () => {
    expect(inkBox(placed())).toEqual({ x: 10, y: 20, width: 80, height: 30 });
    expectPixel(placed('nearest'), 49, 30, between(0));
    expectPixel(placed('nearest'), 50, 30, between(1));
    expectPixel(placed(), 40, 30, between(10.5 / 40), 2);
    expect(difference(placed('bicubic'), placed('bilinear'))).toBeGreaterThan(0.01);
  });

  test('fine detail turns grey when an image is made small', () => {
    const data = Uint8Array.from({ length: 4 * 90 * 90 }, (_, i) =>
      i % 4 === 3 || i % 8 < 4 ? 255 : 0,
    );
    const lines = { width: 90, height: 90, pixels: () => data };
    const pixels = drawn((surface) => surface.drawImage(lines, [1 / 9, 0, 0, 1 / 9, 0, 0]));
    expectPixel(pixels, 4, 4, [128, 128, 128, 255], 16);
  });

  test('one with too few pixels is refused', () => {
    expect(() => drawn((surface) => surface.drawImage({ ...image, height: 2 }, IDENTITY))).toThrow(
      failure('invalid-image', 'needs 16 bytes'),
    );
  });
});

test.each([
  ['unbalanced-restore', 'save()', (s) => s.restore()],
  ['invalid-argument', 'NaN', (s) => s.transform([1, 0, 0, 1, Number.NaN, 0])],
  ['invalid-argument', 'a Path', (s) => s.fillPath('M0 0', BLACK)],
  ['invalid-argument', '"odd"', (s) => s.clip(PAGE, 'odd')],
  ['invalid-argument', 'got 2', (s) => s.fillPath(PAGE, rgb(2, 0, 0))],
  ['invalid-argument', 'got -1', (s) => s.strokePath(PAGE, { paint: BLACK, width: -1 })],
])('a bad call throws %s and mentions %s', (code, message, draw) => {
  expect(() => drawn(draw)).toThrow(failure(code, message));
});
