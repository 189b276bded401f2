import { FontCollection } from '@emquad/fonts';
import { layoutText } from '@emquad/layout';
import { measureText } from '@emquad/metrics';
import { fontBytes } from '@emquad/test-support/font-files';
import { referenceShaper } from '@emquad/test-support/reference-shaper';
import { expect, test } from 'vitest';

const fonts = new FontCollection();
for (const family of ['Arimo', 'Noto Sans Arabic']) await fonts.add(fontBytes(family));
// At this size a point is one of Arimo's units.
const style = { font: fonts.font('Arimo'), size: 2048 };
const shape = referenceShaper(fontBytes('Arimo'));

test.each(['Estación', 'WAVY Toy', 'Y A T A', ' A', 'A  Y ', ''])(
  '%j is as wide as HarfBuzz says',
  (text) => {
    expect(measureText(text, style).width).toBe(shape(text, 2048).width);
  },
);

test('Arabic is measured in its joined forms', () => {
  const { width } = referenceShaper(fontBytes('Noto Sans Arabic'))('كتاب جديد', 11);
  expect(
    measureText('كتاب جديد', { font: fonts.font('Noto Sans Arabic'), size: 11 }).width,
  ).toBeCloseTo(width, 6);
});

test('spaces have their advance, and the trailing ones are told apart', () => {
  expect(measureText(' ', style)).toMatchObject({ width: 569, trailingSpace: 569 });
  expect(measureText('ab', style)).toMatchObject({ width: 2278, trailingSpace: 0 });
  expect(measureText('ab  ', style)).toMatchObject({ width: 3416, trailingSpace: 1138 });
});

test("several lines give the widest, and heights from the font's hhea table", () => {
  expect(measureText('a\nab\r\n', style)).toMatchObject({
    width: 2278,
    height: 2 * (1854 + 434 + 67),
    ascent: 1854,
    descent: 434,
  });
});

test.each(['Jog', 'ab\tكتاب\nכן'])('the ink of %j is that of its layout', (text) => {
  expect(measureText(text, style).ink).toEqual(layoutText(text, style).ink);
});

test('characters that no font has are listed once', () => {
  expect(measureText('漢a漢字', style).missing).toEqual(['漢', '字']);
});

test('results stay the same when the word cache overflows', () => {
  const digit = shape('0', 2048).width;
  const prefix = shape('row-', 2048).width;
  for (let row = 0; row < 80_000; row++) {
    // Arimo kerns 11. The word joiner keeps the word from being shaped pair by pair.
    const text = `\u2060row-${String(row).replaceAll('1', 'o')}`;
    if (measureText(text, style).width !== prefix + digit * (text.length - 5)) expect.fail(text);
  }
  expect(measureText('Y A T A', style).width).toBe(6606);
});

test('text that is no string is refused', () => {
  expect(() => measureText(42 as never, style)).toThrow(/text must be a string; got 42/);
});
