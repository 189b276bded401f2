import type { SpanStyle } from '@emquad/core';
import { fitText, type Layout, layoutText, type ParagraphOptions, prepare } from '@emquad/layout';
import { StyledText } from '@emquad/styled';
import { Seeded } from '@emquad/test-support/seeded';
import { udhrParagraphs } from '@emquad/test-support/udhr';
import { expect, test } from 'vitest';
import { arimo, fonts, placedGlyphs, tinos } from './helpers.ts';

const ROUNDS = Number(process.env.EMQUAD_PROPERTY_ROUNDS ?? 400);
const SLACK = 1e-3;

const WORDS = ['eng', 'eng', 'rus', 'arb', 'heb', 'hin', 'tha', 'jpn'].map((code) =>
  udhrParagraphs(code)
    .join(' ')
    .split(' ')
    .map((word) => word.slice(0, 14)),
);
const ODDITIES = [
  ...[
    'Y A T A',
    'office',
    'tea\u00ADspoon',
    '12.50',
    '(x)',
    'a/b/c.txt',
    'e\u0301',
    '👩‍👩‍👧',
    '🇵🇱',
  ],
  ...['\n', '\r\n', '\n\n', '\u2028', '\t', '  ', '\u00A0', '\u200B', '\u200F', '\u2067', '\u2069'],
];

function randomStyle(random: Seeded): SpanStyle {
  return random.pick<SpanStyle>([
    { fill: 'red' },
    { font: tinos },
    { weight: 700 },
    { italic: true },
    { size: random.between(6, 24) },
    { letterSpacing: random.between(-0.3, 3) },
    { wordSpacing: random.between(-1, 6) },
    { textRatio: random.between(0.5, 1.5) },
    { position: 'super' },
    { underline: true, background: 'yellow' },
  ]);
}

function randomText(random: Seeded): StyledText {
  const text = new StyledText();
  let words = random.pick(WORDS);
  for (let count = 1 + random.below(24); count > 0; count--) {
    if (random.chance(0.2)) words = random.pick(WORDS);
    if (random.chance(0.02)) text.appendBox({ width: random.between(1, 30), height: 10 });
    text.append(random.pick(random.chance(0.15) ? ODDITIES : words));
    if (random.chance(0.8)) text.append(' ');
  }
  for (let count = random.below(4); count > 0; count--) {
    const start = random.below(text.text.length);
    const end = Math.min(text.text.length, start + random.below(30));
    text.style(start, end, randomStyle(random));
  }
  return text;
}

function randomCase(seed: number) {
  const random = new Seeded(seed);
  const sometimes = <T>(...choices: T[]) => (random.chance(0.3) ? random.pick(choices) : undefined);
  const text = randomText(random);
  const writingMode = random.chance(0.1) ? random.pick(['vertical-rl', 'vertical-lr']) : undefined;
  const length = random.chance(0.1) ? random.between(0, 20) : random.between(40, 300);
  const options = {
    font: random.pick([arimo, tinos, fonts.font('Noto Sans')]),
    size: random.between(8, 16),
    writingMode,
    [writingMode ? 'height' : 'width']: length,
    direction: sometimes('ltr', 'rtl'),
    align: sometimes('center', 'right', 'end', 'justify', 'justify'),
    wrap: sometimes('anywhere', 'keep-all'),
    lineBreaking: sometimes('optimal', 'balanced'),
    lineHeight: sometimes(1, 1.8),
    textIndent: length > 40 ? sometimes(12) : undefined,
    letterSpacing: random.chance(0.1) ? 1 : undefined,
    trailingSpaces: sometimes('measure'),
    tabStops: sometimes([30, { position: 90, align: 'right', leader: '.' }]),
    hyphenate: sometimes((word: string) => word.match(/.{1,3}/gsu) ?? []),
  } as ParagraphOptions;
  const trimming = {
    trim: random.pick(['character', 'word', 'start', 'middle', 'path'] as const),
    maxLines: 1 + random.below(3),
    wrap: sometimes('none' as const),
    ellipsis: sometimes('', '...'),
  };
  return { random, text, source: text.text, options, trimming, length, vertical: !!writingMode };
}

function forEachCase(name: string, check: (given: ReturnType<typeof randomCase>) => void) {
  test(name, () => {
    for (let seed = 0; seed < ROUNDS; seed++) {
      const given = randomCase(seed);
      try {
        check(given);
      } catch (error) {
        const { font: _, ...options } = given.options;
        const shown = JSON.stringify([given.source, options, given.trimming]);
        throw new Error(`Seed ${seed}: ${(error as Error).message}\n${shown}`, { cause: error });
      }
    }
  });
}

const segmenter = new Intl.Segmenter();
const graphemeStarts = (text: string) => Array.from(segmenter.segment(text), ({ index }) => index);

function expectTiling({ lines }: Layout, from: number, to: number) {
  expect(lines.map(({ start }) => start)).toEqual([from, ...lines.slice(0, -1).map((l) => l.end)]);
  expect(lines.at(-1)?.end).toBe(to);
  for (const { start, end } of lines) expect(end).toBeGreaterThan(start);
}

forEachCase('lines tile the text, and break between graphemes', ({ text, source, options }) => {
  const layout = layoutText(text, options);
  expectTiling(layout, 0, source.length);
  expect(graphemeStarts(source)).toEqual(expect.arrayContaining(layout.lines.map((l) => l.start)));
});

forEachCase('runs hold each visible character once', ({ text, source, options }) => {
  const runs = layoutText(text, options).runs.filter((run) => run.text === source);
  const drawn = runs
    .sort((first, second) => first.start - second.start)
    .map(({ start, end }) => source.slice(start, end));
  const invisible = /[\s\p{DI}\uFFFC]/gu;
  expect(drawn.join('').replace(invisible, '')).toBe(source.replace(invisible, ''));
});

forEachCase('no line leaves the box, unless it is one grapheme', (given) => {
  const { text, source, options, trimming, length, vertical } = given;
  for (const layout of [layoutText(text, options), layoutText(text, { ...options, ...trimming })]) {
    for (const line of layout.lines) {
      const [from, size] = vertical ? [line.y, line.height] : [line.x, line.width];
      if (from >= -SLACK && from + size <= length + SLACK) continue;
      const { start, end, elided = { start: end, end } } = line;
      const visible = source.slice(start, elided.start) + source.slice(elided.end, end);
      expect(graphemeStarts(visible.replace(/[\s\u200B]+$/, '')).length).toBeLessThanOrEqual(1);
    }
  }
});

forEachCase('measure agrees with layout', ({ text, options, trimming }) => {
  const paragraph = prepare(text, options);
  for (const box of [{}, trimming]) {
    const { width, height, lines } = paragraph.layout(box);
    expect(paragraph.measure(box)).toEqual({ width, height, lineCount: lines.length });
  }
});

forEachCase('so it does at one width after another', ({ random, text, options }) => {
  const { font, size, wrap, direction } = options;
  const plain = {
    font,
    size,
    wrap,
    direction,
    lineHeight: 1.2,
    lineSpacing: random.between(-2, 2),
  };
  for (const paragraph of [prepare(text, options), prepare(text.text, plain)]) {
    for (let count = 0; count < 6; count++) {
      const box = { width: random.between(10, 400) };
      const { width, height, lines } = paragraph.layout(box);
      expect(paragraph.measure(box)).toEqual({ width, height, lineCount: lines.length });
    }
  }
});

forEachCase('the glyphs of a line fill the width that it reports', (given) => {
  const { text, source, options, vertical } = given;
  const layout = layoutText(text, { ...options, hyphenate: undefined });
  for (const line of layout.lines) {
    const own = source.slice(line.start, line.end);
    if (!/[^\s\p{DI}]/u.test(own) || /[\u00AD\t]/.test(own) || options.trailingSpaces) continue;
    const rects = layout.rangeRects(
      line.start,
      line.start + own.replace(/[ \n\r\u2028\u200B]+$/, '').length,
    );
    const covered = rects.reduce((sum, rect) => sum + (vertical ? rect.height : rect.width), 0);
    expect(covered).toBeCloseTo(vertical ? line.height : line.width, 2);
  }
});

forEachCase('a plain line is set as any other would be', ({ text, options, length }) => {
  const box = { ...options, writingMode: undefined, height: undefined, width: length };
  // A last paragraph in Hebrew makes the whole text not plain, and changes no line before it.
  const [plain, general] = ['a', 'א'].map((last) =>
    layoutText(new StyledText(text).append(`\n${last}`), box)
      .runs.slice(0, -1)
      .map(({ text: _, typeface, ...run }) => ({ ...run, face: typeface.fullName })),
  );
  expect(plain).toEqual(general);
});

forEachCase('cached and uncached shaping agree', ({ text, options }) => {
  // A face that is said to look across spaces is shaped whole, and a new face has an empty cache.
  const { font } = options;
  const typeface = new Proxy(font.typeface, {
    get(face, key) {
      const value = Reflect.get(face, key);
      if (key !== 'shaper') return typeof value === 'function' ? value.bind(face) : value;
      return (shaping: Parameters<typeof face.shaper>[0]) => {
        const shaper = face.shaper(shaping);
        return { looksAcrossSpaces: true, shape: shaper.shape.bind(shaper) };
      };
    },
  });
  const whole: typeof font = {
    ...{ typeface, syntheticBold: false, syntheticItalic: false, embed: font.embed },
    derive: (change) => font.derive(change),
    fallbackFor: (request) =>
      font.fallbackFor(request) === font ? whole : font.fallbackFor(request),
  };
  const plain = new StyledText(text.text);
  const [cached, uncached] = [font, whole].map((each) =>
    placedGlyphs(layoutText(plain, { ...options, font: each })),
  );
  expect(cached).toEqual(
    uncached.map((glyph) => ({
      ...glyph,
      x: expect.closeTo(glyph.x, 3),
      y: expect.closeTo(glyph.y, 3),
    })),
  );
});

forEachCase("a caret's position hit-tests back to it", ({ text, source, options }) => {
  const layout = layoutText(text, options);
  const middle = (offset: number) => {
    const { x, y, width, height } = layout.caret(offset);
    return [x + width / 2, y + height / 2] as const;
  };
  for (const offset of graphemeStarts(source)) {
    const [x, y] = middle(offset);
    const found = layout.hitTest(x, y);
    if (found === offset) continue;
    // Offsets may share a place only across characters of no width, or where directions meet.
    expect(middle(found), `${offset} came back as ${found}`).toEqual([
      expect.closeTo(x, 3),
      expect.closeTo(y, 3),
    ]);
    expect(source).toMatch(/[\p{DI}\p{M}\t\u0590-\u06FF]/u);
  }
});

forEachCase('following rest gives each character once', ({ random, text, source, options }) => {
  let paragraph = prepare(text, options);
  for (let reached = 0; reached < source.length; ) {
    expect(paragraph.start).toBe(reached);
    const side = options.writingMode ? 'height' : 'width';
    const trim = random.pick(['none', 'none', 'character', 'word'] as const);
    const box = { [side]: random.between(20, 200), maxLines: 1 + random.below(3), trim };
    const layout = paragraph.layout(box);
    expectTiling(layout, reached, layout.rest?.start ?? source.length);
    reached = layout.rest?.start ?? source.length;
    paragraph = layout.rest ?? paragraph;
  }
});

forEachCase("fitText's size fits, and a slightly larger one does not", (given) => {
  const { random, text, options } = given;
  const box = { ...options, width: random.between(60, 300), height: random.between(60, 300) };
  const { size, fits, layout } = fitText(text, {
    ...box,
    minSize: 2,
    maxSize: 400,
    splitWords: true,
  });
  const overflowsAt = (base: number) => {
    const scaled = new StyledText(text);
    for (const { start, end, style } of text.spans) {
      if (style.size) scaled.style(start, end, { size: (style.size / (options.size ?? 0)) * base });
    }
    return layoutText(scaled, { ...box, size: base }).overflows;
  };
  expect(layout.overflows).toBe(!fits);
  expect(overflowsAt(size)).toBe(!fits);
  if (fits && size < 400) expect(overflowsAt(size + 0.01)).toBe(true);
});
