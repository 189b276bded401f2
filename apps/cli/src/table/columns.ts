import type { Column } from '@emquad/flow';
import { prepare } from '@emquad/layout';
import type { BaseStyle } from '../fonts.ts';

type Cells = readonly (readonly string[])[];

/** Rows enough to judge a column by. */
const SAMPLE_ROWS = 300;
/** An amount, with a sign, a currency or a unit. Leading zeros make it a code. */
const AMOUNT =
  /^[-+−(]?(\p{Sc}|[A-Z]{3} )? ?[-+−]?(?!0\d)(\d{1,3}([\s'’.,]\d{2,3})+|\d*)([.,]\d+|(?<=\d))(\s?(\p{Sc}|%|‰)|\s\p{L}{1,3})?\)?$/u;
const DATE = /^\d\d?\.\d\d?\.\d\d(\d\d)?$/;
/** The share of a column's cells that must be amounts. The others may say "n/a". */
const MOSTLY = 0.7;
/** Digits of one width. Many fonts kern even those, in 11. */
const TABULAR = { tnum: true, kern: false };
/** In ems. Text that wraps in a narrower column is hard to read. */
const NARROWEST_PROSE = 14;
/** In ems, on each side of a cell. */
export const SIDE_PADDING = 0.6;

/** Rows from all over a table. */
export function sampleOf(rows: Cells): Cells {
  const step = Math.ceil(rows.length / SAMPLE_ROWS);
  return rows.filter((_, index) => index % step === 0);
}

/** Amounts line up on their decimal mark. All else starts at the column's edge. */
export function columnStyle(sample: Cells, column: number): Column {
  const cells = sample.map((row) => row[column]).filter((cell) => cell !== '');
  const amounts = cells.filter((cell) => AMOUNT.test(cell) && !DATE.test(cell));
  if (amounts.length <= cells.length * MOSTLY) return {};
  // A last mark before three digits may be one of thousands, and has no say.
  const votes = (mark: RegExp): number => amounts.filter((cell) => mark.test(cell)).length;
  const commas = votes(/,(\d\d?|\d{4,})\D*$|\..*,/);
  const points = votes(/\.(\d\d?|\d{4,})\D*$|,.*\./);
  return { align: 'decimal', decimalMark: commas > points ? ',' : '.', features: TABULAR };
}

/** How wide a table is when no word is split, and when it is also easy to read. */
export function tableWidths(
  header: Cells,
  sample: Cells,
  style: BaseStyle,
): { least: number; easy: number } {
  const least: number[] = [];
  const easy: number[] = [];
  for (const row of [...header, ...sample]) {
    const isHeader = header.includes(row);
    for (const [column, cell] of row.entries()) {
      const text = prepare(cell, isHeader ? { ...style, weight: 700 } : style);
      const wanted = isHeader ? 0 : Math.min(text.maxContentWidth, style.size * NARROWEST_PROSE);
      least[column] = Math.max(least[column] ?? 0, text.minContentWidth);
      easy[column] = Math.max(easy[column] ?? 0, least[column], wanted);
    }
  }
  const total = (widths: number[]): number =>
    widths.reduce((sum, width) => sum + width + 2 * SIDE_PADDING * style.size, 0);
  return { least: total(least), easy: total(easy) };
}
