import { readFileSync } from 'node:fs';
import { layoutText } from '@emquad/layout';
import { StyledText } from '@emquad/styled';
import type { PdfReader } from '@emquad/test-support/pdf-readers';
import { difference } from '@emquad/test-support/pixels';
import { lacks } from '@emquad/test-support/programs';
import { describe, expect, test } from 'vitest';
import { type Draw, googleFont, loadFont, readers, toBitmap, toPdf, words } from './helpers.ts';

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
    ['Arabic that ends in a number', 'رقم 708', 'Noto Naskh Arabic', {}],
    ['a line of sideways text', 'Just sideways', 'Noto Sans', { writingMode: 'vertical-rl' }],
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

  test('an Arabic line whose colour changes inside a word, in order', async () => {
    const text = new StyledText().append('كت').append('اب', { fill: 'red' }).append(' جديد');
    expect(await copied(reader, text, 'Noto Naskh Arabic')).toBe('كتاب جديد');
  });

  test.each([
    ['at a soft hyphen', 'tea\u00adspoon', {}],
    ['by a hyphenator', 'teaspoon', { hyphenate: () => ['tea', 'spoon'] }],
  ])('a word that is divided %s', async (_, text, options) => {
    // Poppler joins the word, and PDFium marks the place for its search and clipboard.
    const expected = { poppler: 'teaspoon', 'pdf.js': 'tea-\nspoon', PDFium: 'tea\ufffespoon' };
    const copy = await copied(reader, text, 'Noto Sans', { width: 48, ...options });
    expect(expected).toMatchObject({ [reader.name]: copy });
  });

  test.each([
    ['word', /^one two…$/],
    ['start', /^….* four$/],
    ['middle', /^one.*….*our$/],
  ])('only what shows of a line with trim: %s', async (trim, shown) => {
    const options = { width: 75, maxLines: 1, trim };
    const copy = await copied(reader, 'one two three four', 'Noto Sans', options);
    expect(copy).toMatch(shown);
    expect(copy).not.toContain('two three');
  });

  test('vertical text with a sideways word, column by column', async () => {
    const text = '今日は、Type晴れ。\n明日は雨です';
    const copy = await copied(reader, text, 'Noto Sans JP', { writingMode: 'vertical-rl' });
    expect(words(copy).join('')).toBe(words(text).join(''));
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

const ADLAM = '/usr/share/fonts/truetype/noto/NotoSansAdlam-Regular.ttf';

test.skipIf(lacks(ADLAM))(
  'Adlam, which readers take for left-to-right, copies forwards',
  async () => {
    const text = '𞤀𞤣𞤤𞤢𞤥 𞤆𞤵𞤤𞤢𞤪';
    const layout = layoutText(text, { font: await loadFont(readFileSync(ADLAM)), size: 28 });
    const draw: Draw = (page) => layout.draw(page, 20, 20);
    const pdf = await toPdf(size, draw);
    for (const reader of readers) {
      expect((await reader.text(pdf)).trim(), reader.name).toBe(text);
      const page = await reader.render(pdf, { dpi: 144 });
      expect(difference(page, toBitmap(size, 144, draw), 8), reader.name).toBeLessThan(0.25);
    }
  },
);
