import { fitText, layoutText, type ParagraphOptions, prepare } from '@emquad/layout';
import { StyledText } from '@emquad/styled';
import { describe, expect, test } from 'vitest';
import {
  arimo,
  fonts,
  grid,
  japanese,
  near,
  placedGlyphs,
  record,
  shapeArimo,
  shown,
  tinos,
} from './helpers.ts';

type Options = Partial<ParagraphOptions>;
const set = (text: string | StyledText, options: Options = {}) =>
  layoutText(text, { ...grid, ...options });
const xs = (text: string | StyledText, options: Options) =>
  placedGlyphs(set(text, options)).map(({ x }) => x);

describe('alignment', () => {
  test.each([
    ['left', 0, 0],
    ['center', 40, -10],
    ['right', 80, -20],
  ] as const)('%s, in a box and about a point', (align, inBox, aboutPoint) => {
    expect(set('ab', { width: 100, align }).lines[0].x).toBeCloseTo(inBox);
    expect(set('ab', { align }).lines[0].x).toBeCloseTo(aboutPoint);
  });

  test('start and end follow the direction', () => {
    expect(set('אב', { width: 100 }).lines[0].x).toBeCloseTo(80);
    expect(set('אב', { width: 100, align: 'end' }).lines[0].x).toBeCloseTo(0);
  });

  test.each([
    ['top', 0, 0],
    ['middle', 30, -20],
    ['bottom', 60, -40],
  ] as const)('%s, in a box and about a point', (verticalAlign, inBox, aboutPoint) => {
    expect(set('a\nb', { height: 100, verticalAlign }).lines[0].y).toBeCloseTo(inBox);
    expect(set('a\nb', { verticalAlign }).lines[0].y).toBeCloseTo(aboutPoint);
  });

  test('the baseline or the top of the capitals can be the anchor', () => {
    const ink = (verticalAlign: 'baseline' | 'cap-height') =>
      layoutText('H', { font: arimo, size: 100, verticalAlign }).ink;
    expect(ink('baseline').y + ink('baseline').height).toBeCloseTo(0);
    expect(ink('cap-height').y).toBeCloseTo(0);
  });

  test('kerned and unkerned lines end at the same right edge', () => {
    const options = {
      font: fonts.font('Helvetica'),
      size: 40,
      width: 300,
      align: 'right',
    } as const;
    const { lines, runs } = layoutText('AVAVAV\nHHHHHH', options);
    // Helvetica's metrics: A and V are 667 and H 722; AV kerns by 70 and VA by 80.
    expect(lines.map(({ width }) => width)).toEqual(near([(6 * 667 - 370) * 0.04, 6 * 722 * 0.04]));
    expect(runs[0].x + runs[0].positions[10] + 667 * 0.04).toBeCloseTo(300);
    expect(runs[1].x + runs[1].positions[10] + 722 * 0.04).toBeCloseTo(300);
  });

  test('a line of mixed styles is aligned as a whole', () => {
    const text = new StyledText('Sum: ', { weight: 700 }).append('42');
    const { runs, lines } = layoutText(text, { font: arimo, width: 100, align: 'right' });
    expect(runs[0].x).toBeCloseTo(100 - lines[0].width);
    expect(runs[1].x).toBeCloseTo(100 - shapeArimo('42', 12).width);
  });

  test('justified lines reach the edge, all but the last', () => {
    expect(xs('a b c dddd e', { width: 70, align: 'justify' })).toEqual(
      near([0, 10, 30, 40, 60, 0, 10, 20, 30, 40, 50]),
    );
  });

  test('justifying overrules word spacing', () => {
    const options = { width: 70, align: 'justify', wordSpacing: 4 } as const;
    expect(xs('a b c dddd', options).slice(0, 5)).toEqual(near([0, 10, 30, 40, 60]));
  });

  test('the last line has an alignment of its own', () => {
    const last = (alignLast: 'center' | 'justify') =>
      set('a b c dd e', { width: 60, align: 'justify', alignLast }).lines[1];
    expect(last('center')).toMatchObject({ x: near(10), width: near(40) });
    expect(last('justify')).toMatchObject({ x: 0, width: 60 });
  });

  test('Japanese justifies between characters', () => {
    const options = { font: japanese, size: 10, width: 36, align: 'justify' } as const;
    expect(xs('一二三四', options)).toEqual(near([0, 13, 26, 0]));
  });
});

describe('spacing', () => {
  test('letter spacing counts in the width, so centred text has equal margins', () => {
    const options = { letterSpacing: 6, width: 200, align: 'center' } as const;
    expect(xs('MENU', options)).toEqual(near([71, 87, 103, 119]));
    expect(set('MENU', options).width).toBeCloseTo(58);
  });

  test('letter, word and line spacing may be negative', () => {
    expect(xs('ab c', { letterSpacing: -1, wordSpacing: -3 })).toEqual(near([0, 9, 18, 24]));
    expect(set('a\nb\nc', { lineSpacing: -5 }).height).toBeCloseTo(50);
  });

  test('a space after a direction mark takes word spacing too', () => {
    expect(set('\u200E a', { wordSpacing: 4 }).width).toBeCloseTo(24);
  });

  test('a text ratio narrows glyphs and advances alike', () => {
    const [whole, half] = [1, 0.5].map((textRatio) => set('HH', { textRatio }));
    expect(half.width).toBeCloseTo(10);
    expect(half.ink.width).toBeCloseTo(whole.ink.width / 2);
    expect(half.ink.height).toBeCloseTo(whole.ink.height);
  });

  test('spans share a baseline, and the tallest sets the height', () => {
    const text = new StyledText('a').append('B', { size: 40 }).append('\nc');
    const { lines, runs } = layoutText(text, { font: arimo, size: 10 });
    // Arimo's hhea table: 1854 up, 434 down and a gap of 67, in an em of 2048.
    expect(lines.map(({ height }) => height)).toEqual(
      near([(40 * 2355) / 2048, (10 * 2355) / 2048]),
    );
    expect([runs[0].y, runs[1].y]).toEqual(near([(40 * 1854) / 2048, (40 * 1854) / 2048]));
  });

  test('a tight line height keeps CJK inside its lines', () => {
    const { ink, height } = layoutText('上下\n左右', {
      font: japanese,
      size: 100,
      lineHeight: 1.1,
    });
    expect(height).toBeCloseTo(220);
    expect(ink.y).toBeGreaterThan(0);
    expect(ink.y + ink.height).toBeLessThan(220);
  });
});

describe('what does not fit', () => {
  const text = 'one two three four';

  test('lines, size and the rest are known before drawing', () => {
    const layout = set(text, { width: 50, height: 50 });
    expect(shown(layout)).toEqual(['one', 'two']);
    expect(layout).toMatchObject({ height: near(40), charactersFitted: 8, overflows: true });
    expect(layout.rest?.start).toBe(8);
  });

  test('the rest goes on in a box of another width, with offsets in the source', () => {
    const next = set(text, { width: 50, maxLines: 1 }).rest?.layout({ width: 200 });
    expect(next?.lines).toMatchObject([{ start: 4, end: 18, y: 0 }]);
    expect(next).toMatchObject({ overflows: false, rest: undefined, charactersFitted: 14 });
  });

  test('a box too low for one line holds nothing, and says so', () => {
    const layout = set(text, { height: 5 });
    expect(layout).toMatchObject({ lines: [], charactersFitted: 0, overflows: true });
    expect(layout.rest?.start).toBe(0);
  });

  test('a partly visible line can be shown, or clipped', () => {
    const [show, clip] = (['show', 'clip'] as const).map((partialLine) =>
      set(text, { width: 50, height: 50, partialLine }),
    );
    expect(shown(show)).toEqual(['one', 'two', 'three']);
    expect(record(show).clips).toEqual([]);
    expect(record(clip).calls).toEqual(['save', 'clip', 'glyphs', 'glyphs', 'glyphs', 'restore']);
    expect(record(clip).clips).toEqual([{ x: 0, y: 0, width: 50, height: 50 }]);
  });

  test('content widths are the longest word and the longest paragraph', () => {
    const { minContentWidth, maxContentWidth } = prepare('a bbb cc\nddddd', grid);
    expect([minContentWidth, maxContentWidth]).toEqual(near([50, 80]));
  });

  test.each<[string, Options, number]>([
    ['1. ab', { hangingIndent: 40 }, 50],
    ['ab ', { wrap: 'none', trailingSpaces: 'measure' }, 30],
  ])('%j is narrowest on one line with %o', (line, options, width) => {
    const { minContentWidth, maxContentWidth } = prepare(line, { ...grid, ...options });
    expect([minContentWidth, maxContentWidth]).toEqual(near([width, width]));
  });
});

describe('trimming', () => {
  test.each([
    [25, []],
    [45, [6]],
  ])('a line draws up a tall box only if it clears a picture at %d', (top, boxes) => {
    const layout = set(
      new StyledText('aaaaa ').appendBox({ width: 10, height: 30 }).append('\u2060bbbb'),
      {
        lineArea: ({ y, height }) => ({ x: 0, width: y + height > top ? 55 : 90 }),
        maxLines: 1,
        trim: 'character',
      },
    );
    expect(layout.boxes.map(({ offset }) => offset)).toEqual(boxes);
    expect(layout.height).toBeLessThan(top);
  });

  test.each([
    ['character', 'one two th…'],
    ['word', 'one two…'],
    ['start', '…three four'],
    ['middle', 'one t… four'],
  ] as const)('at a %s', (trim, expected) => {
    for (const box of [{ maxLines: 1 }, { wrap: 'none' }] as const) {
      const layout = set('one two three four', { width: 110, trim, ...box });
      expect(shown(layout)).toEqual([expected]);
      expect(layout.overflows).toBe(true);
    }
  });

  test("a path keeps its file's name", () => {
    const options = { width: 150, trim: 'path', wrap: 'none' } as const;
    expect(shown(set('/usr/share/fonts/a.ttf', options))).toEqual(['/usr/sha…/a.ttf']);
    expect(set('/usr/share/fonts/a.ttf', options).lines[0].elided).toEqual({ start: 8, end: 16 });
  });

  test('with another ellipsis, or none', () => {
    const trimmed = (ellipsis: string) =>
      shown(set('abcdefgh', { width: 50, maxLines: 1, trim: 'character', ellipsis }));
    expect(trimmed('..')).toEqual(['abc..']);
    expect(trimmed('')).toEqual(['abcde']);
  });

  test('text that fits is left alone', () => {
    expect(shown(set('abcde', { width: 50, maxLines: 1, trim: 'word' }))).toEqual(['abcde']);
  });

  test('measured trailing spaces stay inside a box that trims', () => {
    const options = { wrap: 'none', trim: 'word', trailingSpaces: 'measure' } as const;
    expect(set('abc   ', { ...options, width: 45 }).width).toBeCloseTo(40);
  });

  test('the ellipsis takes the style beside it', () => {
    const text = new StyledText('ab').append('cdefgh', { fill: 'blue', textRatio: 2 });
    const { runs, width } = set(text, { width: 90, maxLines: 1, trim: 'character' });
    expect(runs.at(-1)).toMatchObject({ text: '…', textRatio: 2, fill: { blue: 1 } });
    expect(width).toBeCloseTo(80);
  });

  test('it ends a right-to-left line on the left', () => {
    const layout = set('אבגדהו', { width: 40, maxLines: 1, trim: 'character' });
    expect(layout.runs.map(({ text, x }) => [text[0], x])).toEqual(
      near([
        ['…', 0],
        ['א', 10],
      ]),
    );
  });
});

describe('fitText', () => {
  test('finds the size that arithmetic gives', () => {
    // Five characters of 1229/2048 em each.
    const { size, fits } = fitText('abcde', { font: grid.font, width: 90 });
    expect({ size, fits }).toEqual({
      size: Math.floor((100 * 90 * 2048) / 5 / 1229) / 100,
      fits: true,
    });
  });

  test('counts the line height', () => {
    const box = { font: tinos, width: 90, height: 40, lineHeight: 1.8 };
    const { size, layout } = fitText('fit these five words here', {
      ...box,
      minSize: 4,
      maxSize: 40,
    });
    expect(size).toBe(11.11);
    expect(layout.lines).toHaveLength(2);
  });

  test('splits words only when allowed', () => {
    const box = { font: grid.font, width: 60, height: 200 };
    expect(fitText('abcdef', box).layout.lines).toHaveLength(1);
    expect(fitText('abcdef', { ...box, splitWords: true }).layout.lines.length).toBeGreaterThan(1);
  });

  test('scales all spans together', () => {
    const text = new StyledText('a').append('b', { size: 30 });
    const { size, layout } = fitText(text, { font: arimo, size: 10, width: 100, height: 100 });
    expect(layout.runs.map((run) => run.size)).toEqual(near([size, 3 * size]));
  });

  test('says so when nothing fits', () => {
    const fit = fitText('far too long', { font: arimo, width: 10, height: 10, minSize: 8 });
    expect(fit).toMatchObject({ size: 8, fits: false, layout: { overflows: true } });
  });
});

test.each([
  [{ size: Number.NaN }, /size .* got NaN/],
  [{ size: -1 }, /size .* got -1/],
  [{ width: -5 }, /width .* got -5/],
  [{ height: Number.NaN }, /height .* got NaN/],
  [{ textRatio: 0 }, /textRatio .* got 0/],
  [{ maxLines: 1.5 }, /maxLines .* got 1.5/],
  [{ align: 'centre' }, /align .*'center'.* got "centre"/],
  [{ fill: 'reddish' }, /fill .* got "reddish"/],
  [{ font: 'Arimo' }, /font must be a Font.* got "Arimo"/],
  [{ tabStops: [{ position: -1 }] }, /position .* got -1/],
])('%o is refused by name', (options, message) => {
  expect(() => set('a', options as Options)).toThrow(
    expect.objectContaining({ code: 'invalid-argument', message: expect.stringMatching(message) }),
  );
});
