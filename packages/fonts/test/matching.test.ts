import { FontCollection } from '@emquad/fonts';
import { fontBytes } from '@emquad/test-support/font-files';
import { describe, expect, test } from 'vitest';
import { collectionOf, disguised, failure } from './helpers.ts';

const weights = (...values: number[]) =>
  collectionOf(...values.map((weight) => disguised('Test', `W${weight}`, { weight })));

describe('a name', async () => {
  const narrow = { widthClass: 3, subfamily: 'Arial Narrow' };
  const fonts = await collectionOf(
    disguised('Arial', 'Book'),
    disguised('Arial', 'Narrow', narrow),
    disguised('Arial', 'Narrow Bold Italic', { ...narrow, weight: 700, italic: true }),
    'Arimo',
  );

  test.each([
    ['Arial', {}, 'Arial Book'],
    ['ARIAL', { stretch: 75 }, 'Arial Narrow'],
    ['arial narrow bold italic', {}, 'Arial Narrow Bold Italic'],
    ['Arial-NarrowBoldItalic', {}, 'Arial Narrow Bold Italic'],
    ['Arial Narrow', { weight: 700, italic: true }, 'Arial Narrow Bold Italic'],
    ['Arial Regular', {}, 'Arial Book'],
  ])('"%s" with %j finds %s', (name, options, fullName) => {
    expect(fonts.font(name, options).typeface.fullName).toBe(fullName);
  });

  test('that is unknown is an error with the nearest ones', () => {
    expect(failure(() => fonts.font('Arimmo'))).toMatchObject({
      code: 'font-not-found',
      message: expect.stringMatching(/"Arimmo".*nearest names: "Arimo"/),
    });
    expect(failure(() => fonts.font('Arimo', { fallback: ['Nope'] })).message).toContain('"Nope"');
  });

  test('that is near an alias suggests it, but only if it would work', async () => {
    const [withTinos, without] = [await collectionOf('Tinos'), await collectionOf('Arimo')];
    expect(failure(() => withTinos.font('Times New Romen')).message).toContain(
      'names: "Times New Roman"',
    );
    expect(failure(() => without.font('Times New Romen')).message).not.toContain('New Roman');
  });

  test.each(['Times New Roman', 'serif', 'Tinos Bold'])(
    '"%s" points to the stock fonts',
    (name) => {
      expect(failure(() => fonts.font(name)).message).toContain('addStockFonts');
    },
  );

  test('goes to the face that was added last, and to no other collection', async () => {
    const own = await collectionOf('Tinos');
    const first = own.font('Tinos');
    const [second] = await own.add(fontBytes('Tinos'));
    expect(own.font('Tinos').typeface).toBe(second);
    expect(first.typeface).not.toBe(second);
    expect(failure(() => new FontCollection().font('Tinos')).code).toBe('font-not-found');
  });
});

describe("CSS's matching", () => {
  test.each([
    [400, [300, 500], 500],
    [400, [300, 600], 300],
    [450, [400, 500], 500],
    [500, [100, 600], 100],
    [350, [100, 400], 100],
    [300, [400, 900], 400],
    [600, [500, 900], 900],
    [900, [300, 600], 600],
  ])('gives weight %i, among %j, %i', async (weight, available, expected) => {
    expect((await weights(...available)).font('Test', { weight }).typeface.weight).toBe(expected);
  });

  test('goes by stretch, then slope, then weight', async () => {
    const fonts = await collectionOf(
      disguised('Test', 'Condensed Italic', { widthClass: 3, italic: true }),
      disguised('Test', 'Wide', { widthClass: 7 }),
      disguised('Test', 'Wide Black Italic', { widthClass: 7, weight: 900, italic: true }),
    );
    const match = (options) => fonts.font('Test', options).typeface.fullName;
    expect(match({})).toBe('Test Condensed Italic');
    expect(match({ stretch: 101 })).toBe('Test Wide');
    expect(match({ stretch: 200, italic: true })).toBe('Test Wide Black Italic');
  });
});

describe('a style that the family lacks', async () => {
  const fonts = await collectionOf('Tinos', fontBytes('Tinos', '700Bold'), 'Arimo');

  test.each([
    ['Arimo', { weight: 700, italic: true }, true, true],
    ['Arimo', { weight: 500 }, false, false],
    ['Tinos', { weight: 900, italic: true }, false, true],
    ['Arimo', { weight: 700, italic: true, synthesize: false }, false, false],
  ])('is synthesised, or not, for %s %j', (name, options, syntheticBold, syntheticItalic) => {
    expect(fonts.font(name, options)).toMatchObject({ syntheticBold, syntheticItalic });
  });

  test('is found by derive, which keeps the other choices', () => {
    const bold = fonts.font('Tinos', { italic: true, embed: false }).derive({ weight: 700 });
    expect(bold).toMatchObject({ embed: false, syntheticItalic: true, typeface: { weight: 700 } });
    expect(bold.derive({ family: 'Arimo' })).toMatchObject({
      syntheticBold: true,
      syntheticItalic: true,
      typeface: { family: 'Arimo' },
    });
  });
});

test.each([
  [{ weight: Number.NaN }, /weight.*NaN/],
  [{ weight: 'bold' }, /weight.*"bold"/],
  [{ stretch: -1 }, /stretch.*-1/],
  [{ italic: 1 }, /italic.*1/],
  [{ embed: 'yes' }, /embed.*"yes"/],
  [{ fallback: 'Arimo' }, /fallback.*"Arimo"/],
  [{ variations: { wght: Infinity } }, /wght.*Infinity/],
])('the options %j are refused', (options, message) => {
  expect(failure(() => new FontCollection().font('Helvetica', options))).toMatchObject({
    code: 'invalid-argument',
    message: expect.stringMatching(message),
  });
});

test('the list describes every face, or those that cover a text', async () => {
  const fonts = await collectionOf(fontBytes('Tinos', '700Bold_Italic'), 'Noto Sans Thai');
  expect(fonts.list()).toMatchObject([
    { family: 'Tinos', weight: 700, italic: true, stretch: 100, source: 'added' },
    { postScriptName: 'NotoSansThai-Regular', hasColor: false, axes: [] },
  ]);
  const covering = (text: string) => fonts.list({ covering: text }).map(({ family }) => family);
  expect(covering('чай\n\u200d')).toEqual(['Tinos']);
  expect(covering('No. ชื่อ')).toEqual(['Noto Sans Thai']);
  expect(covering('чชื่')).toEqual([]);
});
