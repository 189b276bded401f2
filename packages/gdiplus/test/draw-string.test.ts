import {
  drawString,
  StringFormatFlags as Flags,
  Font,
  FontStyle,
  HotkeyPrefix,
  measureCharacterRanges,
  StringDigitSubstitute,
  StringFormat,
  StringTrimming,
  TextRenderer,
} from '@emquad/gdiplus';
import { Graphics } from '@emquad/graphics';
import { PdfDocument } from '@emquad/pdf';
import { fontBytes } from '@emquad/test-support/font-files';
import { pdfjs, withPdfjs } from '@emquad/test-support/pdf-readers';
import { referenceShaper } from '@emquad/test-support/reference-shaper';
import { expect, test } from 'vitest';
import { ASCENT, CELL, canvas, FOOT, fonts, format, LINE, mono, near, PAD } from './support.ts';

const origin = { x: 0, y: 0 };

function draw(text, at, it?, font = mono) {
  const drawn = canvas();
  drawString(drawn.g, text, font, 'black', at, it);
  return drawn;
}

test.each([0, 1, 2])('alignment %d moves the padded box by halves of the spare room', (value) => {
  const [width, height] = [2 * CELL + 2 * PAD, LINE + FOOT];
  for (const size of [{}, { width: 200, height: 90 }, { width: 0, height: 90 }]) {
    for (const flags of [0, Flags.DirectionRightToLeft]) {
      const aligned = format(flags, { alignment: value, lineAlignment: value });
      const [run] = draw('ab', { x: 100, y: 50, ...size }, aligned).runs;
      const x = 100 + PAD + (((size.width ?? 0) - width) * (flags ? 2 - value : value)) / 2;
      const y = 50 + ASCENT + (((size.height ?? 0) - height) * value) / 2;
      expect(run).toMatchObject(near({ x, y }));
    }
  }
});

test('the line gap goes below the text, and glyphs are spaced but not widened', () => {
  const { runs } = draw('dd\nd', origin, null, new Font(fonts, 'Arial', 12));
  expect(runs[0]).toMatchObject(near({ y: 1854 / 128, textRatio: 1 }));
  expect(runs[1]).toMatchObject(near({ y: (1854 + 2355) / 128 }));
  expect(runs[0].positions[2]).toBeCloseTo((12 * 1173) / 2048, 5);
});

test('tracking parts no joined letters and moves no mark off its letter', () => {
  for (const [family, text] of [
    ['Noto Sans Arabic', 'مُحَمَّد'],
    ['Arimo', 'q\u0303'],
  ]) {
    const [{ positions }] = draw(text, origin, null, new Font(fonts, family, 48)).runs;
    const { glyphs } = referenceShaper(fontBytes(family))(text, 48);
    expect(glyphs.length).toBeGreaterThan(1);
    glyphs.forEach(({ x }, index) => {
      expect(positions[2 * index] - positions[0]).toBeCloseTo(x - glyphs[0].x, 3);
    });
  }
});

test.each([
  ['None', 'one two'],
  ['Character', 'one two thr'],
  ['Word', 'one two'],
  ['EllipsisCharacter', 'one two th…'],
  ['EllipsisWord', 'one two…'],
  ['EllipsisPath', 'one two …/z'],
])('trimming %s leaves %j', (name, expected) => {
  const box = { ...origin, width: 11 * CELL + 2 * PAD, height: LINE };
  const trimmed = format(0, { trimming: StringTrimming[name] });
  expect(draw('one two three/z', box, trimmed).lines()).toEqual([expected]);
});

test('text is clipped to its box unless NoClip is set, and the clip does not last', () => {
  const box = { ...origin, width: 40, height: 12 };
  const clipped = draw('MMMM', box, format(Flags.NoWrap, { trimming: 0 }));
  const { x, y, width, height } = clipped.ink();
  expect([x + width, y + height]).toEqual([40, 12]);
  clipped.g.fillRectangle({ x: 90, y: 0, width: 10, height: 5 }, 'black');
  expect(clipped.ink().width).toBe(100 - x);
  const whole = draw('MMMM', box, format(Flags.NoWrap | Flags.NoClip, { trimming: 0 })).ink();
  expect(whole.width).toBeGreaterThan(3 * CELL);
});

test.each([
  [Flags.DirectionVertical, 1],
  [Flags.DirectionVertical | Flags.DirectionRightToLeft, -1],
])('with flags %d, columns follow in direction %d', (flags, sign) => {
  const { runs, ink } = draw('a\nb', { x: 100, y: 0 }, format(flags));
  expect(runs[1].x - runs[0].x).toBeCloseTo(sign * LINE);
  expect(runs[0]).toMatchObject({ sideways: true, ...near({ y: PAD }) });
  expect(Math.sign(ink().x - 100)).toBe(sign);
});

test('tab stops are distances in page units', () => {
  const tabs = format();
  tabs.setTabStops(10, [50, 40]);
  const { runs } = draw('a\tb\tc\td', origin, tabs);
  expect(runs.map(({ x }) => Math.round(x - PAD))).toEqual([0, 60, 100, 120]);
});

test('a hotkey is underlined only with Show, and only the first', () => {
  const hotkeys = (hotkeyPrefix) => draw('a&&&b&c', origin, format(0, { hotkeyPrefix }));
  const below = { x: 0, y: Math.ceil(ASCENT) + 2, width: 400, height: 20 };
  expect(hotkeys(HotkeyPrefix.None).lines()).toEqual(['a&&&b&c']);
  expect(hotkeys(HotkeyPrefix.Hide).lines()).toEqual(['a&bc']);
  expect(hotkeys(HotkeyPrefix.Hide).ink(below)).toBeUndefined();
  const { x, width } = hotkeys(HotkeyPrefix.Show).ink(below);
  expect(Math.abs(x - PAD - 2 * CELL) + Math.abs(width - CELL)).toBeLessThan(2);
});

test.each([FontStyle.Underline, FontStyle.Strikeout])('style %d draws a rule', (style) => {
  const font = new Font(fonts, 'Courier New', 18, style);
  const { width } = draw('   ', origin, format(Flags.MeasureTrailingSpaces), font).ink();
  expect(Math.abs(width - 3 * CELL)).toBeLessThan(1.5);
});

test.each([
  [0x0c01, 'National', '١٩'],
  [0x1801, 'National', '19'],
  [0x1801, 'Traditional', '١٩'],
  [0x0429, 'National', '۱۹'],
  [0x041e, 'Traditional', '๑๙'],
  [0x0409, 'Traditional', '19'],
  [0x0c01, 'None', '19'],
  [0x0c01, 'User', '19'],
])('language %d with %s digits shows %s', (language, method, expected) => {
  const digits = format();
  digits.setDigitSubstitution(language, StringDigitSubstitute[method]);
  expect(draw('19', origin, digits).lines()[0].replaceAll('\u200E', '')).toBe(expected);
});

test('Arabic digits leave numbers in their order', () => {
  const digits = format(Flags.NoClip);
  digits.setDigitSubstitution(0x0c01, StringDigitSubstitute.National);
  digits.setMeasurableCharacterRanges([0, 1, 5, 6].map((first) => ({ first, length: 1 })));
  const regions = measureCharacterRanges(canvas().g, '10 - 20', mono, origin, digits);
  const lefts = regions.map(({ bounds }) => bounds.x);
  expect(lefts).toEqual([...new Set(lefts)].sort((a, b) => a - b));
});

test("a format's language picks letterforms", () => {
  const glyph = (language) =>
    draw('б', origin, new StringFormat(0, language), new Font(fonts, 'Arial', 9)).runs[0].glyphs[0];
  expect(glyph(0x281a)).not.toBe(glyph(0x0419));
});

test('DisplayFormatControl shows a sign for each control', () => {
  const { lines } = draw('a\u200Eb\u200Cc', origin, format(Flags.DisplayFormatControl));
  expect(lines()[0].replace(/\p{Cf}/gu, '')).toBe('a→b¦c');
});

test('a PDF holds the font once for all kinds of spacing, and gives the text back', async () => {
  const pdf = await PdfDocument.create();
  const g = new Graphics(pdf.addPage({ width: 300, height: 150 }), { unit: 'px' });
  const font = new Font(fonts, 'Arial', 11);
  drawString(g, 'Tracked text', font, 'black', origin);
  drawString(g, 'Exact text', font, 'black', { x: 0, y: 40 }, StringFormat.genericTypographic);
  TextRenderer.drawText(g, 'Whole pixels', font, { x: 0, y: 80 }, 'black');
  const bytes = await pdf.save();
  const used = await withPdfjs(bytes, async (document) => {
    const { styles } = await (await document.getPage(1)).getTextContent();
    return Object.keys(styles);
  });
  expect(used).toHaveLength(1);
  expect((await pdfjs.text(bytes)).trim()).toBe('Tracked text\nExact text\nWhole pixels');
});
