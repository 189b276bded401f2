import type { Table } from '../input/table.ts';
import type { Reporter } from '../reporter.ts';

const SAMPLE_ROWS = 50;
const DIGIT = /\p{Nd}/u;

/**
 * The header makes no label, so a list that has none would lose its first entry unseen. Warns
 * unless one of `fields` uses it, or it has a word above a column of figures.
 */
export function checkHeader(table: Table, fields: readonly string[], reporter: Reporter): void {
  const { name, header, rows, columns } = table;
  if (!header || fields.some((field) => !/^\d+$/.test(field))) return;
  const sample = rows.slice(0, SAMPLE_ROWS);
  const namesFigures = (column: number): boolean =>
    /^\P{Nd}+$/u.test(header.cells[column] ?? '') &&
    sample.filter(({ cells }) => DIGIT.test(cells[column] ?? '')).length > sample.length / 2;
  if (columns.some(namesFigures)) return;
  reporter.warn(
    'headers',
    `${name}, row ${header.number} is taken for the header, and makes no label. ` +
      `Pass --header-row ${header.number} if it is one, or --header-row none`,
  );
}
