import { flow } from '@emquad/flow';
import { PdfDocument } from '@emquad/pdf';
import { pdftotext } from '@emquad/test-support/pdf-readers';
import { lacks } from '@emquad/test-support/programs';
import { describe, expect, test } from 'vitest';
import { ADVANCE, find, font, numbered, paper, record, texts } from './support.ts';

const table = (rows, more) => ({
  type: 'table',
  rows,
  cellPadding: 0,
  rowRule: 'none',
  headerRule: 'none',
  ...more,
});
const firstPage = (block, characters = 40) => flow(block, paper(characters, 20)).pages[0];
const near = (value) => expect.closeTo(value, 1);

/** The columns' widths in characters, from the fills of the first row's cells. */
function widths(rows, columns, characters, more) {
  const filled = columns.map((width) => ({ width, background: 'silver' }));
  const { fills } = record(firstPage(table(rows, { columns: filled, ...more }), characters));
  return fills.slice(0, columns.length).map(({ width }) => Math.round((width / ADVANCE) * 10) / 10);
}

describe('column widths', () => {
  test('are fixed, or shares of what is left', () => {
    expect(widths([['a', 'b', 'c']], [4 * ADVANCE, '1fr', '3fr'], 40)).toEqual([4, 9, 27]);
    expect(widths([['abc', 'b']], ['auto', '1fr'], 40)).toEqual([3, 37]);
  });

  test('come from the widest cell, and spare room is shared', () => {
    const rows = [
      ['ab', 'c'],
      ['d', 'efg hi'],
    ];
    expect(widths(rows, ['auto', 'auto'], 40, { width: 'fit-content' })).toEqual([2, 6]);
    expect(widths(rows, ['auto', 'auto'], 40)).toEqual([18, 22]);
  });

  test('keep a date on one line beside a long text', () => {
    expect(widths([['1 May 2027', 'word '.repeat(20)]], ['auto', 'auto'], 50)).toEqual([10, 40]);
  });

  test('split a very long word before shrinking anything', () => {
    expect(widths([['abcdef', 'x'.repeat(90)]], ['auto', 'auto'], 40)).toEqual([6, 34]);
  });

  test('grow to hold a cell that spans them', () => {
    const rows = [
      ['a', 'b', 'c'],
      [{ content: 'abcdefgh', span: 2 }, 'd'],
    ];
    expect(widths(rows, ['auto', 'auto', 'auto'], 40, { width: 'fit-content' })).toEqual([4, 4, 1]);
  });

  test('that are all fixed make the width of the table and its border', () => {
    const { fills } = record(
      firstPage(table([['a', 'b']], { columns: [{ width: 20 }, { width: 30 }], borderWidth: 1 })),
    );
    expect(fills).toMatchObject([{ width: near(52), height: near(12) }]);
  });

  test('that are a little too wide shrink the table, and say so', () => {
    const result = flow(table([Array(5).fill('abcde')]), paper(20, 5));
    expect(record(result.pages[0]).runs.map(({ size }) => size)).toEqual(Array(5).fill(near(8)));
    expect(result.warnings).toMatchObject([
      { type: 'shrunk', message: expect.stringContaining('80%') },
    ]);
  });

  test('that are far too wide are set in parts at full size, each with the repeated columns', () => {
    const result = flow(
      table([['key', ...numbered('abc', 8)]], { repeatColumns: 1 }),
      paper(15, 9),
    );
    expect(texts(result)[0].join(' ')).toBe('key abc1 abc2 abc3 key abc4 abc5 abc6 key abc7 abc8');
    expect(find(result.pages[0], 'abc8').size).toBe(10);
    expect(result.warnings).toMatchObject([
      { type: 'wrapped', message: expect.stringContaining('3 parts') },
    ]);
  });
});

describe('rows', () => {
  const tall = (prefix, count) => numbered(prefix, count).join('\n');

  test('are as tall as their tallest cell, in which others are aligned', () => {
    const cells = [
      tall('a', 3),
      { content: 'b', verticalAlign: 'middle' },
      { content: 'c', verticalAlign: 'bottom' },
    ];
    const page = firstPage(table([cells, ['d']], { cellPadding: 2 }));
    const below = (text) => find(page, text).y - find(page, 'a1').y;
    expect(['b', 'c', 'd'].map(below)).toEqual([near(10), near(20), near(34)]);
  });

  test('line up the first baselines of their cells, unless told otherwise', () => {
    const cells = [
      { content: 'a', size: 30 },
      tall('b', 3),
      { content: 'c', verticalAlign: 'top' },
    ];
    const page = firstPage(table([cells, ['d']]));
    const [a, b, c, d] = ['a', 'b1', 'c', 'd'].map((text) => find(page, text).y);
    expect([b, c, d]).toEqual([near(a), near(a / 3), near(a + 30)]);
  });

  test('move to the next page whole, under the header', () => {
    const result = flow(table([['a'], [tall('b', 4)]], { header: [['H']] }), paper(9, 5));
    expect(texts(result)).toEqual([
      ['H', 'a'],
      ['H', 'b1', 'b2', 'b3', 'b4'],
    ]);
  });

  test('taller than a page are split from where they start', () => {
    const result = flow(table([['a'], [tall('b', 7), 'c']], { header: [['H']] }), paper(9, 5));
    expect(texts(result)).toEqual([
      ['H', 'a', 'b1', 'b2', 'b3', 'c'],
      ['H', 'b4', 'b5', 'b6', 'b7'],
    ]);
  });

  test('stay with the next when asked, and never leave the header alone', () => {
    const rows = [['a'], { cells: ['b'], keepWithNext: true }, ['c']];
    expect(texts(flow([tall('x', 2), table(rows, { header: [['H']] })], paper(9, 3)))).toEqual([
      ['x1', 'x2'],
      ['H', 'a'],
      ['H', 'b', 'c'],
    ]);
  });

  test('under a header that is taller than a page have it once', () => {
    const result = flow(table([['a'], ['b']], { header: [[tall('H', 5)]] }), paper(9, 3));
    expect(texts(result)).toEqual([['H1', 'H2', 'H3'], ['H4', 'H5', 'a'], ['b']]);
  });

  test('have rules between them and every second one a stripe', () => {
    const rules = { rowRule: { thickness: 1 }, headerRule: { thickness: 2 }, stripe: 'silver' };
    const { fills } = record(
      firstPage(table([['a'], ['b'], ['c']], { header: [['H']], ...rules })),
    );
    expect(fills.map(({ y, height }) => [y, height].map(Math.round)).sort()).toEqual([
      [10, 2],
      [22, 1],
      [23, 10],
      [33, 1],
    ]);
  });

  test('have column rules except through a span', () => {
    const more = { columns: [{ width: 20 }, { width: 20 }], columnRule: { thickness: 2 } };
    const { fills } = record(firstPage(table([[{ content: 'a', span: 2 }], ['b', 'c']], more)));
    expect(fills).toMatchObject([{ x: near(19), y: near(10), width: near(2), height: near(10) }]);
  });

  test("take the cell's style over the row's, and that over the column's", () => {
    const rows = [['a'], { cells: ['b', { content: 'c', size: 6 }], size: 7 }];
    const page = firstPage(table(rows, { columns: [{ size: 8 }] }));
    expect(['a', 'b', 'c'].map((text) => find(page, text).size)).toEqual([8, 7, 6]);
  });
});

describe('decimal columns', () => {
  const starts = (cells, column, more) => {
    const page = firstPage(
      table(
        cells.map((cell) => [cell]),
        { columns: [{ align: 'decimal', ...column }], ...more },
      ),
      20,
    );
    return record(page).runs.map(({ x }) => Math.round(x / ADVANCE));
  };

  test('line up on the mark, or where it would be', () => {
    // The widest fraction is ".125", so every mark is the 17th character of 20.
    expect(starts(['1.5', '1,200.125', '42', '(7.25)', '3 kg', 'Fr. 12', '.5', 'n/a'])).toEqual([
      15, 11, 14, 14, 15, 10, 16, 17,
    ]);
  });

  test('take another mark', () => {
    expect(starts(['1.200,5', '3,25', '1.000'], { decimalMark: ',' })).toEqual([12, 16, 12]);
  });

  test('keep the sign on the left in a right-to-left table', () => {
    expect(starts(['-1.5', '10.25'], {}, { direction: 'rtl' })).toEqual([15, 15]);
  });

  test('shrink a number that is too wide instead of splitting it, and name its cell', () => {
    const result = flow(
      table(
        [
          ['a', '1'],
          ['b', '12345678'],
        ],
        { columns: [{}, { align: 'decimal', width: 4 * ADVANCE }] },
      ),
      paper(20, 5),
    );
    expect(find(result.pages[0], '12345678').size).toBeCloseTo(5);
    expect(result.warnings).toMatchObject([{ type: 'shrunk', page: 0, row: 1, column: 1 }]);
  });
});

test('rows that are set again for drawing come out as those that keep their glyphs', () => {
  const rows = numbered('a', 30).map((name, index) => [name, 'b '.repeat(index * 2), `${index}.5`]);
  // A row with an anchor keeps its glyphs.
  const anchored = rows.map(([text, ...others]) => [
    { type: 'paragraph', text, id: text },
    ...others,
  ]);
  const drawn = (own) =>
    flow(
      { type: 'table', rows: own, columns: [{}, {}, { align: 'decimal' }] },
      paper(24, 6),
    ).pages.map((page) =>
      record(page).runs.map(({ text, x, y }) => `${text} ${x.toFixed(3)} ${y.toFixed(3)}`),
    );
  expect(drawn(rows)).toEqual(drawn(anchored));
  expect(drawn(rows).length).toBeGreaterThan(10);
});

test('a right-to-left table starts on the right, whatever the script of a cell', () => {
  const page = firstPage(
    table([['אב', 'abc']], { columns: [{ width: 5 * ADVANCE }, { width: 5 * ADVANCE }] }),
    20,
  );
  expect([find(page, 'אב').x, find(page, 'abc').x]).toEqual([
    near(18 * ADVANCE),
    near(12 * ADVANCE),
  ]);
});

test('missing characters are reported with their cell, and those of the header once', () => {
  const result = flow(
    table([['a'], ['b'], ['c', '茶']], { header: [['山']], id: 'stock' }),
    paper(9, 3),
  );
  expect(result.missing).toEqual(['山', '茶']);
  expect(result.warnings).toEqual([
    { type: 'missing-glyph', message: 'No font has "山" in "山"', page: 0, id: 'stock', column: 0 },
    {
      type: 'missing-glyph',
      message: 'No font has "茶" in "茶"',
      page: 1,
      id: 'stock',
      row: 2,
      column: 1,
    },
  ]);
});

test.skipIf(lacks('pdftotext'))(
  'a long table has every row in its PDF, and reports progress',
  async () => {
    const codes = numbered('R', 1500);
    const shares = [];
    const rows = codes.map((code, index) => [code, 'some words '.repeat(index % 12)]);
    const { pages } = flow(
      { type: 'table', header: [['Code', 'Text']], rows },
      { font, onProgress: (share) => shares.push(share) },
    );
    const pdf = await PdfDocument.create();
    for (const page of pages) page.draw(pdf.addPage(page));
    const text = pdftotext(await pdf.save(), '-raw');
    expect(text.match(/R\d+/g)).toEqual(codes);
    expect(text.match(/Code/g)).toHaveLength(pages.length);
    expect(shares).toEqual(Array.from({ length: 200 }, (_, step) => (step + 1) / 200));
  },
  60_000,
);

test('a cell with a style and no content is named as the fault', () => {
  const table = { type: 'table', rows: [[{ text: 'a' }]] };
  expect(() => flow(table, paper(10, 10))).toThrow('a cell must be text, a block, or { content }');
});
