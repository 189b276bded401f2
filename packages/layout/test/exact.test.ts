import { layoutText, prepare } from '@emquad/layout';
import { resolveSource, traitsIn, UNSPACED } from '@emquad/metrics/internal';
import { fontBytes } from '@emquad/test-support/font-files';
import { referenceShaper } from '@emquad/test-support/reference-shaper';
import { Seeded } from '@emquad/test-support/seeded';
import { udhrParagraphs } from '@emquad/test-support/udhr';
import { LineBreaker } from 'linebreak';
import { describe, expect, test } from 'vitest';
import { scanWords } from '../src/scan-words.ts';
import { wordBreaks } from '../src/word-breaks.ts';
import { arimo, fonts, placedGlyphs } from './helpers.ts';

const SIZE = 11;
// Only what one HarfBuzz call sets as emquad does: one script, one direction, one font.
const CASES: [family: string, code: string, foreign: RegExp][] = [
  ['Arimo', 'eng', /$^/],
  ['Tinos', 'eng', /$^/],
  ['Tinos', 'pol', /$^/],
  ['Arimo', 'ell_monotonic', /[a-z]/i],
  ['Tinos', 'ukr', /[a-z]/i],
  ['Noto Sans', 'vie', /$^/],
  ['Noto Sans Arabic', 'arb', /[\da-z\u0660-\u0669]/i],
  ['Noto Sans Hebrew', 'heb', /[\da-z]/i],
  ['Noto Sans Devanagari', 'hin', /[a-z]/i],
  ['Noto Sans Thai', 'tha', /[a-z]/i],
  ['Noto Sans Khmer', 'khm', /[a-z]/i],
];

describe.each(CASES)('%s setting %s', (family, code, foreign) => {
  const font = fonts.font(family);
  const shape = referenceShaper(fontBytes(family));
  const paragraphs = udhrParagraphs(code).filter(
    (text) => !foreign.test(text) && shape(text, SIZE).glyphs.every(({ glyph }) => glyph !== 0),
  );

  test.each([
    { width: 300, wrap: 'word' },
    { width: 97, wrap: 'word' },
    { width: 61, wrap: 'anywhere' },
  ] as const)('each line is what HarfBuzz makes of its text alone: %o', (box) => {
    expect(paragraphs.length).toBeGreaterThan(20);
    const faults: string[] = [];
    for (const text of paragraphs) {
      for (const line of layoutText(text, { font, size: SIZE, ...box }).lines) {
        const own = text.slice(line.start, line.end).replace(/[ \u200B]+$/, '');
        // Alone, a line of no letters would have no script and no direction.
        if (!/\p{L}/u.test(own)) continue;
        const expected = shape(own, SIZE);
        const glyphs = placedGlyphs(line);
        const agrees =
          Math.abs(line.width - expected.width) < 0.01 &&
          glyphs.length === expected.glyphs.length &&
          expected.glyphs.every(
            ({ glyph, x, y }, index) =>
              glyphs[index].glyph === glyph &&
              Math.abs(glyphs[index].x - line.x - x) < 0.01 &&
              Math.abs(glyphs[index].y - line.baseline - y) < 0.01,
          );
        if (!agrees) faults.push(own);
      }
    }
    expect(faults).toEqual([]);
  });

  test('measuring at width after width gives the size of the layout', () => {
    for (const text of paragraphs) {
      const paragraph = prepare(text, { font, size: SIZE });
      for (let width = 50; width < 500; width += 41.3) {
        const { lines, ...size } = paragraph.layout({ width });
        const expected = { width: size.width, height: size.height, lineCount: lines.length };
        expect(paragraph.measure({ width })).toEqual(expected);
      }
    }
  });

  test('laid out again in its measured size, text keeps its lines', () => {
    for (const [index, text] of paragraphs.entries()) {
      const paragraph = prepare(text, { font, size: SIZE });
      const first = paragraph.layout({ width: 60 + 3.7 * index });
      const again = paragraph.layout({ width: first.width, height: first.height });
      expect(again.lines.map(({ end }) => end)).toEqual(first.lines.map(({ end }) => end));
      expect(again.overflows).toBe(false);
    }
  });
});

test.each(['Arimo', 'Tinos'])('%s keeps its kerning against the space', (family) => {
  const shape = referenceShaper(fontBytes(family));
  const { width } = shape('Y A T A', 100);
  const apart = [...'Y A T A'].reduce((sum, letter) => sum + shape(letter, 100).width, 0);
  expect(apart - width).toBeGreaterThan(5);
  const layout = layoutText('Y A T A', { font: fonts.font(family), size: 100, width });
  expect(layout.lines).toHaveLength(1);
  expect(layout.width).toBeCloseTo(width, 4);
});

describe('the short cut between plain words', () => {
  const libraryBreaks = (text: string) => {
    const breaker = new LineBreaker(text);
    const graphemes = new Set(Array.from(new Intl.Segmenter().segment(text), ({ index }) => index));
    const breaks: number[] = [];
    for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) {
      if (next.position === text.length || graphemes.has(next.position)) breaks.push(next.position);
    }
    return breaks;
  };
  const ownBreaks = (text: string) => wordBreaks(resolveSource(text, [], { font: arimo }, false));

  test.each([
    'eng',
    'fra',
    'vie',
    'rus',
    'ell_polytonic',
    'hye',
    'arb',
    'heb',
    'hin',
    'tam',
    'kor',
    'jpn',
  ])('finds the breaks that linebreak finds in %s', (code) => {
    for (const text of udhrParagraphs(code)) expect(ownBreaks(text)).toEqual(libraryBreaks(text));
  });

  test('finds them around every ideograph, kana and wide punctuation mark', () => {
    for (let unit = 0x3000; unit < 0xa000; unit += 64) {
      const block = Array.from({ length: 64 }, (_, index) => String.fromCharCode(unit + index));
      const text = `漢${block.join('漢')}。${block.join('、')}`;
      expect(ownBreaks(text)).toEqual(libraryBreaks(text));
    }
  });

  test('sees no break beside any letter of Thai, Lao, Burmese or Khmer, as linebreak sees none', () => {
    const letters = Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit)).filter(
      (letter) => traitsIn(letter) & UNSPACED,
    );
    expect(letters.length).toBeGreaterThan(300);
    for (const letter of letters) {
      const text = `ก${letter}a${letter}1${letter}, ก${letter} ก`;
      const { breaks, irregular } = scanWords(text);
      expect([[...breaks, text.length], irregular], text).toEqual([libraryBreaks(text), []]);
    }
  });

  test.each([
    'abcéяאب\u060Cक\u094D   \'’,.;:-\n\r()"«»1$%/!?—\u00A0\u200B\u2060\u0301漢',
    '漢字漢字あっンー、。，「」 a1%$"\n\u200D\u3099\u3000',
  ])('finds them among punctuation too: %j', (alphabet) => {
    const characters = [...alphabet];
    const random = new Seeded(1);
    for (let round = 0; round < 20_000; round++) {
      const text = Array.from({ length: 14 }, () => random.pick(characters)).join('');
      expect(ownBreaks(text), JSON.stringify(text)).toEqual(libraryBreaks(text));
    }
  });
});
