import { layoutText } from '@emquad/layout';
import { StyledText } from '@emquad/styled';
import type { PdfReader } from '@emquad/test-support/pdf-readers';
import { udhrParagraphs } from '@emquad/test-support/udhr';
import { describe, expect, test } from 'vitest';
import { googleFont, readers, toPdf, words } from './helpers.ts';

const size = { width: 400, height: 200 };

async function copied(reader: PdfReader, text: string | StyledText, family: string, options = {}) {
  const layout = layoutText(text, { font: await googleFont(family), size: 14, ...options });
  return (await reader.text(await toPdf(size, (page) => layout.draw(page, 20, 20)))).trim();
}

describe.each(readers)('$name copies', (reader) => {
  test.each([
    ['ligatures', 'certified waffle office', 'Noto Sans', {}],
    ['letters without ligatures', 'certified', 'Noto Sans', { features: { liga: false } }],
    ['characters that no font has', 'x☃y♞z𓀀', 'Tinos', {}],
    ['what PDF strings escape', String.raw`(a\b)) \r %c`, 'Noto Sans', {}],
    ['characters that share a glyph', '5\u03a9 5\u2126 a;\u037e K\u212a', 'Noto Sans', {}],
    ['combining marks', 'Vie\u0323\u0302t q\u0301q\u0323\u0307', 'Noto Sans', {}],
    ['a letter-spaced word', 'MENU CARD', 'Noto Sans', { letterSpacing: 6 }],
    ['narrow text', 'half as wide', 'Noto Sans', { textRatio: 0.5 }],
    ['synthetic bold italic, once', 'Bold move', 'Tinos', { weight: 700, italic: true }],
    ['Arabic whose dots are glyphs', 'بنت ثابت', 'Noto Sans Arabic', {}],
    ['the lam-alef ligature', 'سلام الله', 'Noto Naskh Arabic', {}],
    ['Arabic with vowels', 'كَتَبَ الوَلَدُ دَرْسًا', 'Noto Naskh Arabic', {}],
    ['a reordered Devanagari conjunct', 'स्थिति', 'Noto Sans Devanagari', {}],
    ['a Tamil vowel in two parts', 'கொடு போ', 'Noto Sans Tamil', {}],
    ['stacked Thai marks', 'No. ชื่อ น้ำ', 'Noto Sans Thai', {}],
    ['Khmer subscripts', 'ខ្មែរ', 'Noto Sans Khmer', {}],
    ['Malayalam', 'കേരളം', 'Noto Sans Malayalam', {}],
    ['Telugu', 'పుస్తకం', 'Noto Sans Telugu', {}],
    ['Gujarati', 'ભાષા', 'Noto Sans Gujarati', {}],
  ])('%s', async (_, text, family, options) => {
    expect(await copied(reader, text, family, options)).toBe(text);
  });

  test('Hebrew with vowels', async () => {
    const text = 'בְּרֵאשִׁית בָּרָא לְךָ אֱלֹהִים';
    // PDFium swaps two marks on one letter, which means the same.
    expect((await copied(reader, text, 'Noto Sans Hebrew')).normalize()).toBe(text.normalize());
  });

  test('a word whose colour changes inside it', async () => {
    const text = new StyledText().append('Em').append('phasis', { fill: 'red' });
    expect(await copied(reader, text, 'Noto Sans')).toBe('Emphasis');
  });

  test('tabs and line ends as white space, and no unused soft hyphen', async () => {
    const text = await copied(reader, 'id\tqty\r\ntea\u00adspoon', 'Noto Sans');
    expect(words(text).sort()).toEqual(['id', 'qty', 'teaspoon']);
  });

  test('a column of vertical text', async () => {
    const options = { writingMode: 'vertical-rl' };
    expect(await copied(reader, '今日は、晴れです。', 'Noto Sans JP', options)).toBe(
      '今日は、晴れです。',
    );
  });
});

/** The share of the words that went in that came out. */
function recall(source: string[], copy: string[]): number {
  const counts = new Map<string, number>();
  for (const word of copy) counts.set(word, (counts.get(word) ?? 0) + 1);
  const take = (word: string) => {
    const count = counts.get(word) ?? 0;
    counts.set(word, count - 1);
    return count > 0;
  };
  return source.filter(take).length / source.length;
}

/** Words as ICU finds them, so that scripts without spaces have them too. */
function segments(text: string): string[] {
  const all = new Intl.Segmenter('en', { granularity: 'word' }).segment(text);
  return [...all].filter((part) => part.isWordLike).map((part) => part.segment);
}

test.each([
  ['vie', 'Noto Sans', 0.99],
  ['hin', 'Noto Sans Devanagari', 0.99],
  ['ben', 'Noto Sans Bengali', 0.99],
  ['tam', 'Noto Sans Tamil', 0.99],
  ['tel', 'Noto Sans Telugu', 0.99],
  ['mal', 'Noto Sans Malayalam', 0.99],
  ['guj', 'Noto Sans Gujarati', 0.99],
  ['tha', 'Noto Sans Thai', 0.99],
  ['khm', 'Noto Sans Khmer', 0.99],
  ['mya', 'Noto Sans Myanmar', 0.99],
  ['cmn_hans', 'Noto Sans SC', 0.99],
  ['jpn', 'Noto Sans JP', 0.99],
  ['arb', 'Noto Sans Arabic', 0.98],
  ['arb', 'Noto Naskh Arabic', 0.98],
  ['pes_1', 'Noto Naskh Arabic', 0.98],
  ['heb', 'Noto Sans Hebrew', 0.98],
  ['urd', 'Noto Nastaliq Urdu', 0.98],
])('the words of the declaration in %s come back from %s', async (code, family, least) => {
  const text = udhrParagraphs(code).slice(0, 15).join('\n');
  const layout = layoutText(text, { font: await googleFont(family), size: 11, width: 450 });
  const page = { width: 500, height: layout.height + 50 };
  const pdf = await toPdf(page, (surface) => layout.draw(surface, 25, 25));
  // Line by line, because a line end splits a word of an unspaced script in any reader.
  const source = layout.lines.flatMap(({ start, end }) => segments(text.slice(start, end)));
  for (const reader of readers) {
    const copy = await reader.text(pdf);
    const share = recall(source, segments(copy));
    if (process.env.EMQUAD_REPORT) console.log(code, family, reader.name, (100 * share).toFixed(1));
    expect.soft(share, reader.name).toBeGreaterThanOrEqual(least);
    expect.soft(copy.includes('\u2060'), reader.name).toBe(false);
  }
});
