import { FontCollection } from '@emquad/fonts';
import {
  drawString,
  Font,
  FontFamily,
  FontStyle,
  GraphicsUnit,
  TextRenderer,
} from '@emquad/gdiplus';
import { fontBytes } from '@emquad/test-support/font-files';
import { expect, test } from 'vitest';
import { canvas, fonts } from './support.ts';

test.each([
  ['Arial', [2048, 1854, 434, 2355]],
  ['Times New Roman', [2048, 1825, 443, 2355]],
])('%s has the family metrics that it has on Windows', (name, expected) => {
  const it = new FontFamily(fonts, name);
  const metrics = [it.getEmHeight(), it.getCellAscent(), it.getCellDescent(), it.getLineSpacing()];
  expect(metrics).toEqual(expected);
});

test("a line's cell is the font's Windows ascent and descent", async () => {
  // Of 1000 to the em, Bebas Neue has 900 and 300 in hhea, and 950 and 350 in OS/2.
  const own = new FontCollection();
  await own.add(fontBytes('Bebas Neue'));
  const font = new Font(own, 'Bebas Neue', 40, FontStyle.Regular, GraphicsUnit.Pixel);
  const it = font.fontFamily;
  expect([it.getCellAscent(), it.getCellDescent(), it.getLineSpacing()]).toEqual([950, 350, 1300]);
  expect(TextRenderer.measureText('A', font).height).toBe(52);

  const { g, runs } = canvas();
  drawString(g, 'A\nB', font, 'black', { x: 0, y: 0 });
  TextRenderer.drawText(g, 'A', font, { x: 0, y: 0 }, 'black');
  expect(runs.map(({ y }) => y)).toEqual([38, 90, 38].map((y) => expect.closeTo(y, 3)));
});

test("getHeight gives Microsoft's figure for Arial at 16 pixels, at any DPI", () => {
  const font = new Font(fonts, 'Arial', 16, FontStyle.Regular, GraphicsUnit.Pixel);
  expect([font.getHeight(), font.getHeight(600)].map((it) => it.toFixed(6))).toEqual([
    '18.398438',
    '18.398438',
  ]);
  expect([font.height, font.sizeInPoints]).toEqual([19, 12]);
});

test.each([
  [72, GraphicsUnit.Point],
  [1, GraphicsUnit.Inch],
  [300, GraphicsUnit.Document],
  [25.4, GraphicsUnit.Millimeter],
])('a size of %d in unit %d is an inch', (size, unit) => {
  const font = new Font(fonts, 'Arial', size, 0, unit);
  expect(font.getHeight(2048)).toBeCloseTo(2355);
  const { g } = canvas({ unit: 'mm', pageScale: 2 });
  expect(font.getHeight(g)).toBeCloseTo((12.7 * 2355) / 2048);
});

test('styles choose the face', () => {
  const font = new Font(
    fonts,
    FontFamily.genericSerif(fonts),
    9,
    FontStyle.Bold | FontStyle.Italic,
  );
  expect(font.engineFont.typeface.fullName).toBe('Tinos Bold Italic');
  expect(font).toMatchObject({ bold: true, italic: true, underline: false, strikeout: false });
});

test('an unknown name gives a Font sans serif, and a FontFamily an error', () => {
  expect(new Font(fonts, 'Tahoma', 9)).toMatchObject({ name: 'Arimo', originalFontName: 'Tahoma' });
  expect(() => new FontFamily(fonts, 'Tahoma')).toThrow(/Tahoma/);
  expect(() => new Font(new FontCollection(), 'Tahoma', 9)).toThrow(/Tahoma/);
});

test.each([
  [[fonts, 'Arial', 0], /size/],
  [[fonts, 'Arial', Number.NaN], /size/],
  [[fonts, 'Arial', 9, 16], /style/],
  [[fonts, 'Arial', 9, 'bold'], /style/],
  [[fonts, 'Arial', 9, 0, GraphicsUnit.Display], /unit/],
  [['Arial', 9], /FontCollection/],
])('bad arguments %# are refused', (given, message) => {
  expect(() => new Font(...given)).toThrow(message);
});
