import type { LayoutTable } from '../sfnt/layout.ts';
import { valueSize } from './lookups.ts';

/** The bits of a value format: the horizontal advance, and its change in a variable font. */
const X_ADVANCE = 0x4;
const X_ADVANCE_DEVICE = 0x40;
const BY_GLYPH = 1;
const BY_CLASS = 2;

/** What a subtable adds to a glyph's advance before another; `undefined` if it leaves that open. */
export type Adjustment = (next: number) => number | undefined;

/**
 * A pair adjustment subtable of `GPOS`, for one first glyph, whose place in the coverage is `index`.
 * Gives `undefined` if the subtable does more than change that glyph's advance.
 */
export function readAdjustment(
  table: LayoutTable,
  subtable: number,
  glyph: number,
  index: number,
): Adjustment | undefined {
  const format = table.uint16(subtable);
  const values = table.uint16(subtable + 4);
  const movesMore = values & ~(X_ADVANCE | X_ADVANCE_DEVICE) || table.uint16(subtable + 6) !== 0;
  if (movesMore || (format !== BY_GLYPH && format !== BY_CLASS)) return undefined;
  const size = valueSize(values);
  const amountAt = (record: number): number =>
    values & X_ADVANCE ? (table.uint16(record) << 16) >> 16 : 0;

  if (format === BY_GLYPH) {
    const set = index < table.uint16(subtable + 8) && table.follow(subtable, 10 + 2 * index);
    return (next) => {
      const record = set ? table.search(set, 2 + size, 0, next) : -1;
      return record < 0 ? undefined : amountAt(record + 2);
    };
  }
  const row = table.classOf(table.follow(subtable, 8), glyph);
  const classes = table.follow(subtable, 10);
  const columns = row < table.uint16(subtable + 12) ? table.uint16(subtable + 14) : 0;
  return (next) => {
    const column = table.classOf(classes, next);
    return column < columns ? amountAt(subtable + 16 + (row * columns + column) * size) : undefined;
  };
}
