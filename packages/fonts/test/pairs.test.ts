import { readFileSync } from 'node:fs';
import type { Typeface } from '@emquad/core';
import { type ShaperOptions, TEXT_END, UNSAFE_TO_BREAK } from '@emquad/core/internal';
import { FontCollection } from '@emquad/fonts';
import { fontBytes, packageFile } from '@emquad/test-support/font-files';
import { Seeded } from '@emquad/test-support/seeded';
import { udhrParagraphs } from '@emquad/test-support/udhr';
import { describe, expect, test } from 'vitest';
import { edited, faceOf, LATIN, reference, sourceSans, words } from './helpers.ts';

const inter = () =>
  readFileSync(packageFile('@fontsource-variable/inter/files/inter-latin-wght-normal.woff2'));

const range = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, index) => String.fromCharCode(first + index));
const ASCII = range(0x20, 0x7e);
const WIDER = [...ASCII, ...range(0xa0, 0x52f), ...range(0x2000, 0x2122), ...range(0x3000, 0x30ff)];

/** The records that pairs give for a text, or `undefined` where they leave it to HarfBuzz. */
function byPairs(face: Typeface, options: ShaperOptions) {
  const { pairs } = face.shaper(options);
  return (text: string) => {
    const records: number[] = [];
    let flag = 0;
    for (let at = 0; at < text.length; at++) {
      const letter = pairs?.shape(text.charCodeAt(at), text.charCodeAt(at + 1) || TEXT_END);
      if (!letter) return undefined;
      records.push(letter.glyph | flag, at, letter.advance, 0, 0);
      flag = letter.isKerned ? UNSAFE_TO_BREAK : 0;
    }
    return records;
  };
}

describe.each<[string, () => Uint8Array, Partial<ShaperOptions>]>([
  ['Arimo', () => fontBytes('Arimo'), {}],
  ['Tinos in Greek', () => fontBytes('Tinos'), { script: 'Grek' }],
  ['Noto Sans', () => fontBytes('Noto Sans'), {}],
  ['Noto Sans in Turkish', () => fontBytes('Noto Sans'), { language: 'tr' }],
  ['Noto Sans in Serbian', () => fontBytes('Noto Sans'), { script: 'Cyrl', language: 'sr' }],
  ['Noto Sans unkerned', () => fontBytes('Noto Sans'), { features: { kern: 0, liga: 0 } }],
  ['Noto Sans with fractions', () => fontBytes('Noto Sans'), { features: { frac: 1 } }],
  ['Noto Sans JP', () => fontBytes('Noto Sans JP'), { script: 'Kana', features: { palt: 1 } }],
  ['Source Sans', () => sourceSans('OTF/SourceSans3-It.otf'), { features: { dlig: 1, ordn: 1 } }],
  ['variable Source Sans', () => sourceSans('VF/SourceSans3VF-Upright.ttf'), {}],
  ['Inter', inter, {}],
])('in %s', (_, bytes, own) => {
  test('what pairs answer is what HarfBuzz gives, flags included', async () => {
    const face = await faceOf(bytes());
    const options = { ...LATIN, ...own };
    const [pairs, harfBuzz] = [byPairs(face, options), face.shaper(options)];
    const random = new Seeded(1);
    const known = WIDER.filter((character) => face.glyphFor(character.charCodeAt(0)) !== 0);
    const texts = [
      ...ASCII.flatMap((first) => ASCII.map((second) => first + second)),
      ...Array.from({ length: 6000 }, (_, round) =>
        Array.from({ length: 4 }, () => random.pick(round % 2 ? ASCII : known)).join(''),
      ),
    ];
    const answered = texts.filter((text) => pairs(text));
    expect(answered.length).toBeGreaterThan(texts.length / 5);
    const differs = (text: string) =>
      `${pairs(text)}` !== `${harfBuzz.shape(text, 0, text.length)}`;
    expect(answered.filter(differs)).toEqual([]);
  });
});

test('pairs answer for nearly all English words, but for no ligature or accent', async () => {
  const pairs = byPairs(await faceOf(fontBytes('Noto Sans')), LATIN);
  const left = udhrParagraphs('eng')
    .flatMap((text) => text.split(' '))
    .filter((word) => !pairs(word));
  expect(left.filter((word) => !/f[fil]/.test(word))).toEqual([]);
  for (const text of ['office', 'e\u0301', '1\u20442', 'a\u00ADb', '\u{1D400}', '漢']) {
    expect(pairs(text), text).toBeUndefined();
  }
});

test('pairs still answer after a great many others', async () => {
  const pairs = byPairs(await faceOf(fontBytes('Noto Sans')), LATIN);
  for (let round = 0; round < 300_000; round++) pairs('AV');
  expect(pairs('To')?.[2]).toBe(reference(fontBytes('Noto Sans'), 'To')[0].advance);
});

test('a face that is off its default setting has no pairs', async () => {
  const fonts = new FontCollection();
  const [{ family }] = await fonts.add(sourceSans('VF/SourceSans3VF-Upright.ttf'));
  expect(fonts.font(family, { weight: 650 }).typeface.shaper(LATIN).pairs).toBeUndefined();
});

describe('a rule that turns a into c before b', () => {
  const [a, b, c] = reference(fontBytes('Cousine'), 'abc').map(({ glyph }) => glyph);
  const classes = (glyph: number) => [1, glyph, 1, 1];

  /** Cousine with one lookup in `calt`, which may call on a second that turns a into c. */
  function withRule(type: number, subtable: number[]): Buffer {
    const scripts = Buffer.concat([words(1), Buffer.from('DFLT'), words(8, 4, 0, 0, -1, 1, 0)]);
    const features = Buffer.concat([words(1), Buffer.from('calt'), words(8, 0, 1, 0)]);
    const first = words(type, 0, 1, 8, ...subtable);
    const second = words(1, 0, 1, 8, 2, 8, 1, c, 1, 1, a);
    const header = words(1, 0, 10, 10 + scripts.length, 10 + scripts.length + features.length);
    const lookups = words(2, 6, 6 + first.length);
    return edited(fontBytes('Cousine'), (tables) => {
      tables.GSUB = Buffer.concat([header, scripts, features, lookups, first, second]);
    });
  }

  test.each([
    ['a ligature', 4, [1, 8, 1, 14, 1, 1, a, 1, 4, c, 2, b]],
    ['a context of glyphs', 5, [1, 8, 1, 14, 1, 1, a, 1, 4, 2, 1, b, 0, 1]],
    ['a context of classes', 5, [2, 12, 18, 2, 0, 28, 1, 1, a, 1, a, 2, 1, 2, 1, 4, 2, 1, 2, 0, 1]],
    ['a context of coverages', 5, [3, 2, 1, 14, 20, 0, 1, 1, 1, a, 1, 1, b]],
    ['a chain of glyphs', 6, [1, 8, 1, 14, 1, 1, a, 1, 4, 0, 1, 1, b, 1, 0, 1]],
    [
      'a chain of classes',
      6,
      [
        2,
        16,
        0,
        22,
        30,
        2,
        0,
        38,
        1,
        1,
        a,
        ...classes(a),
        ...classes(b),
        1,
        4,
        0,
        1,
        1,
        1,
        1,
        0,
        1,
      ],
    ],
    ['a chain of coverages', 6, [3, 0, 1, 18, 1, 24, 1, 0, 1, 1, 1, a, 1, 1, b]],
    ['a reverse chain', 8, [1, 14, 0, 1, 20, 1, c, 1, 1, a, 1, 1, b]],
  ])('leaves just that pair to HarfBuzz, as %s', async (_, type, subtable) => {
    const bytes = withRule(type, subtable);
    expect(reference(bytes, 'ab')[0].glyph).toBe(c);
    const pairs = byPairs(await faceOf(bytes), LATIN);
    expect(['ab', 'ba', 'ac', 'aa', 'a'].filter((text) => !pairs(text))).toEqual(['ab']);
  });

  test('leaves every a to HarfBuzz when it looks only backwards', async () => {
    const bytes = withRule(6, [3, 1, 24, 1, 18, 0, 1, 0, 1, 1, 1, a, 1, 1, b]);
    expect(reference(bytes, 'ba')[1].glyph).toBe(c);
    const pairs = byPairs(await faceOf(bytes), LATIN);
    expect(['ba', 'a', 'bc'].filter((text) => !pairs(text))).toEqual(['ba', 'a']);
  });
});
