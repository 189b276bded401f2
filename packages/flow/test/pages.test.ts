import { flow, mm } from '@emquad/flow';
import { StyledText } from '@emquad/styled';
import { describe, expect, test } from 'vitest';
import { ADVANCE, find, font, numbered, paper, picture, record, texts } from './support.ts';

const lines = (prefix, count, more) => ({
  type: 'paragraph',
  text: numbered(prefix, count).join('\n'),
  ...more,
});
const counts = (result) => texts(result).map((page) => page.length);
const near = (value) => expect.closeTo(value, 3);

describe('paper', () => {
  test('is A4 unless named, and turns on its side', () => {
    expect(flow('', { font }).pages).toMatchObject([
      { width: near(595.2756), height: near(841.8898) },
    ]);
    expect(flow([], { font, page: 'letter', landscape: true }).pages).toMatchObject([
      { width: 792, height: 612 },
    ]);
  });

  test('a roll is as long as its content, and a break cuts it', () => {
    const page = { width: mm(80), height: 'auto' };
    const { pages } = flow(
      [lines('a', 300), { type: 'break' }, 'b'],
      paper(0, 0, { page, margin: 7 }),
    );
    expect(pages).toMatchObject([
      { width: near(226.7717), height: near(3014) },
      { height: near(24) },
    ]);
  });

  test('a width of auto is that of the widest block', () => {
    const content = ['ab', { type: 'paragraph', text: 'abc de', padding: 2 }];
    const result = flow(
      content,
      paper(0, 0, { page: { width: 'auto', height: 'auto' }, margin: 5 }),
    );
    expect(result.pages).toMatchObject([{ width: near(6 * ADVANCE + 14), height: near(34) }]);
  });

  test('headers and footers know the count, and stand in the middle of their margins', () => {
    const result = flow(
      lines('a', 6),
      paper(20, 9, {
        margin: [30, 0],
        header: ({ number }) => (number > 1 ? 'head' : undefined),
        footer: ({ number, count }) => `page ${number} of ${count}`,
      }),
    );
    expect(texts(result)).toEqual([
      ['a1', 'a2', 'a3', 'page 1 of 2'],
      ['head', 'a4', 'a5', 'a6', 'page 2 of 2'],
    ]);
    const [head, first, , , foot] = record(result.pages[1]).runs;
    expect([head.y - first.y, foot.y - first.y]).toEqual([near(-20), near(40)]);
  });

  test('a header taller than its margin is shrunk and reported', () => {
    const result = flow('a', paper(20, 9, { margin: [20, 0], header: lines('h', 9) }));
    expect(find(result.pages[0], 'h9').y).toBeLessThan(20);
    expect(result.warnings).toMatchObject([{ type: 'shrunk', page: 0 }]);
  });
});

describe('page ends', () => {
  test('leave no widow', () => {
    expect(counts(flow(lines('a', 6), paper(9, 5)))).toEqual([4, 2]);
    expect(counts(flow(lines('a', 6), paper(9, 5, { widows: 3 })))).toEqual([3, 3]);
    expect(counts(flow(lines('a', 6), paper(9, 5, { widows: 1 })))).toEqual([5, 1]);
  });

  test('leave no orphan', () => {
    const content = [lines('a', 4), lines('b', 4)];
    expect(counts(flow(content, paper(9, 5)))).toEqual([4, 4]);
    expect(counts(flow(content, paper(9, 5, { orphans: 1 })))).toEqual([5, 3]);
  });

  test('take headings along with what follows', () => {
    const heading = lines('h', 1, { keepWithNext: true });
    expect(counts(flow([lines('a', 2), heading, heading, lines('b', 2)], paper(9, 5)))).toEqual([
      2, 4,
    ]);
  });

  test('fall within a chain of headings that is longer than a page', () => {
    const content = numbered('h', 12).map((text) => ({
      type: 'paragraph',
      text,
      keepWithNext: true,
    }));
    expect(counts(flow(content, paper(9, 5)))).toEqual([5, 5, 2]);
  });

  test('shrink a page-high image rather than leave its heading alone', () => {
    const content = [
      lines('h', 1, { keepWithNext: true }),
      { type: 'image', image: picture(10, 900) },
    ];
    const { pages } = flow(content, paper(9, 5));
    expect(pages.map((page) => record(page).images)).toMatchObject([
      [{ y: near(10), height: near(40) }],
    ]);
  });

  test('split a block that keeps together only if no page holds it', () => {
    const after = (count) => flow(['a', lines('b', count, { keepTogether: true })], paper(9, 5));
    expect(counts(after(5))).toEqual([1, 5]);
    expect(counts(after(7))).toEqual([1, 5, 2]);
  });

  test('that are asked for make no empty page', () => {
    const end = { type: 'break' };
    expect(texts(flow([end, lines('a', 2), end, end, 'b', end, end], paper(9, 2)))).toEqual([
      ['a1', 'a2'],
      ['b'],
    ]);
  });

  test('a line taller than the page is shrunk onto one, and reported', () => {
    const result = flow(
      ['a', { type: 'paragraph', id: 'big', text: 'i', size: 100 }],
      paper(20, 5),
    );
    expect(find(result.pages[1], 'i').size).toBeCloseTo(50);
    expect(result.warnings).toEqual([
      {
        type: 'shrunk',
        page: 1,
        id: 'big',
        message: '"i" did not fit, and is drawn at 50% of its size',
      },
    ]);
  });
});

describe('blocks', () => {
  test('are spaced by the gap, or by the larger of their own spaces, but not at the top of a page', () => {
    const spaced = (id, more) => ({ type: 'paragraph', text: id, id, ...more });
    const content = [
      spaced('a', { spaceBefore: 9 }),
      spaced('b', { spaceAfter: 7 }),
      spaced('c', { spaceBefore: 4 }),
      spaced('d', { spaceBefore: 0 }),
      spaced('e', { spaceBefore: 30 }),
    ];
    const { anchors } = flow(content, paper(9, 7, { gap: 3 }));
    expect(anchors.map(({ id, page, y }) => [id, page, Math.round(y)])).toEqual([
      ['a', 0, 0],
      ['b', 0, 13],
      ['c', 0, 30],
      ['d', 0, 40],
      ['e', 1, 0],
    ]);
  });

  test('have their background, border and padding on every page, and one anchor', () => {
    const code = lines('a', 6, {
      id: 'code',
      background: 'silver',
      padding: 5,
      borderWidth: { start: 2 },
    });
    const result = flow(code, paper(9, 5));
    expect(result.pages.map((page) => record(page).fills)).toMatchObject([
      [
        { y: 0, height: near(50) },
        { x: 0, width: 2, height: near(50) },
      ],
      [
        { y: 0, height: near(30) },
        { x: 0, width: 2, height: near(30) },
      ],
    ]);
    expect(find(result.pages[1], 'a5').x).toBeCloseTo(7);
    expect(result.anchors).toEqual([{ id: 'code', page: 0, x: 0, y: 0 }]);
  });

  test('hand their style down, and a new font brings its own weight', () => {
    const content = {
      type: 'group',
      weight: 700,
      size: 8,
      content: ['a', { type: 'paragraph', text: 'b', font }],
    };
    const [a, b] = record(flow(content, paper(9, 5)).pages[0]).runs;
    expect([a.font === font.typeface, b.font === font.typeface, b.size]).toEqual([false, true, 8]);
  });

  test('images keep their shape at 96 dpi, a given size or the width there is', () => {
    const image = picture(40, 20);
    const content = [
      {},
      { width: 60, justifySelf: 'end' },
      { height: 5, align: 'center' },
      { width: 900 },
    ];
    const page = { width: 100, height: 500 };
    const { pages } = flow(
      content.map((own) => ({ type: 'image', image, ...own })),
      { font, page, margin: 0 },
    );
    expect(record(pages[0]).images).toMatchObject([
      { x: 0, y: 0, width: 30, height: 15 },
      { x: 40, y: 15, width: 60, height: 30 },
      { x: 45, y: 45, width: 10, height: 5 },
      { x: 0, y: 50, width: 100, height: 50 },
    ]);
  });

  test('inline images land in their boxes, on whichever page', () => {
    const images = [picture(1, 1), picture(2, 2)];
    const box = { width: 12, height: 6 };
    const text = new StyledText('ab').appendBox(box).append('\n').appendBox(box);
    const { pages } = flow({ type: 'paragraph', text, images }, paper(9, 1));
    expect(pages.map((page) => record(page).images)).toMatchObject([
      [{ x: near(2 * ADVANCE), ...box, image: { width: 1 } }],
      [{ x: 0, ...box, image: { width: 2 } }],
    ]);
  });

  test('a drawing has its origin at its own top left, and a rule spans the width', () => {
    const draw = (surface) => surface.drawImage(picture(4, 4), [1, 0, 0, 1, 1, 1]);
    const content = [
      { type: 'rule', thickness: 2 },
      { type: 'drawing', width: 8, height: 8, padding: 3, draw },
    ];
    expect(record(flow(content, paper(9, 5)).pages[0])).toMatchObject({
      fills: [{ y: 0, width: near(9 * ADVANCE + 0.01), height: 2 }],
      images: [{ x: near(4), y: near(6), width: near(4) }],
    });
  });
});

describe('lists', () => {
  const markers = (marker, start) =>
    texts(flow({ type: 'list', items: ['', ''], marker, start }, paper(30, 5)))[0].filter(Boolean);

  test('count as CSS does', () => {
    expect(markers('decimal', 9)).toEqual(['9.', '10.']);
    expect(markers('lower-alpha', 26)).toEqual(['z.', 'aa.']);
    expect(markers('upper-roman', 1994)).toEqual(['MCMXCIV.', 'MCMXCV.']);
    expect(markers('lower-roman', 3999)).toEqual(['mmmcmxcix.', '4000.']);
    expect(markers((number) => `(${number})`)).toEqual(['(1)', '(2)']);
  });

  test('nest, and mark an item once, on the baseline of its first line', () => {
    const inner = { type: 'list', items: [lines('b', 4)] };
    const items = [[{ type: 'paragraph', text: 'a', size: 20 }, inner]];
    const result = flow({ type: 'list', items }, paper(20, 4));
    expect(texts(result)).toEqual([
      ['•', 'a', '–', 'b1', 'b2'],
      ['b3', 'b4'],
    ]);
    const [bullet, a, , b] = record(result.pages[0]).runs;
    expect([bullet.y, a.x, b.x]).toEqual([near(a.y), 15, 30]);
  });

  test('nested deeper than the page is wide stay at full size', () => {
    let list = 'end';
    for (let depth = 0; depth < 60; depth++) list = { type: 'list', items: [['word', list]] };
    const result = flow(list, paper(20, 500));
    expect(record(result.pages[0]).runs.map(({ size }) => size)).toEqual(Array(121).fill(10));
  });

  test('of Hebrew have their markers on the right', () => {
    const [marker, item] = record(
      flow({ type: 'list', items: ['אב'] }, paper(20, 4)).pages[0],
    ).runs;
    expect([marker.x, item.x]).toEqual([
      near(20 * ADVANCE + 0.01 - 10),
      near(18 * ADVANCE + 0.01 - 15),
    ]);
  });
});

describe('columns', () => {
  const page = { width: 110, height: 50 };
  const lefts = (content, more) =>
    flow(content, paper(0, 0, { page, ...more })).pages.map((each) =>
      record(each).runs.map(({ x }) => Math.round(x)),
    );
  const columns = (content) => ({ type: 'columns', columnGap: 10, content, align: 'left' });

  test('fill each page, are balanced at the end, and let content follow', () => {
    expect(lefts([columns(lines('a', 16)), 'b'])).toEqual([
      [0, 0, 0, 0, 0, 60, 60, 60, 60, 60],
      [0, 0, 0, 60, 60, 60, 0],
    ]);
  });

  test('end at a column break or a page break', () => {
    const content = ['a', { type: 'break', to: 'column' }, 'b', 'c', { type: 'break' }, 'd'];
    expect(lefts(columns(content))).toEqual([[0, 60, 60], [0]]);
  });

  test('start on the right in right-to-left text', () => {
    expect(lefts(columns(['a', 'b']), { direction: 'rtl' })).toEqual([[60, 0]]);
  });
});

test('pages draw the same again, whatever the caller changes afterwards', () => {
  const text = new StyledText('a');
  const row = ['b'];
  const content = [text, { type: 'table', rows: [row] }, { type: 'break' }, 'c'];
  const result = flow(content, paper(9, 5));
  text.append('x');
  row[0] = 'x';
  content.length = 0;
  expect([texts(result), texts(result)]).toEqual(Array(2).fill([['a', 'b'], ['c']]));
});

test('bad input is refused with the value and the way out', () => {
  const cycle = { type: 'group' };
  cycle.content = [cycle];
  const cases = [
    [[null], {}, /content must be a string.*got null/],
    [{ type: 'heading' }, {}, /one of 'paragraph'.*got "heading"/],
    [{ type: 'image', image: Promise.resolve() }, {}, /await missing/],
    [{ type: 'paragraph', text: 'a', images: [picture(1, 1)] }, {}, /inline boxes, 0; got 1/],
    [{ type: 'table', rows: ['a'] }, {}, /a row must be a list of cells/],
    [{ type: 'table', rows: [], columns: [{ width: '20%' }] }, {}, /'2fr'.*got "20%"/],
    [{ type: 'rule', padding: { top: -1 } }, {}, /padding.top.*got -1/],
    [cycle, {}, /holds itself/],
    ['a', { page: 'A9' }, /'A4'.*got "A9"/],
    ['a', { margin: 300 }, /no room in the page's width/],
    ['a', { margin: 0, footer: 'b' }, /margin that holds the footer/],
    ['a', { font: 'Arimo' }, /font must be a Font/],
  ];
  for (const [content, options, message] of cases) {
    expect(() => flow(content, { font, ...options })).toThrow(
      expect.objectContaining({ name: 'EmquadError', message: expect.stringMatching(message) }),
    );
  }
});
