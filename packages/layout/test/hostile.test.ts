import { layoutText, type ParagraphOptions } from '@emquad/layout';
import { Seeded } from '@emquad/test-support/seeded';
import { expect, test } from 'vitest';
import { arimo, placedGlyphs } from './helpers.ts';

const FORMATS: Partial<ParagraphOptions>[] = [
  {},
  { width: 0 },
  { width: 200, lineBreaking: 'optimal', align: 'justify' },
  { width: 200, wrap: 'anywhere', letterSpacing: 1 },
  { width: 200, maxLines: 1, trim: 'middle' },
  { width: 200, wrap: 'none', trim: 'start', trailingSpaces: 'measure' },
  { height: 200, writingMode: 'vertical-rl' },
];

function expectWhole(text: string, format: Partial<ParagraphOptions>) {
  const layout = layoutText(text, { font: arimo, ...format });
  expect(layout.rest?.start ?? text.length).toBe(layout.lines.at(-1)?.end);
  const { ink, width, height } = layout;
  const numbers = [width, height, ...Object.values(ink), layout.caret(layout.hitTest(9, 9)).x];
  expect(numbers.every(Number.isFinite)).toBe(true);
  expect(placedGlyphs(layout).every(({ x, y }) => Number.isFinite(x + y))).toBe(true);
}

test.each([
  ['combining marks', `a${'\u0301\u0323'.repeat(2500)}`],
  ['joined consonants', 'क्'.repeat(2500)],
  ['joined emoji', '👩\u200D'.repeat(1500)],
  ['nested isolates', '\u2067a\u2066א'.repeat(1200)],
  ['unclosed isolates', `${'\u2068'.repeat(5000)}א`],
  ['unclosed brackets', `א${'('.repeat(5000)}`],
  ['NULs', '\0'.repeat(3000)],
  ['lone surrogates', '\uD800'.repeat(3000)],
  ['tabs', '\t'.repeat(3000)],
  ['tabs with marks', '\t\u0301'.repeat(1500)],
  ['soft hyphens', '\u00AD'.repeat(3000)],
])('thousands of %s are laid out whole', (_, text) => {
  for (const format of FORMATS) expectWhole(text, format);
});

test('so is any string of awkward code units', () => {
  const units = [
    ...'aA  \t\n\r\0\u00AD\u0301\u200B\u200D\u202E\u2067\u2069\uFE0F\uFFFC\uFFFFאبक्ก漢(-/',
    ...['\uD83D', '\uDE00', '\uD83C', '\uDDF5', '\uDB40', '\uDC41'],
  ];
  const random = new Seeded(11);
  for (let round = 0; round < Number(process.env.EMQUAD_PROPERTY_ROUNDS ?? 2000); round++) {
    const anyUnit = () => String.fromCharCode(random.below(0x10000));
    const length = 1 + random.below(24);
    const parts = Array.from({ length }, () =>
      random.chance(0.1) ? anyUnit() : random.pick(units),
    );
    const format = { ...random.pick(FORMATS), size: random.pick([12, 60]) };
    expect(
      () => expectWhole(parts.join(''), format),
      JSON.stringify([parts.join(''), format]),
    ).not.toThrow();
  }
});

test('text past the limit is refused, unless the limit is raised', () => {
  expect(() => layoutText('a'.repeat(2_000_001), { font: arimo })).toThrow(
    expect.objectContaining({
      code: 'limit-exceeded',
      message: expect.stringContaining('maxTextLength'),
    }),
  );
  const text = `${' '.repeat(2_000_000)}\n`;
  expect(layoutText(text, { font: arimo, maxTextLength: Infinity }).lines).toHaveLength(1);
});
