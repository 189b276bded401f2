import { FontCollection } from '@emquad/fonts';
import { type Layout, layoutText } from '@emquad/layout';
import { StyledText } from '@emquad/styled';
import { fontBytes } from '@emquad/test-support/font-files';
import { referenceShaper } from '@emquad/test-support/reference-shaper';
import { describe, expect, test } from 'vitest';
import { arimo, fonts, mono, near, placedGlyphs, tinos } from './helpers.ts';

const arabic = fonts.font('Noto Sans Arabic');
const glyphsOf = (layout: Layout) => placedGlyphs(layout).map(({ glyph }) => glyph);

/** The characters as they stand from left to right. */
function visual(layout: Pick<Layout, 'runs'>, text: string): string {
  const clusters = new Set(placedGlyphs(layout).map(({ cluster }) => cluster));
  return String.fromCodePoint(...Array.from(clusters, (at) => text.codePointAt(at) ?? 0));
}

describe('right to left', () => {
  test.each([
    ['חדר 708', '708 רדח'],
    ['رقم 708', '708 مقر'],
    ['ab אבג de', 'ab גבא de'],
    ['א😀ב', 'ב😀א'],
    ['\u{1E900}\u{1E901} 1', '1 \u{1E901}\u{1E900}'],
  ])('%s is ordered by UAX #9', (text, expected) => {
    expect(visual(layoutText(text, mono), text)).toBe(expected);
  });

  test('a given direction overrules the first letter', () => {
    expect(visual(layoutText('ab!', { ...mono, direction: 'rtl' }), 'ab!')).toBe('!ab');
    expect(visual(layoutText('אב!', { ...mono, direction: 'ltr' }), 'אב!')).toBe('בא!');
  });

  test('brackets are mirrored, and enclose the Latin inside Arabic', () => {
    const { runs } = layoutText('ملف (abc) جديد', { font: arimo });
    const latin = runs.filter(({ typeface }) => typeface === arimo.typeface);
    const expected = [...' (abc) '].map((letter) => arimo.typeface.glyphFor(letter.charCodeAt(0)));
    expect(latin.flatMap(({ glyphs }) => [...glyphs])).toEqual(expected);
  });

  test('lines break in logical order, with the first word at the top right', () => {
    const text = 'אחת שתיים שלוש ארבע';
    const { lines } = layoutText(text, { ...mono, width: 95 });
    expect(lines.map((line) => visual(line, text))).toEqual(['םייתש תחא', 'עברא שולש']);
    expect(lines[0].x).toBeCloseTo(5);
  });

  test.each([{ fill: 'red' }, { size: 20 }])('Arabic keeps its joins across %o', (style) => {
    const plain = layoutText('مكتبة', { font: arabic });
    const styled = layoutText(new StyledText('مكتبة').style(2, 3, style), { font: arabic });
    expect(styled.runs).toHaveLength(3);
    expect(glyphsOf(styled)).toEqual(glyphsOf(plain));
  });
});

describe('shaping', () => {
  test('a change of colour alone moves no glyph', () => {
    const text = new StyledText('WAVY Toy A office').styleMatches(/[AoY]|fi/g, { fill: 'red' });
    for (const font of [tinos, fonts.font('Noto Sans')]) {
      const [styled, plain] = [text, text.text].map((each) => layoutText(each, { font }));
      expect(placedGlyphs(styled)).toEqual(near(placedGlyphs(plain)));
    }
  });

  test('each script in a string is shaped as itself', () => {
    const font = fonts.font('Noto Sans Thai');
    const { runs } = layoutText('No. ชื่อ', { font, size: 100 });
    const { glyphs } = referenceShaper(fontBytes('Noto Sans Thai'))('ชื่อ', 100);
    expect([...runs[1].positions]).toEqual(near(glyphs.flatMap(({ x, y }) => [x, y])));
  });

  test.each([
    ['Malayalam', 'കേരളം'],
    ['Telugu', 'పుస్తకం'],
    ['Gujarati', 'ભાષા'],
    ['Khmer', 'ខ្មែរ'],
  ])('%s sits where HarfBuzz puts it', async (script, text) => {
    const bytes = fontBytes(`Noto Sans ${script}`);
    const own = new FontCollection();
    const font = own.font((await own.add(bytes))[0]);
    const layout = layoutText(text, { font, size: 100, verticalAlign: 'baseline' });
    expect(placedGlyphs(layout)).toEqual(near(referenceShaper(bytes)(text, 100).glyphs));
  });

  test('features and language hold for one span', () => {
    const font = fonts.font('Noto Sans');
    const text = new StyledText('fi ').append('fi', { features: { liga: false } });
    expect(layoutText(text, { font }).runs.map(({ glyphs }) => glyphs.length)).toEqual([2, 2]);
    const serbian = layoutText(new StyledText('б').append('б', { language: 'sr' }), { font });
    expect(new Set(glyphsOf(serbian)).size).toBe(2);
  });

  test.each([
    ['a cursive word', 'مكتبة'],
    ['a conjunct', 'स्थि'],
    ['a letter and its marks', 'q\u0323\u0307'],
  ])('letter spacing does not split %s', (_, text) => {
    const [spaced, plain] = [5, 0].map((letterSpacing) =>
      layoutText(text, { font: arimo, letterSpacing }),
    );
    expect(placedGlyphs(spaced)).toEqual(near(placedGlyphs(plain)));
  });
});

describe('fallback', () => {
  const families = ({ runs }: Layout) =>
    runs.map(({ text, start, end, typeface }) => [text.slice(start, end), typeface.family]);

  test('each cluster takes the first font that has it, on one baseline', () => {
    const font = fonts.font('Noto Sans Thai', { fallback: ['Tinos'] });
    const layout = layoutText('Tea 茶 чай', { font });
    expect(families(layout).filter(([text]) => text !== ' ')).toEqual([
      ['Tea ', 'Noto Sans Thai'],
      ['茶', 'Noto Sans JP'],
      ['чай', 'Tinos'],
    ]);
    expect(new Set(layout.runs.map(({ y }) => y)).size).toBe(1);
  });

  test('a base goes with its mark', () => {
    const layout = layoutText('a\u25CC\u0E31', { font: arimo });
    expect(families(layout)).toEqual([
      ['a', 'Arimo'],
      ['\u25CC\u0E31', 'Noto Sans Thai'],
    ]);
  });

  test('a standard font falls back outside its own characters', () => {
    const layout = layoutText('Łąka ≥ ж\nok', { font: fonts.font('Helvetica') });
    expect(layout.missing).toEqual([]);
    expect(glyphsOf(layout)).not.toContain(0);
  });

  test('what no font has is drawn as the missing glyph and listed, or refused', () => {
    const layout = layoutText('xԵy🦆🦆', { font: arimo });
    expect(layout.missing).toEqual(['Ե', '🦆']);
    expect(glyphsOf(layout).filter((glyph) => glyph === 0)).toHaveLength(3);
    expect(() => layoutText('x🦆', { font: arimo, missingGlyphs: 'error' })).toThrow(
      expect.objectContaining({
        code: 'missing-glyph',
        message: expect.stringContaining('U+1F986'),
      }),
    );
  });

  test('control and ignorable characters draw nothing', () => {
    const layout = layoutText('a\0\u0007\u200D\u2060\uFEFF\u202A\uFE0Fb', mono);
    expect(placedGlyphs(layout).map(({ x }) => x)).toEqual(near([0, 10]));
    expect(layout.missing).toEqual([]);
  });

  test.each(['Helvetica', 'Noto Sans Thai'])(
    '%s makes the special spaces that it lacks',
    (name) => {
      const font = fonts.font(name);
      const width = (text: string) => layoutText(text, { font, size: 100 }).width;
      expect(font.typeface.glyphFor(0x2003)).toBe(0);
      expect(width('1\u20031') - width('11')).toBeCloseTo(100);
      expect(width('1\u202F1') - width('11')).toBeCloseTo((width('1 1') - width('11')) / 2, 0);
      const layout = layoutText('a 7\u202F450\u00A0kg', {
        font,
        width: width('a 7 450') * 0.12 + 10,
      });
      expect(layout.lines.map(({ start }) => start)).toEqual([0, 2]);
      expect(layout.missing).toEqual([]);
    },
  );
});
