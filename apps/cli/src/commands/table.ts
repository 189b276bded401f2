import type { Content, TableBlock, Warning } from '@emquad/flow';
import { COLOR_FLAGS, OUTPUT_FLAGS, TABLE_INPUT_FLAGS, TYPE_FLAGS } from '../arguments/flags.ts';
import type { Flags, Values } from '../arguments/parse.ts';
import * as read from '../arguments/values.ts';
import type { Command } from '../command.ts';
import { Fonts, type Look } from '../fonts.ts';
import { readOperand } from '../input/source.ts';
import { findColumn, type Row, readTable, type Table } from '../input/table.ts';
import { chooseTarget } from '../output/target.ts';
import { writeDocument } from '../output/write.ts';
import { onItsSide, PAGE_FLAGS, type Paper } from '../pages/flags.ts';
import { runningTexts } from '../pages/running.ts';
import { bodyWidth, choosePaper, setPages } from '../pages/set-pages.ts';
import { reportWarnings } from '../pages/warnings.ts';
import { columnStyles, SIDE_PADDING, sampleOf, tableWidths } from '../table/columns.ts';

const LOOK: Look = { family: 'sans-serif', size: 9.5, lineHeight: 1.25 };
const SMALLEST_SIZE = 6;
/** Leaves a little for the rows that were not measured. */
const SPARE = 0.98;
const PAGE_SETUP = { marginShare: 0.08, widestFit: 90, pageNumber: '{page} / {pages}' };

const flags = {
  ...OUTPUT_FLAGS,
  ...TABLE_INPUT_FLAGS,
  select: {
    value: 'columns',
    read: read.string,
    repeats: true,
    help: 'The columns to print, in order: names or numbers, with commas between. Default: all',
  },
  ...PAGE_FLAGS,
  title: {
    value: 'text',
    read: read.string,
    help: 'Stands above the table. Default: what the file has above its header',
  },
  ...TYPE_FLAGS,
  ...COLOR_FLAGS,
} satisfies Flags;

export const command: Command<typeof flags> = {
  usage: '<file or -> -o <output> [flags]',
  description:
    'Sets a CSV, TSV or xlsx file as a table, with its header on every page. Cells print as they ' +
    'were typed.',
  flags,
  examples: [
    'emquad table orders.csv -o orders.pdf',
    "emquad table stock.xlsx --worksheet May --select 'Name,Price' -o prices.png",
    "emquad table log.tsv --page letter --footer 'Page {page} of {pages}' -o log.pdf",
  ],

  async run({ values, operands }, context) {
    const { reporter, terminal } = context;
    const target = chooseTarget(values, terminal);
    const asked = choosePaper(values, target);
    const table = await readTable(await readOperand(operands, terminal), values, reporter);
    const selected = values.select?.flatMap((list) => selectColumns(table, list)) ?? table.columns;
    const cellsOf = ({ cells }: Row): string[] => selected.map((column) => cells[column] ?? '');
    const header = table.header ? [cellsOf(table.header)] : [];
    const rows = table.rows.map(cellsOf);
    const preamble = table.preamble.map(({ cells }) => asSentence(cells));
    const above = values.title === undefined ? preamble : [values.title].filter(Boolean);

    const fonts = await Fonts.load(values, reporter);
    const texts = [runningTexts(values), above, ...header, ...rows].flat();
    const usual = await fonts.baseStyle(values, LOOK, texts);
    const sample = sampleOf(rows);
    const widths = tableWidths(header, sample, usual);
    const { paper, scale } = makeRoom(asked, widths, values);
    const size = values.size ?? Math.max(SMALLEST_SIZE, usual.size * scale);
    const columns = columnStyles(sample, values.language);
    const content = [heading(above, size), { ...tableStyle(size), columns, header, rows }];
    const [title] = above;
    // A picture has no edge to keep to, and grows rather than split a word.
    const widestFit = Math.max(PAGE_SETUP.widestFit, widths.least / SPARE / usual.size);
    const job = { ...PAGE_SETUP, widestFit, content, style: { ...usual, size }, title };
    const { pages, warnings } = setPages(job, paper, values, reporter);

    const locate = ({ row }: Warning): string =>
      row === undefined ? table.name : `${table.name}, row ${table.rows[row].number}`;
    reportWarnings(warnings, locate, reporter);
    await writeDocument({ pages, title, language: values.language }, target, context);
  },
};

/** The columns in a list, unless the whole list is the name of one. */
function selectColumns(table: Table, list: string): number[] {
  const isName = table.header?.cells.some((name) => name.toLowerCase() === list.toLowerCase());
  return (isName ? [list] : list.split(',')).map((name) => findColumn(table, name.trim()));
}

/** For a wide table: turns a page that nobody chose, and says how far text should shrink. */
function makeRoom(
  asked: Paper,
  { least, easy }: { least: number; easy: number },
  values: Values<typeof flags>,
): { paper: Paper; scale: number } {
  const roomOn = (paper: Paper): number =>
    paper === 'fit' ? (values.width ?? Infinity) : bodyWidth(paper, PAGE_SETUP.marginShare, values);
  const mayTurn = asked !== 'fit' && asked.height !== 'auto' && !values.page && !values.width;
  const paper = mayTurn && easy > roomOn(asked) ? onItsSide(asked) : asked;
  return { paper, scale: Math.min(1, (SPARE * roomOn(paper)) / least) };
}

/** A row from above the header, which the delimiter may have cut in pieces. */
function asSentence(cells: readonly string[]): string {
  return cells
    .filter(Boolean)
    .reduce((text, cell) => `${text}${text.endsWith(':') ? '' : ','} ${cell}`);
}

function heading([title, ...notes]: readonly string[], size: number): Content {
  if (title === undefined) return [];
  const content: Content = [
    { type: 'paragraph', text: title, size: size * 1.6, weight: 700 },
    notes,
  ];
  return { type: 'group', content, gap: size / 4, spaceAfter: size, keepWithNext: true };
}

function tableStyle(size: number): Omit<TableBlock, 'rows'> {
  return {
    type: 'table',
    width: 'fit-content',
    cellPadding: [size * 0.4, size * SIDE_PADDING],
    rowRule: { fill: '#80808070' },
    repeatColumns: 1,
    borderWidth: { bottom: 0.75 },
  };
}
