import type { Column } from '@emquad/flow';
import { prepare } from '@emquad/layout';
import type { BaseStyle } from '../fonts.ts';
import { decimalMarkOf, isAmount } from './amounts.ts';

type Cells = readonly (readonly string[])[];

/** Rows enough to judge a column by. */
const SAMPLE_ROWS = 300;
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
export function columnStyles(sample: Cells, language?: string): Column[] {
  const amounts = (sample[0] ?? []).map((_, column) => {
    const cells = sample.map((row) => row[column]).filter((cell) => cell !== '');
    const found = cells.filter(isAmount);
    return found.length > cells.length * MOSTLY ? found : [];
  });
  // A column of 1.280 and 950 does not tell its mark, but its neighbours or the language may.
  const usual =
    decimalMarkOf(amounts.flat()) ?? decimalMarkOf([(1.5).toLocaleString(language ?? 'en')]) ?? '.';
  return amounts.map((own) =>
    own.length > 0
      ? { align: 'decimal', decimalMark: decimalMarkOf(own) ?? usual, features: TABULAR }
      : {},
  );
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
      // An amount stays on one line with its currency.
      const needed = !isHeader && isAmount(cell) ? text.maxContentWidth : text.minContentWidth;
      least[column] = Math.max(least[column] ?? 0, needed);
      easy[column] = Math.max(easy[column] ?? 0, least[column], wanted);
    }
  }
  const total = (widths: number[]): number =>
    widths.reduce((sum, width) => sum + width + 2 * SIDE_PADDING * style.size, 0);
  return { least: total(least), easy: total(easy) };
}
