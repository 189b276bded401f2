import { FontCollection } from '@emquad/fonts';
import { layoutText } from '@emquad/layout';
import { measureText } from '@emquad/metrics';
import { addStockFonts } from '@emquad/stock-fonts';
import { Font as Afm, FontNames } from '@pdf-lib/standard-fonts';
import { expect, test } from 'vitest';
import { failure, shape, widthOf } from './helpers.ts';

const bare = new FontCollection();
const stocked = new FontCollection();
await addStockFonts(stocked);

test.each(Object.values(FontNames))('%s has the widths of its AFM file', (name) => {
  const font = bare.font(name);
  const { standard, glyphCount } = font.typeface;
  expect(font).toMatchObject({ embed: false, syntheticBold: false, syntheticItalic: false });
  expect(standard.name).toBe(name);
  expect(glyphCount).toBeGreaterThan(180);
  const widths = new Map(Afm.load(name).CharMetrics.map(({ N, WX }) => [N, WX]));
  for (let glyph = 1; glyph < glyphCount; glyph++) {
    expect(font.typeface.advance(glyph)).toBe(widths.get(standard.glyphName(glyph)));
  }
});

test('a standard font is kerned, unless that is turned off', () => {
  const { typeface } = bare.font('Helvetica');
  // Adobe's Helvetica.afm: A and V are 667 wide, KPX A V -70, KPX V A -80.
  expect(widthOf(shape(typeface, 'AVAVAV'))).toBe(6 * 667 - 3 * 70 - 2 * 80);
  expect(widthOf(shape(typeface, 'AVAVAV', { features: { kern: 0 } }))).toBe(6 * 667);
});

test('a standard family is matched by style', () => {
  expect(bare.font('times', { weight: 700, italic: true }).typeface.standard.name).toBe(
    'Times-BoldItalic',
  );
  expect(bare.font('Courier').derive({ italic: true }).typeface.standard.name).toBe(
    'Courier-Oblique',
  );
});

test('characters outside the encoding come from a fallback, or are reported', () => {
  const missing = (fonts) =>
    layoutText('Łąka ≥ 3\nok', { font: fonts.font('Helvetica'), size: 12 }).missing;
  expect(missing(bare)).toEqual(['Ł', 'ą', '≥']);
  expect(missing(stocked)).toEqual([]);
});

test('a narrow no-break space is a gap of half a space', () => {
  const { width, missing } = measureText('7\u202F450', {
    font: bare.font('Helvetica'),
    size: 1000,
  });
  expect(width).toBeCloseTo(4 * 556 + 278 / 2);
  expect(missing).toEqual([]);
});

test('outlines are those of the stock font with the same widths', () => {
  const boundsOf = (name: string) => {
    const { typeface } = stocked.font(name);
    const box = typeface.outline(typeface.glyphFor(0x67)).bounds();
    return Object.values(box).map((value) => value / typeface.unitsPerEm);
  };
  const expected = boundsOf('Tinos Bold Italic').map((value) => expect.closeTo(value, 3));
  expect(boundsOf('Times-BoldItalic')).toEqual(expected);
  expect(failure(() => bare.font('Courier').typeface.outline(40)).message).toContain(
    'addStockFonts',
  );
});
