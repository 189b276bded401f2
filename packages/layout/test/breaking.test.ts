import { createRequire } from 'node:module';
import { layoutText, type ParagraphOptions, prepare } from '@emquad/layout';
import { StyledText } from '@emquad/styled';
import { packageFile } from '@emquad/test-support/font-files';
import { udhrParagraphs } from '@emquad/test-support/udhr';
import { describe, expect, test } from 'vitest';
import {
  arimo,
  fonts,
  grid,
  japanese,
  lineTexts,
  mono,
  near,
  placedGlyphs,
  shapeArimo,
  shown,
  tinos,
} from './helpers.ts';

type Options = Partial<ParagraphOptions>;
const set = (text: string | StyledText, options: Options = {}) =>
  layoutText(text, { ...mono, ...options });
const linesOf = (text: string, options: Options = {}) => lineTexts(set(text, options), text);

describe('wrapping', () => {
  test('by word, with spaces hanging past the edge', () => {
    const layout = set('one two   three', { width: 70 });
    expect(lineTexts(layout, 'one two   three')).toEqual(['one two   ', 'three']);
    expect(layout.lines.map(({ width }) => width)).toEqual(near([70, 50]));
  });

  test('trailing spaces count on request', () => {
    expect(set('ab  ', { trailingSpaces: 'measure' }).width).toBeCloseTo(40);
    expect(set('ab  ').width).toBeCloseTo(20);
  });

  test('anywhere, or not at all', () => {
    expect(linesOf('ab cdef', { width: 50, wrap: 'anywhere' })).toEqual(['ab cd', 'ef']);
    expect(linesOf('ab cdef\ng', { width: 50, wrap: 'none' })).toEqual(['ab cdef\n', 'g']);
    expect(set('ab cdef', { width: 50, wrap: 'none' }).overflows).toBe(true);
  });

  test('keep-all holds Korean words together', () => {
    // No font here has Hangul, so each syllable is one missing glyph, 10 wide.
    expect(linesOf('모든 인간은', { width: 50 })).toEqual(['모든 인간', '은']);
    expect(linesOf('모든 인간은', { width: 50, wrap: 'keep-all' })).toEqual(['모든 ', '인간은']);
  });

  test('a word longer than the line breaks between graphemes, with nothing added', () => {
    expect(shown(set('abe\u0301cdefg', { width: 30 }))).toEqual(['abe\u0301', 'cde', 'fg']);
  });

  test('or overflows, alone on its line, where trimming can shorten it', () => {
    const options = { width: 40, overflowWrap: 'normal' } as const;
    expect(shown(set('a bcdefg h i', options))).toEqual(['a', 'bcdefg', 'h i']);
    expect(set('a bcdefg h i', options)).toMatchObject({ width: near(60), overflows: true });
    expect(shown(set('a bcdefg h i', { ...options, trim: 'word' }))).toEqual(['a', 'bcd…', 'h i']);
  });

  test('a line takes one grapheme even with no room', () => {
    expect(linesOf('ab c', { width: 0 })).toEqual(['a', 'b ', 'c']);
  });

  test('spans join into one word', () => {
    const text = new StyledText('a Em').append('phasis', { fill: 'red' });
    expect(shown(set(text, { width: 90 }))).toEqual(['a', 'Emphasis']);
  });

  test('Japanese wraps with no hyphen, and no line starts with its punctuation', () => {
    const layout = layoutText('今日は、晴れです。', { font: japanese, size: 10, width: 30 });
    expect(shown(layout)).toEqual(['今日', 'は、晴', 'れで', 'す。']);
  });

  test.each([
    ['Thai', ['ฉัน', 'ชอบ', 'กิน', 'ข้าว']],
    ['Khmer', ['ខ្ញុំ', 'ចូលចិត្ត', 'អាន', 'សៀវភៅ']],
    ['Myanmar', ['လူ', 'တိုင်း', 'သည်', 'တူညီ', 'လွတ်လပ်', 'သော']],
  ])('%s breaks between its words', (script, words) => {
    const paragraph = prepare(words.join(''), { font: fonts.font(`Noto Sans ${script}`) });
    const starts = words.map((_, index) => words.slice(0, index).join('').length);
    const { lines } = paragraph.layout({ width: paragraph.maxContentWidth / 2 });
    expect(lines.length).toBeGreaterThan(1);
    expect(starts).toEqual(expect.arrayContaining(lines.map(({ start }) => start)));
  });

  test('Thai with no space in thousands of characters breaks where Intl.Segmenter says', () => {
    const text = udhrParagraphs('tha')
      .join('')
      .replace(/[^\p{L}\p{M}]|[a-z]/giu, '')
      .slice(0, 3000);
    const words = new Intl.Segmenter('th', { granularity: 'word' }).segment(text);
    const { lines } = layoutText(text, { font: fonts.font('Noto Sans Thai'), width: 120 });
    expect(Array.from(words, ({ index }) => index)).toEqual(
      expect.arrayContaining(lines.map(({ start }) => start)),
    );
  });
});

describe('special characters', () => {
  test.each(['\n', '\r\n', '\r', '\v', '\f', '\u0085', '\u2028', '\u2029'])(
    '%j ends a line and draws nothing',
    (newline) => {
      const layout = set(`up${newline}down`);
      expect(shown(layout)).toEqual(['up', 'down']);
      expect(placedGlyphs(layout)).toHaveLength(6);
    },
  );

  test('blank lines stay, a final newline starts none, and empty text is one line', () => {
    expect(linesOf('top\n\nend', { width: 300 })).toEqual(['top\n', '\n', 'end']);
    expect(linesOf('top\n')).toEqual(['top\n']);
    expect(set('', grid)).toMatchObject({ width: 0, height: near(20), overflows: false });
  });

  test('no-break spaces bind, and zero-width spaces part', () => {
    expect(linesOf('a 7\u00A0kg', { width: 50 })).toEqual(['a ', '7\u00A0kg']);
    expect(linesOf('abc\u200Bdef', { width: 50 })).toEqual(['abc\u200B', 'def']);
    expect(set('abc\u200Bdef').width).toBeCloseTo(60);
  });

  test('a soft hyphen shows only at a break, where it counts in the width', () => {
    expect(placedGlyphs(set('tea\u00ADspoon'))).toHaveLength(8);
    const layout = set('tea\u00ADspoon', { width: 60 });
    expect(shown(layout)).toEqual(['tea\u00AD-', 'spoon']);
    expect(layout.lines[0].width).toBeCloseTo(40);
    expect(linesOf('a tea\u00ADspoon', { width: 55 })[0]).toBe('a ');
  });
});

describe('hyphenation', () => {
  const patterns = (name: string) => createRequire(import.meta.url)(packageFile(`hyphen/${name}`));
  const hyphenate = (word: string, language: string | undefined): string[] =>
    patterns(language === 'de' ? 'de' : 'en-us')
      .hyphenateSync(word)
      .split('\u00AD');

  test('is off by default, and follows the patterns of each language', () => {
    expect(shown(set('no hyphenation', { width: 110 }))).toEqual(['no', 'hyphenation']);
    expect(shown(set('no hyphenation', { width: 110, hyphenate }))).toEqual([
      'no hyphen-',
      'ation',
    ]);
    const german = new StyledText('die ').append('Silbentrennung', { language: 'de' });
    expect(shown(set(german, { width: 120, hyphenate }))).toEqual(['die Silben-', 'trennung']);
  });

  test('pieces that lose a letter are refused', () => {
    expect(() => set('word', { hyphenate: () => ['wo', 'd'] })).toThrow(/hyphenate\("word"\)/);
  });
});

describe('choosing breaks', () => {
  const slackSquared = (widths: number[], width: number) =>
    widths.slice(0, -1).reduce((sum, line) => sum + (width - line) ** 2, 0);

  /** The least raggedness over every way to break words of these lengths. */
  function leastRaggedness(lengths: number[], width: number): number {
    let least = Infinity;
    for (let count = 1, line = lengths[0]; line <= width; line += 10 + lengths[count++]) {
      if (count === lengths.length) return 0;
      least = Math.min(least, (width - line) ** 2 + leastRaggedness(lengths.slice(count), width));
    }
    return least;
  }

  test('optimal ragged text is as even as a search of all breakings finds', () => {
    const words =
      udhrParagraphs('eng')
        .join(' ')
        .match(/[a-z]{1,9}/gi) ?? [];
    let gains = 0;
    for (let start = 0; start < 600; start += 15) {
      const some = words.slice(start, start + 15);
      const [greedy, optimal] = (['greedy', 'optimal'] as const).map((lineBreaking) => {
        const { lines } = set(some.join(' '), { width: 180, lineBreaking });
        return slackSquared(
          lines.map(({ width }) => width),
          180,
        );
      });
      expect(optimal).toBeCloseTo(
        leastRaggedness(
          some.map(({ length }) => 10 * length),
          180,
        ),
        2,
      );
      if (optimal < greedy - 1) gains++;
    }
    expect(gains).toBeGreaterThan(3);
  });

  test('optimal justified text does not count on shrinking the spaces that indent it', () => {
    const options = { align: 'justify', lineBreaking: 'optimal' } as const;
    const layout = set('    aaa-bb cccccccc', { ...options, width: 95 });
    expect(layout.lines[0].end).toBe('    aaa-'.length);
    expect(layout.overflows).toBe(false);
  });

  test('optimal justified text has more even spaces than greedy', () => {
    const text = udhrParagraphs('eng')
      .filter(({ length }) => length > 200)
      .join('\n');
    const [greedy, optimal] = (['greedy', 'optimal'] as const).map((lineBreaking) => {
      const options = { font: arimo, width: 220, align: 'justify', lineBreaking } as const;
      const wrapped = lineTexts(layoutText(text, options), text).filter((line) =>
        line.endsWith(' '),
      );
      const stretches = wrapped.map(
        (line) => (220 - shapeArimo(line.trim(), 12).width) / (line.split(' ').length - 2),
      );
      return stretches.reduce((sum, stretch) => sum + Math.abs(stretch) ** 3, 0);
    });
    expect(optimal).toBeLessThan(0.8 * greedy);
  });

  test('a paragraph of many pages is still more even than greedy, and whole', () => {
    const text = udhrParagraphs('eng').join(' ').repeat(3);
    const [greedy, optimal] = (['greedy', 'optimal'] as const).map(
      (lineBreaking) => set(text, { width: 300, lineBreaking }).lines,
    );
    const raggedness = (lines: typeof greedy) =>
      slackSquared(
        lines.map(({ width }) => width),
        300,
      );
    expect(raggedness(optimal)).toBeLessThan(0.95 * raggedness(greedy));
    expect(optimal.at(-1)?.end).toBe(text.length);
    expect(Math.max(...optimal.map(({ width }) => width))).toBeCloseTo(300);
  });

  test('a balanced heading has even lines, and no more of them', () => {
    const heading = 'Text that is set with some care';
    expect(linesOf(heading, { width: 280 })).toEqual(['Text that is set with some ', 'care']);
    expect(linesOf(heading, { width: 280, lineBreaking: 'balanced' })).toEqual([
      'Text that is set ',
      'with some care',
    ]);
  });
});

describe('tabs', () => {
  const xOf = (text: string, character: string, options: Options) =>
    placedGlyphs(set(text, options)).find(({ cluster }) => cluster === text.indexOf(character))?.x;

  test('move to the next interval, and draw no glyph', () => {
    const layout = set('id\tqty\nlonger\t2');
    expect(layout.lines.map(({ runs }) => runs[1].x)).toEqual(near([80, 80]));
    expect(placedGlyphs(layout)).toHaveLength(12);
    expect(xOf('abc\td', 'd', { tabInterval: 25 })).toBeCloseTo(50);
  });

  test.each([
    ['left', 200],
    ['right', 150],
    ['center', 175],
    ['decimal', 180],
  ] as const)('a %s stop', (align, x) => {
    expect(xOf('a\t12.50', '1', { tabStops: [{ position: 200, align }] })).toBeCloseTo(x);
  });

  test('a decimal stop takes another mark, and a whole number ends at it', () => {
    const tabStops = [{ position: 200, align: 'decimal', decimalMark: ',' }] as const;
    expect(xOf('a\t1.200,5', ',', { tabStops })).toBeCloseTo(200);
    expect(xOf('a\t79 kg', '9', { tabStops })).toBeCloseTo(190);
  });

  test('leader dots fill the gap', () => {
    const tabStops = [{ position: 100, align: 'right', leader: '.' }] as const;
    expect(shown(set('Tea\t42', { tabStops }))).toEqual(['Tea.....42']);
  });

  test('stops count from the right in a right-to-left line', () => {
    const [{ runs }] = set('אב\tגד', { width: 200, tabStops: [50] }).lines;
    expect(runs[0].x).toBeCloseTo(200 - 50 - 20);
  });
});

describe('indents and areas', () => {
  test('first-line and hanging indents, and space between paragraphs', () => {
    const options = { ...grid, width: 70, textIndent: 20, hangingIndent: 5, paragraphSpacing: 7 };
    const { lines } = set('aaaa bbbb\ncc\u2028dd', options);
    expect(lines.map(({ x, y }) => [x, y])).toEqual(
      near([
        [20, 0],
        [5, 20],
        [20, 47],
        [5, 67],
      ]),
    );
  });

  test('an inline box takes room on the baseline, and its place is returned', () => {
    const text = new StyledText('ab')
      .appendBox({ width: 25, height: 50, baseline: 40 })
      .append('c');
    const layout = set(text);
    expect(layout.boxes).toEqual([near({ offset: 2, x: 20, y: 0, width: 25, height: 50 })]);
    expect(layout.runs.map(({ x, y }) => [x, y])).toEqual(
      near([
        [0, 40],
        [45, 40],
      ]),
    );
    expect(layout.missing).toEqual([]);
  });

  test('a word after a tab stays whole if it fits, though its start and a hyphen would not', () => {
    const text = 'a\ttax\u00ADi';
    const width = 20 + shapeArimo('taxi', 10).width + 0.01;
    expect(linesOf(text, { font: arimo, size: 10, tabStops: [20], width })).toEqual([text]);
  });

  test.each(['greedy', 'optimal'] as const)('%s lines run around a picture', (lineBreaking) => {
    const lineArea = ({ y }: { y: number }) =>
      y < 39 ? { x: 60, width: 50 } : { x: 0, width: 110 };
    const layout = set('aa bb cc dd ee ff gg hh', { ...grid, width: 110, lineArea, lineBreaking });
    expect(shown(layout)).toEqual(['aa bb', 'cc dd', 'ee ff gg hh']);
    expect(layout.lines.map(({ x }) => x)).toEqual([60, 60, 0]);
  });

  test('an area that never opens is an error, not a hang', () => {
    expect(() => set('a', { lineArea: () => ({ x: 0, width: 0 }) })).toThrow(/lineArea/);
  });
});

describe('vertical writing', () => {
  const options = { font: japanese, size: 10, lineHeight: 2, width: 100, height: 30 };

  test('columns run either way', () => {
    const columns = (writingMode: 'vertical-rl' | 'vertical-lr') =>
      layoutText('一二三四五', { ...options, writingMode }).lines.map(({ x, height }) => [
        x,
        height,
      ]);
    expect(columns('vertical-rl')).toEqual(
      near([
        [80, 30],
        [60, 20],
      ]),
    );
    expect(columns('vertical-lr')).toEqual(
      near([
        [0, 30],
        [20, 20],
      ]),
    );
  });

  test('punctuation takes its vertical form', () => {
    const [run] = layoutText('「一」', { ...options, writingMode: 'vertical-rl' }).runs;
    expect(run.direction).toBe('ttb');
    const { width, height } = japanese.typeface.bounds(run.glyphs[0]);
    expect(run.glyphs[0]).not.toBe(japanese.typeface.glyphFor(0x300c));
    expect(width).toBeGreaterThan(height);
  });

  test('Latin is turned clockwise', () => {
    const across = layoutText('Hill', { font: tinos }).ink;
    const layout = layoutText('Hill', { font: tinos, writingMode: 'vertical-rl' });
    expect(layout.runs[0].sideways).toBe(true);
    expect(layout.ink).toMatchObject(
      near({ y: across.x, width: across.height, height: across.width }) as object,
    );
  });
});
