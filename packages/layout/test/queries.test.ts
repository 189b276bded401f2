import { layoutText } from '@emquad/layout';
import { RasterSurface } from '@emquad/raster';
import { StyledText } from '@emquad/styled';
import { inkBox } from '@emquad/test-support/pixels';
import { describe, expect, test } from 'vitest';
import { arimo, fonts, grid, near, placedGlyphs, record, tinos } from './helpers.ts';

const rect = (x: number, y: number, width: number) => near({ x, y, width, height: 20 });

describe('rangeRects', () => {
  test('follows a range over wrapped lines', () => {
    const layout = layoutText('one two three', { ...grid, width: 70 });
    expect(layout.rangeRects(5, 7)).toEqual([rect(50, 0, 20)]);
    expect(layout.rangeRects(5, 10)).toEqual([rect(50, 0, 30), rect(0, 20, 20)]);
    expect(layout.rangeRects(4, 4)).toEqual([]);
  });

  test('parts where the direction changes', () => {
    expect(layoutText('abאבגcd', grid).rangeRects(1, 3)).toEqual([
      rect(10, 0, 10),
      rect(40, 0, 10),
    ]);
  });

  test('reaches inside a ligature', () => {
    const layout = layoutText('fi', { font: fonts.font('Noto Sans'), size: 100 });
    expect(placedGlyphs(layout)).toHaveLength(1);
    const half = near(layout.width / 2);
    expect(layout.rangeRects(1, 2)).toMatchObject([{ x: half, width: half }]);
  });

  test('refuses an offset outside the text', () => {
    expect(() => layoutText('ab', grid).rangeRects(0, 3)).toThrow(/end .* got 3/);
  });
});

describe('carets', () => {
  const layout = layoutText('ae\u0301c\nאבג', { ...grid, width: 100 });

  test('stand between graphemes, in either direction', () => {
    const places = [0, 1, 2, 3, 4, 5, 6, 8].map((offset) => layout.caret(offset).x);
    expect(places).toEqual(near([0, 10, 10, 20, 30, 100, 90, 70]));
    expect(layout.caret(6)).toEqual(rect(90, 20, 0));
  });

  test('a point finds the nearest one, also from outside the text', () => {
    const points = [
      [14, 5],
      [16, 5],
      [99, 5],
      [-9, -9],
      [88, 30],
      [0, 99],
    ];
    expect(points.map(([x, y]) => layout.hitTest(x, y))).toEqual([1, 3, 4, 0, 6, 8]);
  });
});

describe('ink', () => {
  test.each([
    ['italic overhang', 'jiff', { font: fonts.font('Tinos', { italic: true }) }],
    ['a fallback font', 'ab漢cd', { font: arimo }],
    ['a stroke', 'Oh', { font: arimo, stroke: { fill: 'black', width: 6 } }],
    ['synthetic bold', 'Oh', { font: tinos, weight: 700 }],
    ['an underline', 'ma ', { font: arimo, underline: true }],
    ['vertical text', '漢ab', { font: arimo, writingMode: 'vertical-rl' as const }],
  ])('is the box of the drawn pixels, with %s', (_, text, options) => {
    const layout = layoutText(text, { size: 40, ...options });
    const bitmap = new RasterSurface({ width: 200, height: 200, dpi: 288 });
    layout.draw(bitmap, 20, 20);
    const drawn = inkBox(bitmap.pixels(), undefined, 0.05);
    const { x, y, width, height } = layout.ink;
    const expected = { x: x + 20, y: y + 20, width, height };
    for (const side of ['x', 'y', 'width', 'height'] as const) {
      expect(Math.abs((drawn?.[side] ?? 0) / 4 - expected[side]), side).toBeLessThan(0.5);
    }
  });

  test('the outlines come as one path', () => {
    const layout = layoutText('Two\nlines', { font: tinos, size: 30 });
    expect(layout.toPath(5, 0).bounds()).toEqual(near({ ...layout.ink, x: layout.ink.x + 5 }));
  });
});

describe('decorations', () => {
  test('an underline is one rule under justified words, placed by the font', () => {
    const text = new StyledText('a b c dddd').style(2, 5, { underline: true });
    const layout = layoutText(text, { ...grid, width: 70, align: 'justify' });
    const { underlineOffset, underlineThickness } = grid.font.typeface.metrics;
    const scale = grid.size / 2048;
    const y = layout.lines[0].baseline + underlineOffset * scale;
    expect(record(layout).fills).toMatchObject([
      near({ x: 30, y, width: 40, height: underlineThickness * scale }),
    ]);
  });

  test('a rule takes its own thickness and fill', () => {
    const { fills } = record(
      layoutText('ab', { ...grid, underline: { thickness: 3, fill: 'red' } }),
    );
    expect(fills).toMatchObject([{ height: near(3), paint: { red: 1 } }]);
  });

  test('a highlight lies behind the glyphs, and a strikethrough crosses them in front', () => {
    const layout = layoutText('xx', { ...grid, background: 'yellow', strikethrough: true });
    const { calls, fills } = record(layout);
    expect(calls).toEqual(['fill', 'glyphs', 'fill']);
    const letters = layout.toPath().bounds();
    expect(fills[1].y).toBeGreaterThan(letters.y);
    expect(fills[1].y + fills[1].height).toBeLessThan(letters.y + letters.height);
  });

  test('a link covers its text on each line', () => {
    const text = new StyledText('go ').append('to page', { link: 'https://example.com/' });
    expect(record(layoutText(text, { ...grid, width: 50 })).links).toMatchObject([
      { url: 'https://example.com/', x: near(30), width: near(20) },
      { url: 'https://example.com/', x: 0, width: near(40) },
    ]);
  });

  test('superscripts, subscripts and shifted text leave the baseline', () => {
    const text = new StyledText('x')
      .append('2', { position: 'super' })
      .append('i', { position: 'sub' })
      .append('y', { baselineShift: 3 });
    const [plain, high, low, shifted] = layoutText(text, { font: arimo, size: 20 }).runs;
    expect([high.size < 20, low.size < 20, high.y < plain.y, low.y > plain.y]).not.toContain(false);
    expect(shifted).toMatchObject({ size: 20, y: near(plain.y - 3) });
  });
});
