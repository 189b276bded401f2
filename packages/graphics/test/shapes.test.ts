import { Path } from '@emquad/core';
import { difference, inkBox, pixelAt } from '@emquad/test-support/pixels';
import { describe, expect, test } from 'vitest';
import { resolvePen } from '../src/pen.ts';
import { widen } from '../src/widen.ts';
import { BLACK, blank, failure, inkArea, near, picture, point, rect, WHITE } from './support.ts';

const { PI } = Math;
const box = rect(10, 20, 80, 40);
const disc = rect(10, 10, 80, 80);
const corner = [point(10, 10), point(70, 10), point(70, 90)];
const thick = { width: 4 };

function expectArea(draw, area) {
  expect(Math.abs(inkArea(draw) / area - 1)).toBeLessThan(0.008);
}

test.each([
  ['rectangle', (g) => g.fillRectangle(box, 'black'), 3200],
  ['rectangle of negative size', (g) => g.fillRectangle(rect(90, 60, -80, -40), 'black'), 3200],
  ['rounded rectangle', (g) => g.fillRoundedRectangle(box, 10, 'black'), 2800 + 100 * PI],
  ['pill', (g) => g.fillRoundedRectangle(box, 999, 'black'), 1600 + 400 * PI],
  ['ellipse', (g) => g.fillEllipse(box, 'black'), 800 * PI],
  ['pie', (g) => g.fillPie(disc, 30, -135, 'black'), 600 * PI],
  ['pie of more than a turn', (g) => g.fillPie(disc, 30, 1e9, 'black'), 1600 * PI],
  ['polygon', (g) => g.fillPolygon(corner, 'black'), 2400],
  ['line', (g) => g.drawLine(point(10, 10), point(70, 90), thick), 400],
  ['polyline', (g) => g.drawPolyline(corner, thick), 560],
  ['outlined polygon', (g) => g.drawPolygon(corner, thick), 960],
  ['outlined rectangle', (g) => g.drawRectangle(box, thick), 960],
  ['outlined rounded rectangle', (g) => g.drawRoundedRectangle(box, 10, thick), 640 + 80 * PI],
  ['circle', (g) => g.drawEllipse(disc, thick), 320 * PI],
  ['arc', (g) => g.drawArc(disc, 45, 90, thick), 80 * PI],
  ['outlined whole pie', (g) => g.drawPie(disc, 45, 360, thick), 320 * PI],
  [
    'straight Bézier',
    (g) =>
      g.drawBezier(
        [10, 30, 50, 70].map((x) => point(x, 9)),
        thick,
      ),
    240,
  ],
])('the %s covers its area', (_, draw, area) => expectArea(draw, area));

test('angles run clockwise, as seen from the centre of an ellipse', () => {
  // The ray at 45° meets x²/40² + y²/20² = 1 where x = y = √320.
  const reach = Math.sqrt(320);
  const bounds = new Path().addArc(box, 0, 45).bounds();
  expect(bounds).toEqual(near(rect(50 + reach, 40, 40 - reach, reach)));
});

describe('pens', () => {
  const line = (pen) => (g) => g.drawLine(point(20, 50), point(80, 50), { width: 10, ...pen });

  test.each([
    ['flat', 0, 80],
    ['square', 50, 85],
    ['round', 12.5 * PI, 85],
    ['triangle', 25, 85],
    ['square-anchor', 200 - 50 * Math.SQRT2, 87],
    ['round-anchor', 100 * PI - 25 * Math.sqrt(3) - (50 * PI) / 3, 90],
    ['diamond-anchor', 125, 90],
    // The head, less the line that it stands in for.
    ['arrow-anchor', 0, 80],
  ])('the %s cap adds its area at its own end', (cap, area, right) => {
    expectArea(line({ endCap: cap }), 600 + area);
    expectArea(line({ cap }), 600 + 2 * area);
    const [end, start] = [{ endCap: cap }, { startCap: cap }].map((pen) =>
      inkBox(picture(line(pen)), undefined, 0.15),
    );
    expect([end.x, end.x + end.width]).toEqual([20, right]);
    expect([start.x, start.x + start.width]).toEqual([100 - right, 80]);
  });

  test('an arrow comes to a point, and anchorSize widens it', () => {
    const pixels = picture(line({ endCap: 'arrow-anchor', anchorSize: 3 }));
    expect([pixelAt(pixels, 78, 46), pixelAt(pixels, 55, 37)]).toEqual([WHITE, BLACK]);
  });

  test('a translucent line is no darker under its caps', () => {
    const { data } = picture(
      line({ fill: '#0008', startCap: 'round-anchor', endCap: 'arrow-anchor' }),
    );
    expect(data.reduce((least, value) => Math.min(least, value))).toBe(255 - 0x88);
  });

  test.each([
    ['dash', 0, '###.###.###.'],
    ['dot', 0, '#.#.#.#.#.#.'],
    ['dash-dot', 0, '###.#.###.#.'],
    ['dash-dot-dot', 0, '###.#.#.###.'],
    [[2], 0, '##..##..##..'],
    [[1, 2], 1, '..#..#..#..#'],
    [[1, 2], -1, '.#..#..#..#.'],
  ])('dashes %j from %d count in widths of the pen', (dash, dashOffset, expected) => {
    for (const dashCap of ['flat', 'round', 'triangle']) {
      const pixels = picture(line({ width: 5, dash, dashOffset, dashCap }));
      const marks = [...expected].map((_, at) => (pixelAt(pixels, 22 + 5 * at, 50)[0] ? '.' : '#'));
      expect(marks.join('')).toBe(expected);
    }
  });

  test('dash caps lie within their dashes', () => {
    expectArea(line({ dash: 'dot', dashCap: 'round' }), 75 * PI);
    expectArea(line({ dash: [2, 1], dashCap: 'triangle' }), 300);
  });

  test('a pen is 1 point wide in any unit, and one of no width is a pixel under any transform', () => {
    const inInches = picture(
      (g) => g.drawLine(point(0, 0.5), point(1, 0.5), 'black'),
      { unit: 'in' },
      144,
    );
    expect(inkBox(inInches).height).toBe(2);
    expectArea((g) => g.scale(10).drawLine(point(1, 1.0125), point(9, 1.0125), { width: 0 }), 20);
  });

  const paths = {
    zigzag: new Path().addPolyline([
      point(10, 80),
      point(30, 25),
      point(40, 80),
      point(90, 70),
      point(88, 72),
    ]),
    loop: new Path().moveTo(10, 80).bezierCurveTo(150, 0, -50, 0, 90, 80),
    closed: new Path().addPie(rect(20, 20, 60, 60), 20, 300),
    doubledBack: new Path().addPolyline([point(20, 50), point(80, 50), point(40, 50)]),
  };
  test.each(Object.keys(paths))("our outline of the %s path is Skia's stroke", (name) => {
    for (const pen of [
      { join: 'miter' },
      { miterLimit: 2 },
      { join: 'bevel', cap: 'square' },
      { join: 'round', cap: 'round' },
    ]) {
      const outline = widen(paths[name], resolvePen(pen, { usual: 9 }), 0.01);
      const ours = picture((g) => g.fillPath(outline, 'black'), {}, 144);
      const skias = picture((g) => g.drawPath(paths[name], { ...pen, width: 9 }), {}, 144);
      expect(difference(ours, skias), JSON.stringify(pen)).toBeLessThan(0.12);
    }
  });

  test('lines of no length, or shorter than their arrows, are drawn', () => {
    expectArea(
      (g) => g.drawLine(point(50, 50), point(50, 50), { width: 20, cap: 'round-anchor' }),
      400 * PI,
    );
    const short = (g) =>
      g.drawLine(point(50, 50), point(51, 50), { width: 10, endCap: 'arrow-anchor' });
    expectArea(short, 100 * Math.sqrt(3));
  });
});

test.each([
  [(g) => g.drawLine(point(0, 0), point(NaN, 0), 'red'), /to.x .* NaN/],
  [(g) => g.fillPolygon([point(0, 0), point(1, Infinity)], 'red'), /points\[1\].y .* Infinity/],
  [(g) => g.fillEllipse(point(0, 0), 'red'), /rect.width .* undefined/],
  [(g) => g.fillPie(box, 0, NaN, 'red'), /sweepAngle/],
  [(g) => g.fillRoundedRectangle(box, -1, 'red'), /radius/],
  [(g) => g.drawBezier(corner, 'red'), /number of points .* 3/],
  [(g) => g.fillPath('M0 0', 'red'), /Path/],
  [(g) => g.fillRectangle(box, 'reddish'), /"reddish"/],
  [(g) => g.drawRectangle(box), /pen must be/],
  [(g) => g.drawRectangle(box, { color: 'red' }), /pen.* "color"/],
  [(g) => g.drawRectangle(box, { dash: [1, 0] }), /pen.dash .* 0/],
  [(g) => g.drawRectangle(box, { endCap: 'arrow' }), /arrow-anchor/],
])('bad input is named (%#)', (call, message) => {
  expect(() => call(blank())).toThrow(failure('invalid-argument', message));
});
