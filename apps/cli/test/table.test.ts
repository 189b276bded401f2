import { pdftotext } from '@emquad/test-support/pdf-readers';
import { lacks } from '@emquad/test-support/programs';
import { describe, expect, test } from 'vitest';
import { columnStyles } from '../src/table/columns.ts';
import { make, pageSizes, run, wordBoxes } from './run.ts';

const table = (csv: string, ...flags: string[]) => make('pdf', ['table', ...flags], csv);
const linesOf = (pdf: Uint8Array) => pdftotext(pdf, '-raw').trim().split('\n');

describe.skipIf(lacks('pdftotext'))('table', () => {
  test('every row is there, under a header on every page', async () => {
    const rows = Array.from({ length: 150 }, (_, index) => `00${index} <b>{x}&amp;`);
    const pdf = await table(`Code,Name\n${rows.join('\n').replaceAll(' ', ',')}`);
    const pages = pdftotext(pdf, '-raw')
      .split('\f')
      .slice(0, -1)
      .map((page) => page.trim().split('\n'));
    expect(pages.length).toBeGreaterThan(2);
    for (const [index, lines] of pages.entries()) {
      expect([lines.shift(), lines.pop()]).toEqual(['Code Name', `${index + 1} / ${pages.length}`]);
    }
    expect(pages.flat()).toEqual(rows);
  });

  test('amounts line up on a decimal comma', async () => {
    const pdf = await table(
      'Item;Price\na;1,5\nb;1.234,75\nc;20',
      '--font',
      'monospace',
      '--size',
      '10',
    );
    const right = (text: string) => wordBoxes(pdf).find((it) => it.text === text).right;
    expect(right('1.234,75') - right('1,5')).toBeCloseTo(6, 1);
    expect(right('1.234,75') - right('20')).toBeCloseTo(18, 1);
  });

  test('text shrinks before a word is split, on a roll too', async () => {
    const word = 'Verpackungsmaterialentsorgung';
    const pdf = await table(`A,B,C\n${word},1 280 000 €,2 560 000 €`, '--page', '80mm');
    expect(linesOf(pdf)).toEqual(['A B C', `${word} 1 280 000 € 2 560 000 €`]);
  });

  test('a page that fits its content grows for a wide table', async () => {
    const row = Array(30).fill('Column').join();
    expect(linesOf(await table(`${row}\n${row}`, '--page', 'fit'))).toHaveLength(2);
  });

  test('--select picks and orders columns', async () => {
    const csv = 'A,"B, b",C\n1,2,3';
    expect(linesOf(await table(csv, '--select', 'c, 1', '--select', 'B, b'))).toEqual([
      'C A B, b',
      '3 1 2',
    ]);
  });

  test('what stands above the header is the title, unless --title replaces it', async () => {
    const csv = 'Sales, May\nBy:,Ann\n\nA,B,C\n1,2,3';
    expect(linesOf(await table(csv))).toEqual(['Sales, May', 'By: Ann', 'A B C', '1 2 3']);
    expect(linesOf(await table(csv, '--title', 'T'))).toEqual(['T', 'A B C', '1 2 3']);
    expect(linesOf(await table(csv, '--title', ''))).toEqual(['A B C', '1 2 3']);
  });

  test('a wide table turns the page and shrinks before it splits a word', async () => {
    const cells = Array.from({ length: 14 }, (_, index) => `Wonderfully${index + 10}`);
    const csv = `${cells}\n${cells}`;
    const pdf = await table(csv);
    const [[width, height]] = await pageSizes(pdf);
    expect(width).toBeGreaterThan(height);
    expect(
      wordBoxes(pdf)
        .map(({ text }) => text)
        .sort(),
    ).toEqual([...cells, ...cells].sort());
    expect((await pageSizes(await table(csv, '--page', 'a3')))[0][0]).toBeCloseTo(841.9, 1);
  });
});

test('a missing glyph is warned of with the row of the file', async () => {
  const args = ['table', '-', '-o', '-', '--format', 'svg', '--no-system-fonts'];
  expect((await run(args, 'Title\n\nA,B\n1,2\n\n3,茶')).stderr).toMatch(/row 6: .*茶/);
});

test.each([
  [['1', '-2.5', '1,234.50', '$3', '4 %', '(5.00)', '.5', '12 kg', '7 €'], '.'],
  [['1 234,5', '2,75'], ','],
  [['1,234', '12,345'], '.'],
  [['1.280.000', '950'], ','],
  [['0,125', '3'], ','],
  [['١٢٫٥٠', '١٬٢٠٠', '٣'], '٫'],
  [['007', '012'], undefined],
  [['2024-01-31'], undefined],
  [['31.01.2024'], undefined],
  [['12 High Street'], undefined],
  [['-', ''], undefined],
])('%j has the decimal mark %j', (cells, mark) => {
  expect(columnStyles(cells.map((cell) => [cell]))[0].decimalMark).toBe(mark);
});

test('a column that does not tell its mark follows the others, or else the language', () => {
  expect(columnStyles([['1.280', '4,50']])[0].decimalMark).toBe(',');
  expect(columnStyles([['1.280']], 'de')[0].decimalMark).toBe(',');
  expect(columnStyles([['1.280']])[0].decimalMark).toBe('.');
});
