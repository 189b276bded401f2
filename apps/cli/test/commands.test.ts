import { readFileSync } from 'node:fs';
import { fontPath } from '@emquad/test-support/font-files';
import { describe, expect, test, vi } from 'vitest';
import { Reporter } from '../src/reporter.ts';
import { failure, MM, run, sink } from './run.ts';

const json = async (args: string[], input?: string) =>
  JSON.parse((await run([...args, '--json'], input)).stdout);

describe('measure', () => {
  const MONO = ['--font', 'monospace', '--size', '10', '--line-height', '2'];
  const ADVANCE = (10 * 1229) / 2048;

  test('gives the size and the lines', async () => {
    const result = await json(
      ['measure', '-', ...MONO, '--width', '50', '--align', 'right'],
      'one two three',
    );
    expect(result).toMatchObject({ unit: 'pt', width: expect.closeTo(7 * ADVANCE), height: 40 });
    expect(result.lines).toMatchObject([
      { text: 'one two ', y: 0, x: expect.closeTo(50 - 7 * ADVANCE) },
      { text: 'three', y: 20, width: expect.closeTo(5 * ADVANCE) },
    ]);
  });

  test('prints a table, in the unit that is asked for', async () => {
    const { stdout } = await run([
      'measure',
      '--text',
      '<b>ab</b>',
      '--from',
      'markup',
      ...MONO,
      '--unit',
      'mm',
    ]);
    const [, width, height] = /^([\d.]+) × ([\d.]+) mm, 1 line\n.*\n1 .* ab\n$/.exec(stdout);
    expect([width * MM, height * MM]).toEqual([expect.closeTo(2 * ADVANCE), expect.closeTo(20)]);
  });

  test('text fits the width that was printed for it', async () => {
    for (const text of ['Yes a', 'to be', 'W a v e']) {
      const { width } = await json(['measure', '--text', text, '--unit', 'in']);
      expect((await json(['measure', '--text', text, '--width', `${width}in`])).lines).toHaveLength(
        1,
      );
    }
  });

  test('--direction decides where lines start', async () => {
    const args = ['measure', '--text', 'a', ...MONO, '--width', '50', '--direction', 'rtl'];
    expect((await json(args)).lines[0].x).toBeCloseTo(50 - ADVANCE);
  });

  test('lists and warns of what no font has', async () => {
    const { stdout, stderr } = await run([
      'measure',
      '--text',
      'a茶',
      '--json',
      '--no-system-fonts',
    ]);
    expect(JSON.parse(stdout).missing).toEqual(['茶']);
    expect(stderr).toContain('"茶" (U+8336)');
  });
});

describe('fonts', () => {
  const OWN = ['fonts', '--no-system-fonts', '--font-file', fontPath('Noto Sans Thai')];

  test('lists a family to a line', async () => {
    const lines = (await run(OWN)).stdout.trimEnd().split('\n');
    expect(lines.map((line) => line.split(/ {2,}/))).toEqual([
      ['Arimo', 'stock', 'Regular, Italic, Bold, Bold Italic'],
      ['Cousine', 'stock', 'Regular, Italic, Bold, Bold Italic'],
      ['Noto Sans Thai', 'added', 'Regular'],
      ['Tinos', 'stock', 'Regular, Italic, Bold, Bold Italic'],
    ]);
  });

  test('searches names and coverage', async () => {
    const names = async (...args: string[]) =>
      (await json([...OWN, ...args])).map((it) => it.fullName);
    expect(await names('BOLD', 'tin')).toEqual(['Tinos Bold', 'Tinos Bold Italic']);
    expect(await names('--covers', 'ไทย')).toEqual(['Noto Sans Thai Regular']);
    expect(await failure([...OWN, '--covers', '茶'], '', 1)).toContain('"茶"');
  });
});

describe('the command line', () => {
  const RENDER = ['render', '--text', 'a', '-o', '-', '--format', 'pdf'];

  test.each([
    [['rendr'], 'Did you mean render?'],
    [[...RENDER, '--colour', 'red'], 'Did you mean --color?'],
    [[...RENDER, '--size', '-3'], '--size must be a length above zero'],
    [[...RENDER, '--size', 'NaN'], '"NaN"'],
    [[...RENDER, '--width', '3furlongs'], '"3furlongs"'],
    [[...RENDER, '--width', '30cm'], '--page fit'],
    [[...RENDER, '--margin', '2,5mm'], '2.5mm'],
    [[...RENDER, '--color', 'blurple'], '--color must be'],
    [[...RENDER, '--language', 'not a tag'], '--language must be'],
    [[...RENDER, '--title', '--strict'], '--title needs a value'],
    [[...RENDER, '--strict=no'], 'takes no value'],
    [[...RENDER, '--footer', '{date}'], 'no field "date"'],
    [[...RENDER, '--dpi', '300'], '--dpi is for PNG'],
    [[...RENDER, '--page', '80mm', '--footer', 'a'], '--footer needs pages'],
    [[...RENDER, '--code-font', 'Arimo'], 'needs --from markdown'],
    [[...RENDER, 'file.txt'], 'not both'],
    [['render', 'a', 'b', '-o', '-', '--format', 'pdf'], '"a", "b"'],
    [['render', '-'], '-o out.pdf'],
    [['render', '-', '-o', '-'], '--format'],
    [['render', '-', '-o', 'a.gif'], '"a.gif"'],
  ])('%j is a usage error', async (args, message) => {
    expect(await failure(args, '', 2)).toContain(message);
  });

  test.each([
    [['measure', 'no such.txt'], 'Cannot read "no such.txt": no such file'],
    [['measure', '-', '--font', 'Tinoss', '--no-system-fonts'], '"Tinos"'],
    [['measure', '-', '--font-file', import.meta.filename], 'no font'],
    [['measure', '--text', '<x>', '--from', 'markup'], 'line 1, column 1'],
    [['table', '-', '-o', '-', '--format', 'pdf'], 'standard input is empty'],
  ])('%j fails in one line', async (args, message) => {
    expect(await failure(args, '', 1)).toContain(message);
  });

  test('a PDF is not poured into a terminal', async () => {
    expect(await run(RENDER, '', { isTTY: true })).toMatchObject({ status: 2, stdout: '' });
  });

  test.each(['render', 'table', 'labels', 'measure', 'fonts'])(
    'the manual has every flag of %s --help',
    async (name) => {
      const manual = readFileSync(new URL('../../../docs/command.md', import.meta.url), 'utf8');
      const { stdout } = await run([name, '--help']);
      expect(stdout).toContain(`\nExamples:\n  emquad ${name}`);
      const flags = stdout.match(/--[a-z-]+/g);
      expect(flags.filter((flag) => !new RegExp(`${flag}[\` ]`).test(manual))).toEqual([]);
      expect((await run([])).stdout).toContain(`\n  ${name} `);
    },
  );
});

test('progress shows on a terminal only, once a job is long, and is wiped', () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  const shown = [true, false].map((isTTY) => {
    const stderr = sink(isTTY);
    const reporter = new Reporter(stderr);
    reporter.progress('Setting', 0.1);
    vi.advanceTimersByTime(1000);
    reporter.progress('Setting', 0.5);
    reporter.finish();
    return stderr.bytes().toString();
  });
  vi.useRealTimers();
  expect(shown).toEqual(['\r\x1b[KSetting 50%\r\x1b[K', '']);
});
