import {
  StringFormatFlags as Flags,
  Font,
  HotkeyPrefix,
  measureCharacterRanges,
  measureString,
  StringDigitSubstitute,
  StringFormat,
  StringTrimming,
} from '@emquad/gdiplus';
import { fontBytes } from '@emquad/test-support/font-files';
import { referenceShaper } from '@emquad/test-support/reference-shaper';
import { describe, expect, test } from 'vitest';
import { CELL, canvas, FOOT, fonts, format, LINE, mono, near, PAD } from './support.ts';

const { g } = canvas();
const typographic = StringFormat.genericTypographic;
const columns = (count) => count * CELL + 2 * PAD;
const counts = (size) => [size.charactersFitted, size.linesFilled];

describe('figures from Windows', () => {
  // GDI+ counts in 32-bit floats: it gives two answers for the width of "d".
  test.each([
    ['d', 13.289278],
    ['d ', 13.289277],
    [' d', 17.485891],
  ])('%j in Arial 11 pt', (text, width) => {
    const measured = measureString(g, text, new Font(fonts, 'Arial', 11)).width;
    expect(Math.abs(measured - width)).toBeLessThan(4e-6);
  });

  test('"a" in Courier New 8 pt on a printer', () => {
    const printer = canvas({ unit: 'in/100', dpi: 600 }).g;
    const { width } = measureString(printer, 'a', new Font(fonts, 'Courier New', 8));
    expect(Math.trunc(width * 10) / 10).toBe(10.5);
  });
});

describe('size', () => {
  test('the typographic format is exact, and the default one padded and tracked', () => {
    const font = new Font(fonts, 'Arial', 9);
    const exact = referenceShaper(fontBytes('Arimo'))('Label', 12).width;
    expect(measureString(g, 'Label', font, 0, typographic).width).toBeCloseTo(exact, 6);
    expect(measureString(g, 'Label', font).width).toBeCloseTo(1.03 * exact + 4, 1);
    const copy = new StringFormat(typographic);
    expect(measureString(g, 'Label', font, 0, copy).width).toBeCloseTo(exact, 6);
  });

  test('Latin is a sum of advances, with no kerning', () => {
    const width = (text) =>
      measureString(g, text, new Font(fonts, 'Arial', 9), 0, typographic).width;
    expect(width('AV')).toBeCloseTo(width('A') + width('V'), 6);
  });

  test('Arabic is measured in its joined forms', () => {
    const font = new Font(fonts, 'Noto Sans Arabic', 11);
    const em = (11 * 96) / 72;
    const joined = referenceShaper(fontBytes('Noto Sans Arabic'))('كتاب جديد', em).width;
    expect(measureString(g, 'كتاب جديد', font, 0, typographic).width).toBeCloseTo(joined, 4);
    expect(measureString(g, 'كتاب جديد', font).width).toBeCloseTo(1.03 * joined + em / 3, 1);
  });

  test('only a lone line leaves out the line gap', () => {
    const height = (text) => measureString(g, text, new Font(fonts, 'Arial', 12)).height;
    expect(height('M')).toBeCloseTo((16 * 2288) / 2048 + 2);
    expect(height('M\n')).toBeCloseTo((16 * 2355) / 2048 + 2);
    expect(height('M\nM')).toBeCloseTo((32 * 2355) / 2048 + 2);
  });

  test('a size in points is physical, and one in pixels counts in page units', () => {
    const scaled = canvas({ unit: 'in', pageScale: 2 }).g;
    const points = new Font(fonts, 'Courier New', 18);
    expect(measureString(scaled, 'abc', points).width).toBeCloseTo(columns(3) / 192, 6);
    expect(measureString(scaled, 'abc', mono).width).toBeCloseTo(columns(3), 6);
  });

  test('spaces count before text, and after it only when asked', () => {
    expect(measureString(g, ' a  ', mono).width).toBeCloseTo(columns(2));
    const trailing = format(Flags.MeasureTrailingSpaces);
    expect(measureString(g, ' a  ', mono, 0, trailing).width).toBeCloseTo(columns(4));
    for (const text of [' ', '     ']) {
      expect(measureString(g, text, mono).width).toBeCloseTo(columns(1));
    }
    const ems = measureString(
      g,
      '\u2003\u2003\u2003',
      new Font(fonts, 'Arial', 12),
      0,
      typographic,
    );
    expect(ems).toMatchObject(near({ width: 16, charactersFitted: 3, linesFilled: 1 }));
  });

  test.each(['', null])('%j has no size, even with no font', (text) => {
    expect(measureString(g, text, null)).toMatchObject({ width: 0, height: 0, linesFilled: 0 });
  });

  test('vertical text swaps the sides', () => {
    const size = measureString(g, 'abc\nd', mono, 0, format(Flags.DirectionVertical));
    expect(size).toMatchObject(near({ width: 2 * LINE + FOOT, height: columns(3) }));
  });

  test('NoFontFallback reports what the font lacks', () => {
    expect(measureString(g, 'a日', mono).missing).toEqual([]);
    expect(measureString(g, 'a日', mono, 0, format(Flags.NoFontFallback)).missing).toEqual(['日']);
  });
});

describe('fitting', () => {
  test.each(['px', 'pt', 'mm', 'in', 'in/100', 'in/300'])('wrapped text counts in %s', (unit) => {
    const { g } = canvas({ unit });
    const font = new Font(fonts, 'Courier New', 11);
    const { width } = measureString(g, 'ab', font);
    expect(counts(measureString(g, 'ab cd ef', font, width))).toEqual([8, 3]);
  });

  test.each([
    ['M\n', [2, 1]],
    ['M\n\n', [3, 2]],
    ['M\n\nM', [4, 3]],
  ])('a final newline starts no line in %j', (text, expected) => {
    expect(counts(measureString(g, text, mono))).toEqual(expected);
  });

  test.each([0, Flags.LineLimit, Flags.DirectionVertical | Flags.LineLimit])(
    'text fits its measured size again with flags %d',
    (flags) => {
      for (const text of ['one line', 'two\nlines']) {
        const font = new Font(fonts, 'Arial', 10.3);
        const size = measureString(g, text, font, 0, format(flags));
        const { missing: _, ...numbers } = size;
        expect(measureString(g, text, font, size, format(flags))).toMatchObject(near(numbers));
      }
    },
  );

  test('an unwrapped line loses a character in a box just too narrow', () => {
    const size = measureString(g, 'abcd', mono, columns(4) - 0.05, format(Flags.NoWrap));
    expect(size).toMatchObject(near({ width: columns(3), charactersFitted: 3 }));
  });

  test('a partly visible line counts, unless LineLimit is set', () => {
    const area = { width: 0, height: LINE / 2 };
    expect(measureString(g, 'a', mono, area)).toMatchObject({ height: LINE / 2, linesFilled: 1 });
    expect(measureString(g, 'a', mono, area, format(Flags.NoClip)).height).toBeCloseTo(LINE + FOOT);
    const most = { width: 0, height: 0.9 * (LINE + FOOT) };
    expect(counts(measureString(g, 'a', mono, most, format(Flags.LineLimit)))).toEqual([0, 0]);
    const one = { width: -1, height: LINE + FOOT };
    expect(counts(measureString(g, 'a\nb', mono, one))).toEqual([2, 1]);
  });

  test("counts are those of the caller's string", () => {
    const hotkeys = format(Flags.NoWrap, { hotkeyPrefix: HotkeyPrefix.Hide });
    hotkeys.setDigitSubstitution(0x0c01, StringDigitSubstitute.Traditional);
    const fitted = (text, width) => measureString(g, text, mono, width, hotkeys).charactersFitted;
    expect(fitted('&a&&b 12 &', 0)).toBe(10);
    expect(fitted('&a&&b&cd', columns(3))).toBe(5);
    expect(fitted('&abc&d\n&e', columns(2))).toBe(6);
    hotkeys.trimming = StringTrimming.EllipsisPath;
    expect(fitted('&abcdef/&g', columns(5))).toBe(6);
  });
});

describe('measureCharacterRanges', () => {
  const box = { x: 10, y: 20, width: columns(5), height: 2 * LINE + FOOT };
  const regions = (text, ranges, it = format(), rect = box) => {
    it.setMeasurableCharacterRanges(ranges.map(([first, length]) => ({ first, length })));
    return measureCharacterRanges(g, text, mono, rect, it);
  };
  const cells = (column, row, count) =>
    near({ x: 10 + PAD + column * CELL, y: 20 + row * LINE, width: count * CELL, height: LINE });

  test('a range has a rectangle on each line, and none below the box', () => {
    const none = format(0, { trimming: StringTrimming.None });
    const [across, below] = regions(
      'abc def ghi',
      [
        [1, 5],
        [8, 3],
      ],
      none,
    );
    expect(across.rects).toEqual([cells(1, 0, 2), cells(0, 1, 2)]);
    expect(across.bounds).toEqual({ ...cells(0, 0, 3), ...near({ height: 2 * LINE }) });
    expect(below).toEqual({ rects: [], bounds: { x: 0, y: 0, width: 0, height: 0 } });
  });

  test('offsets count hotkey prefixes', () => {
    const hotkeys = format(0, { hotkeyPrefix: HotkeyPrefix.Show });
    const found = regions(
      '&a&&b',
      [
        [0, 1],
        [1, 1],
        [4, 1],
      ],
      hotkeys,
    );
    expect(found.map(({ rects }) => rects)).toEqual([[], [cells(0, 0, 1)], [cells(2, 0, 1)]]);
  });

  test('columns that run leftwards start at the right edge', () => {
    const vertical = format(Flags.DirectionVertical | Flags.DirectionRightToLeft);
    const [{ bounds }] = regions('ab\nc', [[3, 1]], vertical, { ...box, width: 90 });
    expect(bounds).toEqual(near({ x: 100 - 2 * LINE, y: 20 + PAD, width: LINE, height: CELL }));
  });

  test('a rectangle of no size shows ranges only with NoClip', () => {
    const point = { ...box, width: 0, height: 0 };
    expect(regions('ab', [[0, 2]], format(), point)[0].rects).toEqual([]);
    expect(regions('ab', [[0, 2]], format(Flags.NoClip), point)[0].rects).toEqual([cells(0, 0, 2)]);
  });

  test('bad ranges are refused', () => {
    expect(regions('', [[0, 1]])).toEqual([]);
    expect(() => regions('ab', [[1, 2]])).toThrow(/end.*got 3/);
    expect(() => regions('ab', Array(33).fill([0, 1]))).toThrow(/32 ranges/);
    expect(() => measureCharacterRanges(g, 'ab', mono, box, null)).toThrow(/StringFormat/);
  });
});

test('stock formats and clones share nothing', () => {
  const first = StringFormat.genericTypographic;
  const stops = [10];
  first.setTabStops(5, stops);
  const clone = first.clone();
  stops[0] = first.formatFlags = 0;
  clone.setTabStops(0, []);
  expect(clone).toMatchObject({ formatFlags: 0x6004, trimming: StringTrimming.None });
  expect(clone.getTabStops()).toEqual({ firstTabOffset: 5, tabStops: [10] });
  expect(StringFormat.genericTypographic.getTabStops().tabStops).toEqual([]);
  expect(StringFormat.genericDefault).toMatchObject({ formatFlags: 0, trimming: 1 });
});

test.each([
  [() => measureString({}, 'a', mono), /Graphics/],
  [() => measureString(g, 5, mono), /text/],
  [() => measureString(g, 'a', fonts.font('Arimo')), /new Font/],
  [() => measureString(g, 'a', mono, Number.NaN), /area/],
  [() => measureString(g, 'a', mono, typographic), /format after it/],
  [() => measureString(g, 'a', mono, 0, { alignment: 1 }), /StringFormat/],
  [() => format(8), /formatFlags.*got 8/],
  [() => format(0, { alignment: 'center' }), /Center \(1\)/],
  [() => format().setTabStops(-1, [1]), /firstTabOffset/],
  [() => format().setDigitSubstitution('ar', 2), /language identifier/],
])('bad input %# is refused', (call, message) => {
  const error = { code: 'invalid-argument', message: expect.stringMatching(message) };
  expect(call).toThrow(expect.objectContaining(error));
});
