import { FontCollection } from '@emquad/fonts';
import { layoutText } from '@emquad/layout';
import { fontBytes } from '@emquad/test-support/font-files';
import { difference, inkBox, pixelAt } from '@emquad/test-support/pixels';
import { describe, expect, test } from 'vitest';
import { asPaths, drawn } from './helpers.ts';

const fonts = new FontCollection();
for (const family of ['Arimo', 'Noto Sans']) await fonts.add(fontBytes(family));

/** Small sizes, and 8 to 12 points at a receipt printer's 203 DPI. */
const SIZES = [12, 13, 14, 16, ...[8, 9, 10, 11, 12].map((points) => (points * 203) / 72)];

function print(text, size, { family = 'Arimo', textRendering = 'one-bit', route = () => {} } = {}) {
  const layout = layoutText(text, { font: fonts.font(family), size });
  const draw = (surface) => {
    route(surface);
    layout.draw(surface, 2.4, 1.4);
  };
  return drawn(draw, { width: layout.width + 8, height: layout.height + 4, textRendering });
}

/** The rows of the ink's box, with `#` for a painted pixel. */
function rowsOf(pixels) {
  const { x, y, width, height } = inkBox(pixels);
  const mark = (row) => (_, column) => (pixelAt(pixels, x + column, y + row)[3] ? '#' : ' ');
  return Array.from({ length: height }, (_, row) =>
    Array.from({ length: width }, mark(row)).join(''),
  );
}

describe.each(SIZES)('at %d pixels', (size) => {
  test('an l is a plain bar, and an i has its dot', () => {
    const [bar, ...others] = new Set(rowsOf(print('l', size)));
    expect([bar, others]).toEqual([expect.stringMatching(/^#+$/), []]);
    expect(new Set(rowsOf(print('i', size)))).toEqual(new Set([bar, ' '.repeat(bar.length)]));
  });

  test.each(['Arimo', 'Noto Sans'])('the stems of %s are all as wide', (family) => {
    const rows = rowsOf(print('minimum', size, { family }));
    const stems = rows[Math.round(0.62 * rows.length)].match(/#+/g);
    expect([stems.length, new Set(stems).size]).toEqual([15, 1]);
  });

  test('round and flat letters are as tall', () => {
    const [round, flat] = ['oes', 'xzv'].map((text) => inkBox(print(text, size)));
    expect([round.y, round.height]).toEqual([flat.y, flat.height]);
  });

  test('letters stand apart', () => {
    const rows = rowsOf(print('Illicit 4.5', size));
    const columns = [...rows[0]].map((_, x) => (rows.some((row) => row[x] === '#') ? '#' : ' '));
    expect(columns.join('').match(/#+/g)).toHaveLength(10);
  });

  test('paths give what masks do', () => {
    const [masks, paths] = [undefined, asPaths].map((route) =>
      print('Illicit 4.5 Ham', size, { route }),
    );
    // The canvas smooths a whole run a little unlike one glyph, which can tip a half-covered pixel.
    expect(difference(masks, paths, 4)).toBeLessThanOrEqual(2 / 16);
  });
});

/** The area within a path of lines and quadratic curves, by Green's theorem. */
function areaOf(path) {
  let [area, x, y, start] = [0, 0, 0, [0, 0]];
  const lineTo = (toX, toY) => {
    area += (x * toY - toX * y) / 2;
    [x, y] = [toX, toY];
  };
  path.trace({
    moveTo(...point) {
      [x, y] = start = point;
    },
    lineTo,
    quadraticCurveTo(cx, cy, toX, toY) {
      area += ((cx - x) * (toY - y) - (toX - x) * (cy - y)) / 3;
      lineTo(toX, toY);
    },
    closePath: () => lineTo(...start),
  });
  return Math.abs(area);
}

test.each([10, 14, 24, 48])("grey text of %d pixels has its outlines' area of ink", (size) => {
  const text = 'All human beings are born free and equal in dignity and rights.';
  const { data } = print(text, size, { family: 'Noto Sans', textRendering: 'gray' });
  const ink = data.reduce((sum, value, at) => (at % 4 === 3 ? sum + value / 255 : sum), 0);
  const area = areaOf(layoutText(text, { font: fonts.font('Noto Sans'), size }).toPath());
  expect(Math.abs(ink / area - 1)).toBeLessThan(0.025);
});
