import { type Widths, widen } from '../part.ts';
import type { TableModel } from './model.ts';
import { setNumber } from './numbers.ts';

/** What a column's cells need, with their padding. */
export interface ColumnNeeds {
  min: number;
  max: number;
  /** The least that it may get: its longest words are split by then, but no number is. */
  floor: number;
  /** How far its numbers reach on either side of their decimal mark. */
  whole: number;
  fraction: number;
  /** Whether a cell spans both it and the column before. */
  joined: boolean;
}

/** No shorter word is split to make room for other columns. */
const LONG_WORD_EMS = 9;

/** Looks at every cell once, and keeps nothing of any. */
export function measureColumns(table: TableModel, reach: (row: number) => void): ColumnNeeds[] {
  const needs = table.columns.map(() => ({
    min: 0,
    max: 0,
    floor: 0,
    whole: 0,
    fraction: 0,
    joined: false,
  }));
  const spans = new Map<string, Widths & { column: number; span: number; floor: number }>();
  for (let row = 0; row < table.rowCount; row++) {
    reach(row);
    for (const cell of table.cells(row)) {
      const { column, span, format } = cell;
      const padding = format.padding.left + format.padding.right;
      const own = needs[column];
      const number = row < table.headerCount ? undefined : setNumber(cell, table);
      if (number) {
        own.whole = Math.max(own.whole, number.before + padding);
        own.fraction = Math.max(own.fraction, number.after);
        const width = own.whole + own.fraction;
        raise(own, width, width, width);
        continue;
      }
      const { min, max } = widen(cell.content.widths(), padding);
      const floor = Math.min(min, padding + format.style.size * LONG_WORD_EMS);
      if (span === 1) raise(own, min, max, floor);
      else {
        const key = `${column}+${span}`;
        const shared = spans.get(key) ?? { column, span, min, max, floor };
        spans.set(key, raise(shared, min, max, floor));
      }
    }
  }
  table.columns.forEach(({ fixed }, index) => {
    if (fixed !== undefined) Object.assign(needs[index], { min: fixed, max: fixed, floor: fixed });
  });
  for (const wide of [...spans.values()].sort((first, second) => first.span - second.span)) {
    const covered = needs.slice(wide.column, wide.column + wide.span);
    for (const column of covered.slice(1)) column.joined = true;
    const free = covered.filter((_, at) => table.columns[wide.column + at].fixed === undefined);
    for (const name of ['floor', 'min', 'max'] as const) {
      const lack = wide[name] - sum(covered.map((column) => column[name]));
      if (lack > 0) for (const column of free) column[name] += lack / free.length;
    }
    for (const column of free) raise(column, column.floor, Math.max(column.floor, column.min), 0);
  }
  return needs;
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function raise<T extends Pick<ColumnNeeds, 'min' | 'max' | 'floor'>>(
  needs: T,
  min: number,
  max: number,
  floor: number,
): T {
  needs.min = Math.max(needs.min, min);
  needs.max = Math.max(needs.max, max);
  needs.floor = Math.max(needs.floor, floor);
  return needs;
}
