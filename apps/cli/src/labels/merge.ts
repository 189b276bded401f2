import { StyledText } from '@emquad/styled';
import { badValue, Failure, quote } from '../errors.ts';
import { findColumn, type Row, type Table } from '../input/table.ts';
import type { Template } from '../template.ts';

/** More is a barcode in the wrong column, and not an order. */
const MOST_LABELS = 1_000_000;

/** A label's lines, and the row that they came from. */
export interface Merged {
  readonly row: number;
  readonly lines: readonly StyledText[];
}

/** A number of copies, or the column that holds it. */
export type Copies = number | { readonly column: string };

export function copies(text: string, flag: string): Copies {
  const column = /^\{(.+)\}$/.exec(text)?.[1];
  if (column) return { column };
  if (/^[1-9]\d{0,5}$/.test(text)) return Number(text);
  throw badValue(flag, "a whole number above zero, or a field such as '{Quantity}'", text);
}

/** The labels for a table's rows. With no template, each cell is a line and the first is bold. */
export function merge(table: Table, template: Template | undefined, wanted: Copies): Merged[] {
  const columns = template?.fields.map((field) => findColumn(table, field)) ?? table.columns;
  const countOf = counter(table, wanted);
  const merged: Merged[] = [];
  for (const row of table.rows) {
    const place = `${table.name}, row ${row.number}`;
    const count = countOf(row, place);
    if (merged.length + count > MOST_LABELS) {
      throw new Failure(`${place}: this makes more than ${MOST_LABELS} labels. Check --copies`);
    }
    const cells = columns.map((column) => row.cells[column] ?? '');
    const lines =
      template?.fillLines(cells, place) ??
      cells.map((cell, index) => new StyledText(cell, index === 0 ? { weight: 700 } : {}));
    const label = { row: row.number, lines };
    for (let copy = 0; copy < count; copy++) merged.push(label);
  }
  return merged;
}

function counter(table: Table, wanted: Copies): (row: Row, place: string) => number {
  if (typeof wanted === 'number') return () => wanted;
  const column = findColumn(table, wanted.column);
  return ({ cells }, place) => {
    const cell = cells[column] ?? '';
    // Not 1.000, which may be a thousand.
    if (/^\d+([.,]00?)?$/.test(cell)) return Number.parseInt(cell, 10);
    const name = quote(wanted.column);
    throw new Failure(`${place}: ${name} must be a number of copies, or 0; got ${quote(cell)}`);
  };
}
