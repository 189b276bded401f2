import { TextFormatFlags as Flags, Font, TextRenderer } from '@emquad/gdiplus';
import { fontBytes } from '@emquad/test-support/font-files';
import { referenceShaper } from '@emquad/test-support/reference-shaper';
import { expect, test } from 'vitest';
import { canvas, fonts, mono, near } from './support.ts';

// Cousine at 24 px: 14.4 wide, 19.98 up and 7.2 down.
const [CELL, LINE, ASCENT, LEFT, RIGHT] = [14, 28, 21, 5, 7];
const columns = (count) => count * CELL + LEFT + RIGHT;
const box = (count, rows) => ({ x: 0, y: 0, width: columns(count), height: rows * LINE });
const measure = (text, flags = 0, size?) => TextRenderer.measureText(text, mono, size, flags);

function draw(text, at, ...rest) {
  const drawn = canvas();
  TextRenderer.drawText(drawn.g, text, mono, at, 'black', ...rest);
  return drawn;
}

test.each([
  ['Arimo', 9, 12, 7, { width: 169, height: 14 }],
  ['Arimo', 12, 16, 8, { width: 221, height: 18 }],
  ['Tinos', 11, 15, 8, { width: 192, height: 17 }],
])("%s %d pt is whole-pixel advances and Windows' padding", (family, points, em, padding, size) => {
  const text = 'Windows Foundation Classes';
  const shape = referenceShaper(fontBytes(family));
  const advances = [...text].reduce((sum, letter) => sum + Math.round(shape(letter, em).width), 0);
  expect(advances + padding).toBe(size.width);
  expect(TextRenderer.measureText(text, new Font(fonts, family, points))).toEqual(size);
});

test.each([
  [Flags.Default, 3, 7],
  [Flags.LeftAndRightPadding, 5, 11],
  [Flags.LeftAndRightPadding | Flags.NoPadding, 5, 11],
  [Flags.NoPadding, 0, 0],
])('flags %d pad a line 13 pixels high as Windows does', (flags, left, both) => {
  const font = new Font(fonts, 'Courier New', 8.25);
  const size = TextRenderer.measureText('abc', font, undefined, flags);
  expect(size).toEqual({ width: 21 + both, height: 13 });
  const { g, runs } = canvas();
  TextRenderer.drawText(g, 'abc', font, { x: 0, y: 0 }, 'black', flags);
  expect(runs[0].x).toBeCloseTo(left);
});

test("the em is rounded up to a pixel at the Graphics' DPI, and widths never drift", () => {
  const size = (points, ...g) =>
    TextRenderer.measureText(...g, 'Ab', new Font(fonts, 'Arial', points));
  expect(size(11.3)).toEqual(size(12));
  expect(size(6, canvas({ unit: 'mm', dpi: 192 }).g)).toEqual(size(12));
  expect(measure(`${'m'.repeat(5000)} `).width).toBe(columns(5001));
  expect(measure('')).toEqual({ width: 0, height: 0 });
});

test('only WordBreak heeds the proposed width, which grows to hold a word', () => {
  const none = { width: 0, height: 0 };
  expect(measure('ab cde', 0, none)).toEqual({ width: columns(6), height: LINE });
  expect(measure('ab cde', Flags.WordBreak, none)).toEqual({ width: columns(3), height: 2 * LINE });
  expect(measure('ab cde', Flags.WordBreak | Flags.TextBoxControl, none).height).toBe(5 * LINE);
});

test('ExternalLeading adds the line gap', () => {
  const font = new Font(fonts, 'Arial', 48);
  const height = (flags) => TextRenderer.measureText('a\nb', font, undefined, flags).height;
  expect(height(Flags.ExternalLeading) - height(0)).toBe(2 * Math.round((64 * 67) / 2048));
});

test('tabs have a width only with ExpandTabs', () => {
  expect(measure('a\tb').width).toBe(columns(2));
  expect(measure('a\tb', Flags.ExpandTabs).width).toBe(columns(9));
});

test.each([
  [undefined, LEFT + 30, 50 - LINE / 2],
  [Flags.Default, LEFT, 0],
  [Flags.Right | Flags.Bottom, LEFT + 60, 101 - LINE],
])('flags %s place text in a rectangle', (flags, x, top) => {
  const { runs } = draw('ab', { x: 0, y: 0, width: columns(2) + 60, height: 101 }, flags);
  expect(runs[0]).toMatchObject(near({ x, y: top + ASCENT }));
});

test('text taller than its box starts at the top, and is clipped unless told otherwise', () => {
  expect(draw('M\nM', box(1, 1), Flags.Bottom).runs[0].y).toBeCloseTo(ASCENT);
  expect(draw('M\nM', box(1, 1), 0).ink().height).toBeLessThan(LINE);
  expect(draw('M\nM', box(1, 1), Flags.NoClipping).ink().height).toBeGreaterThan(LINE);
});

test.each([
  ['a\r\nb', Flags.SingleLine, ['a b']],
  ['&a&&', 0, ['a&']],
  ['&a&&', Flags.NoPrefix, ['&a&&']],
  ['abcdefghij', Flags.EndEllipsis, ['abcde...']],
  ['abcdefghij', Flags.WordEllipsis, ['abcde...']],
  ['abcdefgh\\j', Flags.PathEllipsis, ['abc...\\j']],
  ['abcde fghi jklmn', Flags.WordBreak, ['abcde', 'fghi', 'jklmn']],
  ['abcde fghi jklmn', Flags.WordBreak | Flags.EndEllipsis, ['abcde', 'fghi...']],
  ['abcde fghi jklmn', Flags.WordBreak | Flags.TextBoxControl, ['abcde']],
  ['ab cde fg abcdefghij k', Flags.WordBreak, ['ab cde', 'fg', 'abcdefghij', 'k']],
  ['a abcdefghij k', Flags.WordBreak | Flags.WordEllipsis, ['a', 'abcde...', 'k']],
  ['abcd 日本語', Flags.WordBreak, ['abcd 日', '本語']],
  ['abcd 日本語', Flags.WordBreak | Flags.NoFullWidthCharacterBreak, ['abcd', '日本語']],
  ['ab!', Flags.RightToLeft, ['!ab']],
])('%j with flags %d shows %j', (text, flags, lines) => {
  expect(draw(text, box(8, 1.5), flags).lines()).toEqual(lines);
});

test('HidePrefix draws only the letters, and PrefixOnly only the underline', () => {
  const ink = (flags) => draw('&M', box(1, 1), flags).ink();
  const [both, letter, rule] = [ink(0), ink(Flags.HidePrefix), ink(Flags.PrefixOnly)];
  expect([letter.y, letter.y + letter.height]).toEqual([both.y, ASCENT]);
  expect(rule.y).toBeGreaterThan(ASCENT);
  expect(rule.y + rule.height).toBe(both.y + both.height);
});

test('a back colour fills the cells', () => {
  const cells = { x: LEFT, y: 0, width: 2 * CELL, height: LINE };
  expect(draw('ab', box(8, 2), 'red', Flags.Default).ink()).toEqual(cells);
});

test("the Graphics' translation and clip hold only when asked, and its unit never", () => {
  const ink = (flags) => {
    const { g, ink } = canvas({ unit: 'in' });
    g.setClip({ x: 0, y: 0, width: 0.125, height: 1 }).translate(1, 0.5).rotate(30);
    const before = g.matrix;
    TextRenderer.drawText(g, ' ', mono, { x: 0, y: 0 }, 'black', 'black', flags);
    expect([g.unit, g.matrix]).toEqual(['in', before]);
    return ink();
  };
  const cell = { x: LEFT, y: 0, width: CELL, height: LINE };
  expect(ink(0)).toEqual(cell);
  expect(ink(Flags.PreserveGraphicsTranslateTransform)).toEqual({ ...cell, x: LEFT + 96, y: 48 });
  expect(ink(Flags.PreserveGraphicsClipping)).toEqual({ ...cell, width: 12 - LEFT });
});

test.each([
  [Flags.Internal, /Internal is not supported/],
  [Flags.ModifyString, /ModifyString is not supported/],
  [128, /flags must be/],
])('flags %d are refused', (flags, message) => {
  expect(() => measure('a', flags)).toThrow(message);
});
