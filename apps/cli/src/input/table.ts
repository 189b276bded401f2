import type { TABLE_INPUT_FLAGS } from '../arguments/flags.ts';
import { refuse, suggest, type Values } from '../arguments/parse.ts';
import { Failure, listOf, quote } from '../errors.ts';
import type { Reporter } from '../reporter.ts';
import { decode } from './decode.ts';
import type { Source } from './source.ts';

/** A row that is not empty. It has no empty cells at its end. */
export interface Row {
  /** As a spreadsheet program counts. */
  readonly number: number;
  readonly cells: readonly string[];
}

/** A file's data, without its empty rows and columns. */
export interface Table {
  readonly name: string;
  /** What stands above the header: a title, or notes on an export. */
  readonly preamble: readonly Row[];
  readonly header: Row | undefined;
  readonly rows: readonly Row[];
  /** The indices of the columns that hold anything. */
  readonly columns: readonly number[];
}

type TableValues = Values<typeof TABLE_INPUT_FLAGS> & { readonly language?: string };

/** ZIP for xlsx and ods; the compound file for xls, and for xlsx with a password. */
const WORKBOOK_SIGNATURES = ['504b0304', 'd0cf11e0'];
const SAMPLE_ROWS = 50;
const LONGEST_PREAMBLE = 12;

export async function readTable(
  source: Source,
  values: TableValues,
  reporter: Reporter,
): Promise<Table> {
  const { name } = source;
  const all = toRows(await readCells(source, values, reporter));
  if (all.length === 0) throw new Failure(`${name} is empty`);

  const { headerRow = findHeader(all).number } = values;
  const index = all.findIndex(({ number }) => number === headerRow);
  if (index < 0 && headerRow !== 'none') {
    throw new Failure(`${name} has nothing in row ${headerRow}, which --header-row names`);
  }
  const header: Row | undefined = all[index];
  const rows = all.slice(index + 1);
  const isUsed: boolean[] = [];
  for (const { cells, number } of all.slice(Math.max(index, 0))) {
    for (const [column, cell] of cells.entries()) if (cell !== '') isUsed[column] = true;
    if (header && cells.length > header.cells.length) {
      const fact = `${quote(cells[cells.length - 1])} is beyond the last column name`;
      reporter.warn('long rows', `${name}, row ${number}: ${fact}. Does a cell lack its quotes?`);
    }
  }
  const columns = isUsed.flatMap((_, column) => [column]);
  return { name, preamble: all.slice(0, Math.max(index, 0)), header, rows, columns };
}

/** The index of a column, by its name or else its number. Case and spacing count only in a tie. */
export function findColumn({ name: file, header, columns }: Table, name: string): number {
  const names = header?.cells ?? [];
  const loose = (text: string): string =>
    text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
  const alike = columns.filter((column) => loose(names[column] ?? '') === loose(name));
  const exact = alike.filter((column) => names[column] === name);
  const found = exact.length > 0 ? exact : alike;
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    const numbers = found.map((column) => column + 1).join(' or ');
    throw new Failure(`${file} has several columns named ${quote(name)}. Use a number: ${numbers}`);
  }
  const last = columns[columns.length - 1] + 1;
  if (/^[1-9]\d*$/.test(name) && Number(name) <= last) return Number(name) - 1;

  const known = names.filter((cell) => cell !== '');
  const advice = header
    ? (suggest(name, known, quote) ??
      `Row ${header.number} names ${listOf(known.map(quote))}; if another row is the header, pass --header-row`)
    : `With no header, they are numbered from 1 to ${last}`;
  throw new Failure(`${file} has no column ${quote(name)}. ${advice}`);
}

async function readCells(
  source: Source,
  values: TableValues,
  reporter: Reporter,
): Promise<string[][]> {
  if (WORKBOOK_SIGNATURES.includes(source.bytes.toString('hex', 0, 4))) {
    refuse(values, ['encoding', 'delimiter'], `is for CSV, and ${source.name} is a workbook`);
    const { readWorksheet } = await import('./workbook.ts');
    return readWorksheet(source, values, reporter);
  }
  refuse(values, ['worksheet'], `is for workbooks, and ${source.name} is none`);
  const { parseDelimited } = await import('./delimited.ts');
  const text = await decode(source, values.encoding, reporter);
  return parseDelimited(source.name, text, values.delimiter);
}

/** A tab in a cell has no stop to go to, and becomes a space. */
function toRows(records: readonly string[][]): Row[] {
  return records.flatMap((record, index) => {
    const cells = record.map((cell) => cell.trim().replaceAll('\t', ' '));
    cells.length = cells.findLastIndex((cell) => cell !== '') + 1;
    return cells.length > 0 ? [{ number: index + 1, cells }] : [];
  });
}

/** The first row that looks as wide as the table. Titles and notes above it are narrower. */
function findHeader(rows: readonly Row[]): Row {
  const filled = ({ cells }: Row): number => cells.filter((cell) => cell !== '').length;
  const start = rows.slice(0, LONGEST_PREAMBLE);
  const afterGap = start.find(
    (row, index) =>
      index > 0 &&
      row.number > rows[index - 1].number + 1 &&
      rows
        .slice(0, index)
        .every(({ cells }) => cells.length < row.cells.length && cells.length < 3),
  );
  if (afterGap) return afterGap;

  const sample = rows.slice(0, SAMPLE_ROWS);
  const median = (measure: (row: Row) => number): number =>
    sample.map(measure).sort((a, b) => a - b)[sample.length >> 1];
  const [usualLength, usualFilled] = [median(({ cells }) => cells.length), median(filled)];
  // A header may leave its corner empty, or a last column of remarks unnamed.
  const isHeader = (row: Row): boolean =>
    filled(row) >= usualFilled - 1 && (row.cells.length >= usualLength || filled(row) > 2);
  return start.find(isHeader) ?? rows[0];
}
