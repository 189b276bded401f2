import { type Field, labels, type Warning } from '@emquad/flow';
import type { StyledText } from '@emquad/styled';
import {
  ALIGN_FLAG,
  COLOR_FLAGS,
  OUTPUT_FLAGS,
  TABLE_INPUT_FLAGS,
  TYPE_FLAGS,
} from '../arguments/flags.ts';
import { type Flags, refuse, type Values } from '../arguments/parse.ts';
import * as read from '../arguments/values.ts';
import type { Command } from '../command.ts';
import { badValue, Failure, UsageError } from '../errors.ts';
import { Fonts, type Look } from '../fonts.ts';
import { decode } from '../input/decode.ts';
import { readOperand, readSource } from '../input/source.ts';
import { readTable } from '../input/table.ts';
import { checkHeader } from '../labels/header.ts';
import { copies, merge } from '../labels/merge.ts';
import { chooseSheet, SHEET_FLAGS } from '../labels/sheet.ts';
import { chooseTarget } from '../output/target.ts';
import { writeDocument } from '../output/write.ts';
import { reportWarnings } from '../pages/warnings.ts';
import type { Reporter } from '../reporter.ts';
import { isAmount } from '../table/amounts.ts';
import { Template } from '../template.ts';

const LOOK: Look = { family: 'sans-serif', size: 11, lineHeight: 1.2 };
const OUTLINE = '#999';

const flags = {
  ...OUTPUT_FLAGS,
  template: {
    value: 'template',
    read: read.string,
    help: 'Markup with {Column} fields, and <br> between lines. Default: a line for each column',
  },
  templateFile: { value: 'file', read: read.string, help: 'The same, from a file' },
  copies: {
    value: 'number',
    read: copies,
    help: "Of each label: a number, or a field such as '{Quantity}'. Default: 1",
  },
  ...TABLE_INPUT_FLAGS,
  ...SHEET_FLAGS,
  start: {
    value: 'number',
    read: read.integer(1),
    help: 'The first free label of a part-used sheet, counted along its rows. Default: 1',
  },
  padding: {
    value: 'lengths',
    read: read.sides,
    help: 'Inside each label: one to four, in the order of CSS. Default: 2mm',
  },
  outline: { help: 'Draw a hairline around each label, to cut along' },
  title: { value: 'text', read: read.string, help: "For the PDF's properties" },
  ...TYPE_FLAGS,
  minSize: {
    value: 'length',
    read: read.length,
    help: 'Warn of a label whose text must shrink below this. Default: 5pt',
  },
  ...ALIGN_FLAG,
  verticalAlign: {
    value: 'name',
    read: read.choice('top', 'middle', 'bottom'),
    help: 'top, middle or bottom. Default: middle',
  },
  ...COLOR_FLAGS,
} satisfies Flags;

export const command: Command<typeof flags> = {
  usage: '<file or -> -o <output> [flags]',
  description:
    'Makes a label for each row of a CSV, TSV or xlsx file. Text wraps, and shrinks until it fits.',
  flags,
  examples: [
    "emquad labels people.xlsx --template '{Name}<br>{Street}<br>{Town}' -o post.pdf",
    'emquad labels stock.csv --template-file tag.txt --sheet 5160 --start 8 -o tags.pdf',
    "emquad labels stock.csv --label 62x29mm --dpi 300 -o 'tag-{page}.png'",
  ],

  async run({ values, operands }, context) {
    const { reporter, terminal } = context;
    const target = chooseTarget(values, terminal);
    const sheet = chooseSheet(values);
    const { start = 1, padding, minSize, verticalAlign, title, language } = values;
    const onSheet = sheet.columns * sheet.rows;
    if (start > onSheet)
      throw badValue('--start', `at most ${onSheet} on this sheet`, String(start));
    if (target.format !== 'pdf') refuse(values, ['title'], 'is for PDF');
    const { size = LOOK.size } = values;
    if (minSize !== undefined && minSize > size) {
      throw new UsageError(
        `--min-size is more than the font size of ${size.toFixed(1)}pt. Raise --size`,
      );
    }
    const template = await readTemplate(values, reporter);
    const table = await readTable(await readOperand(operands, terminal), values, reporter);
    const merged = merge(table, template, values.copies ?? 1);
    if (merged.length === 0) {
      const cause =
        table.rows.length > 0
          ? 'Every row has 0 copies'
          : 'If it has no header, pass --header-row none';
      throw new Failure(`${table.name} gives no labels. ${cause}`);
    }
    if (values.headerRow === undefined) {
      const counted = typeof values.copies === 'object' ? [values.copies.column] : [];
      checkHeader(table, [...(template?.fields ?? []), ...counted], reporter);
    }

    const fonts = await Fonts.load(values, reporter);
    const style = await fonts.baseStyle(
      values,
      LOOK,
      merged.flatMap(({ lines }) => lines),
    );
    const toField = (line: StyledText): Field => {
      // flow gives an empty field no room, but a template's blank line is meant to take some.
      if (template && line.text === '') return ' ';
      // A price shrinks rather than leave its currency on the next line.
      return isAmount(line.text) ? { text: line, maxLines: 1 } : line;
    };
    const { pages, warnings } = labels(
      merged.map(({ lines }) => lines.map(toField)),
      {
        ...style,
        sheet,
        padding,
        minSize,
        verticalAlign,
        skip: start - 1,
        outline: values.outline && OUTLINE,
        onProgress: (share) => reporter.progress('Setting', share),
      },
    );
    const locate = ({ label = 0 }: Warning): string => `${table.name}, row ${merged[label].row}`;
    reportWarnings(warnings, locate, reporter);
    await writeDocument({ pages, title, language }, target, context);
  },
};

async function readTemplate(
  values: Values<typeof flags>,
  reporter: Reporter,
): Promise<Template | undefined> {
  const { template, templateFile: path } = values;
  if (template?.includes('\\n')) {
    reporter.warn('templates', '--template: \\n prints as it is. End a line with <br>');
  }
  if (path === undefined)
    return template === undefined ? undefined : new Template('--template', template);
  refuse(values, ['template'], 'and --template-file cannot both be given');
  const text = await decode(await readSource(path), undefined, reporter);
  return new Template(path, text.replace(/\n$/, ''));
}
