import { CFB, utils, write } from '@e965/xlsx';
import { describe, expect, test, vi } from 'vitest';
import { findColumn, readTable } from '../src/input/table.ts';
import { listen } from './run.ts';

async function read(content: string | Buffer, values = {}) {
  const { reporter, said } = listen();
  const source = { name: 'data', path: undefined, bytes: Buffer.from(content) };
  const table = await readTable(source, values, reporter);
  const rows = table.rows.map(({ cells }) => cells);
  return { table, header: table.header?.cells, rows, warnings: said() };
}

describe('delimited text', () => {
  const clean = {
    header: ['Code', 'Name', 'Price'],
    rows: [
      ['007', 'Tea, green', '2,50'],
      ['1e3', '<b> 5" nail', '10,00'],
    ],
    warnings: '',
  };
  const body = 'Code,Name,Price\n007,"Tea, green","2,50"\n1e3,"<b> 5"" nail","10,00"\n';
  const semicolons = 'Code;Name;Price\n007;Tea, green;2,50\n1e3;<b> 5" nail;10,00';

  test.each([
    ['commas', body],
    ['semicolons beside decimal commas', semicolons],
    ['tabs', semicolons.replaceAll(';', '\t')],
    ['bars', semicolons.replaceAll(';', '|')],
    ['a sep= line', `sep=:\r\n${semicolons.replaceAll(';', ':')}`],
    ['spaces after commas', body.replaceAll(',"', ', "')],
    ['empty rows', `\n${body.replace('\n', '\n\n  \n,,\n')},,\n`],
    ['empty columns at the end', body.replaceAll('\n', ',,\n')],
    ['a title', `Prices\n${body}`],
    ['a padded title', `Prices,,\n,,\n${body}`],
    ['a title with a comma', `Prices, May\n${semicolons}`],
    ['notes on the export', `Exported:,today\nBy:,Ann\nShop:,4\nTill:,2\n\n${body}`],
    ['a tab in a cell', body.replace(' green', '\tgreen')],
    ['a code fence', `\`\`\`csv\n${body}\`\`\`\n`],
  ])('%s', async (_, content) => {
    expect(await read(content)).toMatchObject(clean);
  });

  test('a quoted newline stays in its cell, and rows count as in a spreadsheet', async () => {
    const { table } = await read('A,B\r\n"one\r\ntwo",x\r\n\r\nlast,y');
    expect(table.rows).toEqual([
      { number: 2, cells: ['one\ntwo', 'x'] },
      { number: 4, cells: ['last', 'y'] },
    ]);
  });

  test('empty cells between tabs keep their columns', async () => {
    expect((await read('A\tB\tC\n\t\tz\nx\t\tz')).rows).toEqual([
      ['', '', 'z'],
      ['x', '', 'z'],
    ]);
  });

  test('a comma in a list of one column is text', async () => {
    const { rows } = await read('Name\nAnn\nSmith, Bo\nCy\n');
    expect(rows).toEqual([['Ann'], ['Smith, Bo'], ['Cy']]);
  });

  test('a header may have an empty corner', async () => {
    expect((await read(',Total\nMay,4\nJune,5')).header).toEqual(['', 'Total']);
  });

  test('--header-row overrules the search', async () => {
    expect((await read('a,b\nc,d\ne,f', { headerRow: 2 })).rows).toEqual([['e', 'f']]);
    expect((await read('a,b\nc,d', { headerRow: 'none' })).rows).toHaveLength(2);
    await expect(read('a,b', { headerRow: 3 })).rejects.toThrow('nothing in row 3');
  });

  test('two equally good delimiters need the flag', async () => {
    await expect(read('a,b;c\n1,2;3')).rejects.toThrow('--delimiter');
    expect((await read('a,b;c\n1,2;3', { delimiter: ';' })).rows).toEqual([['1,2', '3']]);
  });

  test('a quote that swallows the rest of the file is an error with its row', async () => {
    await expect(read('A,B\n1,2\n"3,4\n5,6\n')).rejects.toThrow(/row 3.*never closed/);
  });

  test('a row that is longer than the header is kept, and warned of', async () => {
    const { rows, warnings } = await read('A,B\n1,2\n3,4,5\n6,7');
    expect(rows[1]).toEqual(['3', '4', '5']);
    expect(warnings).toContain('row 3: "5"');
  });

  test('columns are found in any case and by number, but never guessed', async () => {
    const { table } = await read('Unit  Price,a,A,b,b\n1,2,3,4,5');
    expect(['unit price', 'a', 'A', '5'].map((it) => findColumn(table, it))).toEqual([0, 1, 2, 4]);
    expect(() => findColumn(table, 'b')).toThrow('4 or 5');
    expect(() => findColumn(table, 'Unit Prize')).toThrow('Did you mean "Unit  Price"?');
  });
});

describe('workbooks', () => {
  function workbook(sheets, bookType = 'xlsx') {
    const book = utils.book_new();
    for (const [name, { rows, ...rest }] of Object.entries(sheets)) {
      utils.book_append_sheet(book, Object.assign(utils.aoa_to_sheet(rows), rest), name);
    }
    return write(book, { type: 'buffer', bookType, cellStyles: true });
  }
  const number = (v, z) => ({ t: 'n', v, z });

  test.each([
    [number(7, '000'), '007'],
    [number(1234.5, '#,##0.00 "€"'), '1,234.50 €'],
    [number(0.256, '0.0%'), '25.6%'],
    [number(-3, '0.00;(0.00)'), '(3.00)'],
    [number(0.1 + 0.2), '0.3'],
    [number(4006381333931), '4006381333931'],
    [number(45322, 'd mmm yyyy'), '31 Jan 2024'],
    [number(45322, 'm/d/yy'), '2024-01-31'],
    [number(45322, 'dd.mm.yyyy'), '31.01.2024'],
    [number(45322.5, 'm/d/yy h:mm'), '2024-01-31 12:00'],
    [number(1.005, '0.00'), '1.01'],
    [number(-1.005, '#,##0.00'), '-1.01'],
    [number(1.15 * 1.5, '0.00'), '1.73'],
    [number(0.01005, '0.00%'), '1.01%'],
    [number(0.75, 'h:mm'), '18:00'],
    [{ t: 'n', v: 4, f: '2+2' }, '4'],
    [{ t: 'b', v: true }, 'TRUE'],
    [{ t: 'e', v: 7 }, '#DIV/0!'],
    ['<b> & 007', '<b> & 007'],
  ])('%j shows as %s', async (cell, shown) => {
    expect((await read(workbook({ One: { rows: [['A'], [cell]] } }))).rows).toEqual([[shown]]);
  });

  test('the short date follows --language', async () => {
    const bytes = workbook({ One: { rows: [['A'], [number(45322, 'm/d/yy')]] } });
    const shown = async (language) => (await read(bytes, { language })).rows[0][0];
    expect(await shown('en-US')).toBe('1/31/2024');
    expect(await shown('en-GB')).toBe('31/01/2024');
    expect(await shown('de')).toBe('31.1.2024');
  });

  test('the marks in a number follow --language', async () => {
    const cells = [number(1234.5, '#,##0.00 "kr."'), number(2.5), number(123456, '000\\.000')];
    const bytes = workbook({ One: { rows: [['A', 'B', 'C'], cells] } });
    expect((await read(bytes, { language: 'de' })).rows).toEqual([
      ['1.234,50 kr.', '2,5', '123.456'],
    ]);
  });

  test('every half cent is rounded up', async () => {
    const cents = Array.from({ length: 3000 }, (_, index) => index * 37);
    const price = (cent) => `${Math.floor(cent / 100)}.${String(cent % 100).padStart(2, '0')}`;
    const rows = cents.map((cent) => [number(Number(`${price(cent)}5`), '0.00')]);
    const shown = (await read(workbook({ One: { rows: [['A'], ...rows] } }))).rows.flat();
    expect(shown).toEqual(cents.map((cent) => price(cent + 1)));
  });

  test('a format that cannot be applied is warned of', async () => {
    const bytes = workbook({ One: { rows: [['A'], [number(5, '0 ж')]] } });
    expect(await read(bytes)).toMatchObject({
      rows: [['5']],
      warnings: expect.stringContaining('cell A2'),
    });
  });

  test('an ods file prints as it was shown, without what is hidden or any remark', async () => {
    const cell = (shown, value?) =>
      `<table:table-cell office:value-type="${value ? `float" office:value="${value}` : 'string'}"><text:p>${shown}</text:p></table:table-cell>`;
    const row = (cells, more = '') => `<table:table-row${more}>${cells.join('')}</table:table-row>`;
    const xml = `<office:document-content><office:automatic-styles>
      <number:date-style style:name="N1"><number:quarter/></number:date-style>
      </office:automatic-styles><office:body><office:spreadsheet><table:table table:name="One">
      <table:table-column table:number-columns-repeated="2"/><table:table-column table:visibility="collapse"/>
      ${row(['Price', 'Code', 'Cost'].map((name) => cell(name)))}
      ${row([cell('old')], ' table:visibility="filter" table:number-rows-repeated="2"')}
      ${row([cell('12,00 €', 12), cell('4,01E+12', 4006381333931), cell('7', 7)])}
      </table:table></office:spreadsheet></office:body></office:document-content>`;
    const zip = CFB.read(workbook({ One: { rows: [['A']] } }, 'ods'), { type: 'buffer' });
    CFB.utils.cfb_add(zip, 'content.xml', Buffer.from(xml));
    const log = vi.spyOn(console, 'error');
    const { rows } = await read(CFB.write(zip, { fileType: 'zip', type: 'buffer' }), {
      language: 'de',
    });
    expect(rows).toEqual([['12,00 €', '4006381333931']]);
    expect(log).not.toHaveBeenCalled();
    log.mockRestore();
  });

  test('hidden rows and columns stay hidden', async () => {
    const rows = [
      ['Name', 'Cost', 'Price'],
      ['old', 1, 2],
      ['new', 3, 4],
    ];
    const hidden = [{}, { hidden: true }];
    const { table } = await read(workbook({ One: { rows, '!rows': hidden, '!cols': hidden } }));
    expect(table.rows).toEqual([{ number: 3, cells: ['new', '', '4'] }]);
    expect(table.columns).toEqual([0, 2]);
  });

  test.each(['xlsx', 'xls', 'ods'])(
    'a sheet of an %s is chosen by name or number',
    async (type) => {
      const bytes = workbook(
        { May: { rows: [['A'], ['x']] }, June: { rows: [['A'], ['y']] } },
        type,
      );
      const first = await read(bytes);
      expect(first.rows).toEqual([['x']]);
      expect(first.warnings).toMatch(/not "June".*--worksheet/);
      expect(await read(bytes, { worksheet: 'june' })).toMatchObject({
        rows: [['y']],
        warnings: '',
      });
      expect((await read(bytes, { worksheet: '2' })).rows).toEqual([['y']]);
      await expect(read(bytes, { worksheet: 'July' })).rejects.toThrow('It has "May", "June"');
    },
  );

  test('a formula with no saved result is warned of', async () => {
    const bytes = workbook({
      One: {
        rows: [
          ['A', 'B'],
          ['x', { t: 'n', f: '1+1' }],
        ],
      },
    });
    expect((await read(bytes)).warnings).toContain('cell B2');
  });

  test('a cut-off workbook is an error', async () => {
    const bytes = workbook({ One: { rows: [['A']] } });
    await expect(read(bytes.subarray(0, 900))).rejects.toThrow('damaged');
  });
});
