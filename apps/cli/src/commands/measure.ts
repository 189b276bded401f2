import type { Rect } from '@emquad/core';
import { type Layout, layoutText } from '@emquad/layout';
import { ALIGN_FLAG, TEXT_INPUT_FLAGS, TYPE_FLAGS } from '../arguments/flags.ts';
import type { Flags } from '../arguments/parse.ts';
import * as read from '../arguments/values.ts';
import type { Command } from '../command.ts';
import { Fonts } from '../fonts.ts';
import { PLAIN_LOOK, readMarkup, readText } from '../input/text.ts';
import { alignColumns, print } from '../terminal.ts';

const flags = {
  ...TEXT_INPUT_FLAGS,
  from: {
    value: 'name',
    read: read.choice('text', 'markup'),
    help: 'text or markup. Default: text',
  },
  width: { value: 'length', read: read.length, help: 'Where lines wrap. Default: nowhere' },
  ...TYPE_FLAGS,
  ...ALIGN_FLAG,
  unit: {
    value: 'name',
    read: read.choice('pt', 'mm', 'cm', 'in', 'px'),
    help: 'Of the results: pt, mm, cm, in or px. Default: pt',
  },
  json: { help: 'Print JSON' },
} satisfies Flags;

export const command: Command<typeof flags> = {
  usage: '<file or -> [flags]',
  description: 'Prints the size of some text and of each of its lines, as render would set it.',
  flags,
  examples: [
    "emquad measure --text 'Total due' --font 'Arimo Bold' --size 14 --unit mm",
    'emquad measure notice.txt --width 80mm --json',
  ],

  async run(given, context) {
    const { values } = given;
    const source = await readText(given, context);
    const text = values.from === 'markup' ? readMarkup(source) : source.text;
    const fonts = await Fonts.load(values, context.reporter);
    const style = await fonts.baseStyle(values, PLAIN_LOOK, [text]);
    const layout = layoutText(text, { ...style, width: values.width });
    context.reporter.missing(source.name, layout.missing);
    const result = describe(
      layout,
      typeof text === 'string' ? text : text.text,
      values.unit ?? 'pt',
    );
    const output = values.json ? JSON.stringify(result, undefined, 2) : summarize(result);
    await print(context.terminal, `${output}\n`);
  },
};

interface Measures {
  readonly unit: string;
  readonly width: number;
  readonly height: number;
  readonly ink: Rect;
  readonly lines: readonly (Rect & { text: string; baseline: number })[];
  readonly missing: readonly string[];
}

function describe(layout: Layout, text: string, unit: keyof typeof read.POINTS): Measures {
  const thousandths = (points: number): number => (points / read.POINTS[unit]) * 1000;
  const place = (points: number): number => Math.round(thousandths(points)) / 1000;
  // Up, so that the text fits in the size that is printed; but not for a rounding error.
  const extent = (points: number): number => Math.ceil(thousandths(points) - 1e-6) / 1000;
  const rect = ({ x, y, width, height }: Rect): Rect => ({
    x: place(x),
    y: place(y),
    width: extent(width),
    height: extent(height),
  });
  const lines = layout.lines.map((line) => ({
    text: text.slice(line.start, line.end),
    ...rect(line),
    baseline: place(line.baseline),
  }));
  const size = { width: extent(layout.width), height: extent(layout.height) };
  return { unit, ...size, ink: rect(layout.ink), lines, missing: layout.missing };
}

function summarize({ unit, width, height, lines }: Measures): string {
  const rows = lines.map((line, index) => [
    String(index + 1),
    line.width.toFixed(3),
    line.baseline.toFixed(3),
    line.text.replace(/\p{Cc}/gu, ' '),
  ]);
  return [
    `${width} × ${height} ${unit}, ${lines.length} ${lines.length === 1 ? 'line' : 'lines'}`,
    ...alignColumns([['Line', 'Width', 'Baseline', 'Text'], ...rows]),
  ].join('\n');
}
