import { pdftotext } from '@emquad/test-support/pdf-readers';
import { inkBox } from '@emquad/test-support/pixels';
import { lacks } from '@emquad/test-support/programs';
import { describe, expect, test } from 'vitest';
import { failure, MM, make, pageSizes, pixelsOf, run, scratch, wordBoxes } from './run.ts';

const HEADED = ['--header-row', '1'];
const labels = (csv: string, ...flags: string[]) =>
  make('pdf', ['labels', ...HEADED, ...flags], csv);
const TO_PDF = ['labels', '-', '-o', '-', '--format', 'pdf'];
const ONE_EACH = ['--label', '60x30mm'];

/** The lines of each label. */
async function texts(csv: string, ...flags: string[]) {
  const pages = pdftotext(await labels(csv, ...ONE_EACH, ...flags), '-raw').split('\f');
  return pages.slice(0, -1).map((page) => page.trim().split('\n'));
}

describe.skipIf(lacks('pdftotext'))('labels', () => {
  test('fields match columns in any case, and their values stay text', async () => {
    const csv = 'Unit Price,Name\n007,<b>{Name}&amp;';
    const template = '<b>{ NAME }</b><br>{{{unit price}}} {1}';
    expect(await texts(csv, '--template', template)).toEqual([['<b>{Name}&amp;', '{007} 007']]);
  });

  test('with no template, each cell is a line', async () => {
    expect(await texts('A,B,C\na,,"c\nd"\ne,f,g')).toEqual([
      ['a', 'c', 'd'],
      ['e', 'f', 'g'],
    ]);
  });

  test("a line that a value leaves blank is dropped, and the template's own is kept", async () => {
    const step = async (template: string) => {
      const flags = [
        '--template-file',
        scratch().write('t', template),
        '--size',
        '10',
        '--line-height',
        '2',
      ];
      const [a, c] = wordBoxes(await labels('A,B,C\na,,c', ...flags));
      return c.top - a.top;
    };
    expect(await step('<i>{A}\r\n{B} \r\n{C}</i>\r\n')).toBeCloseTo(20);
    expect(await step('{A}\n\n{C}')).toBeCloseTo(40);
  });

  test('--copies is a number or a column', async () => {
    const csv = 'A,N\na,2\nb,0\nc,1';
    const names = async (copies) =>
      (await texts(csv, '--template', '{A}', '--copies', copies)).join('');
    expect(await names('{n}')).toBe('aac');
    expect(await names('2')).toBe('aabbcc');
    expect(await failure([...TO_PDF, '--copies', '{N}'], 'A,N\na,1\nb,some')).toMatch(
      /row 3.*"some"/,
    );
    expect(await failure([...TO_PDF, '--copies', '{N}'], 'A,N\na,4006381333931')).toContain(
      'row 2',
    );
  });

  test('a part-used sheet starts at --start and goes on at the top of the next', async () => {
    const flags = ['--sheet', 'Avery 5160', '--start', '30', '--padding', '0'];
    const [a, b] = wordBoxes(await labels('A\na\nb', ...flags));
    // Avery's template: a side margin of 3/16 inch and a pitch of 2.75 inches.
    expect([a.page, a.left]).toEqual([0, expect.closeTo((3 / 16 + 2 * 2.75) * 72, 1)]);
    expect([b.page, b.left]).toEqual([1, expect.closeTo((3 / 16) * 72, 1)]);
    expect(a.top - b.top).toBeCloseTo(9 * 72, 1);
  });

  test('a grid is centred on its page, or starts at the margins', async () => {
    const corners = async (...flags: string[]) => {
      const grid = [
        '--label',
        '40x20mm',
        '--page',
        '100x50mm',
        '--padding',
        '0',
        '--gap',
        '2mm,4mm',
      ];
      const boxes = wordBoxes(await labels('A\na\nb\nc', ...grid, ...flags));
      const [a, b, c] = ['a', 'b', 'c'].map((text) => boxes.find((it) => it.text === text));
      return [a.left, b.left, c.top - a.top].map((points) => Math.round(points / MM));
    };
    expect(await corners()).toEqual([8, 52, 22]);
    expect(await corners('--margin', '3mm')).toEqual([3, 47, 22]);
  });

  test('a price shrinks rather than part from its currency', async () => {
    const flags = ['--label', '40x60mm', '--size', '30', '--template', '{Price}'];
    const [amount, currency] = wordBoxes(await labels('Price\n1280.00 €', ...flags));
    expect(currency).toMatchObject({ text: '€', top: amount.top });
  });

  test('text is aligned in its label', async () => {
    const flags = [...ONE_EACH, '--padding', '5', '--align', 'right', '--vertical-align', 'top'];
    const [word] = wordBoxes(await labels('A\nH', ...flags));
    expect(word.right).toBeCloseTo(60 * MM - 5, 1);
    expect(word.top).toBeLessThan(8);
  });

  test('long text shrinks to fit whole, and below --min-size its row is named', async () => {
    const csv = `A\nshort\n\n${'many words '.repeat(20)}`;
    const boxes = wordBoxes(await labels(csv, ...ONE_EACH)).filter(({ page }) => page === 1);
    expect(boxes).toHaveLength(40);
    expect(Math.max(...boxes.map(({ bottom }) => bottom))).toBeLessThan(30 * MM);
    const { stderr } = await run([...TO_PDF, ...ONE_EACH, ...HEADED, '--min-size', '11'], csv);
    expect(stderr).toMatch(/^emquad: warning: standard input, row 4: .*did not fit[^\n]*\n$/);
  });
});

test('labels that fill a page exactly all fit on it', async () => {
  const flags = ['--label', '70x99mm', '--page', 'a4', '--copies', '9'];
  expect(await pageSizes(await labels('A\na', ...flags))).toHaveLength(1);
});

test('--outline draws the edge of each label', async () => {
  const flags = [...HEADED, '--label', '60x30pt', '--page', '80x50pt', '--dpi', '720', '--outline'];
  const box = inkBox(await pixelsOf(await make('png', ['labels', ...flags], 'A\na')));
  expect(Object.values(box).map((pixels) => Math.round(pixels / 10))).toEqual([10, 10, 60, 30]);
});

test.each([
  [['--template', '{Nam}'], 'Did you mean "Name"?'],
  [['--template', '{Name'], '"{Name" is no field'],
  [['--template', '<b>{Name}'], '<b> is never closed'],
  [['--template', '<span color="{Name}">a</span>'], 'row 2'],
  [['--label', '62x29'], 'as in 62x29mm'],
  [['--sheet', 'May'], '--worksheet'],
  [['--min-size', '12'], 'Raise --size'],
  [['--start', '22'], 'at most 21'],
  [['--sheet', 'X1'], 'L7160'],
  [['--gap', '2mm'], '--gap needs --label'],
  [['--label', '300x20mm', '--page', 'a4'], 'width of --label'],
  [['--header-row', '2'], '--header-row none'],
])('%j is refused', async (flags, message) => {
  expect(await failure([...TO_PDF, ...flags], 'Name\nAnn')).toContain(message);
});

test.each([
  ['Ann\nBob', [], true],
  ['Ann,1 High St\nBob,2 Low Rd', ['--template', '{1}<br>{2}'], true],
  ['Ann\nBob', ['--header-row', 'none'], false],
  ['Name\nBob', ['--template', '{Name}'], false],
  ['Name,Price\nTea,4.50', [], false],
])('a first row that may be data is warned of: %j with %j', async (csv, flags, warns) => {
  const { stderr } = await run([...TO_PDF, ...flags], csv);
  expect(stderr).toMatch(warns ? /row 1 is taken for the header.*--header-row none\n$/ : /^$/);
});

test('a backslash and n in --template is warned of', async () => {
  const { stderr } = await run([...TO_PDF, '--template', '{A}\\n{A}'], 'A\na');
  expect(stderr).toContain('End a line with <br>');
});
