import { EmquadError, type Point, type Size } from '@emquad/core';
import { checkChoice, checkInteger, checkNonNegative } from '@emquad/core/internal';
import { mm, PAGE_SIZES, type PageName, toPageSize } from '../paper.ts';
import { type Sides, toInsets } from '../sides.ts';

/** A grid of labels, which share what the margins and gaps leave. Lengths are points. */
export interface Sheet {
  /** Default `'A4'`. */
  readonly page?: PageName | Size | undefined;
  readonly columns: number;
  readonly rows: number;
  /** Default 0, as are the gaps. */
  readonly margin?: Sides | undefined;
  readonly columnGap?: number | undefined;
  readonly rowGap?: number | undefined;
}

/** Avery's code for a sheet, which other makers quote too. */
export type SheetName =
  'L7159' | 'L7160' | 'L7163' | 'L7165' | 'L7651' | '5160' | '5163' | '5164' | '5167';

const INCH = 72;
const MOST_ACROSS = 1000;

/** The named sheets. Those that start with L are A4; the others are US letter. */
export const LABEL_SHEETS: Readonly<Record<SheetName, Sheet>> = Object.freeze({
  L7159: centred('A4', [3, 8], [mm(63.5), mm(33.9)], mm(2.5)),
  L7160: centred('A4', [3, 7], [mm(63.5), mm(38.1)], mm(2.5)),
  L7163: centred('A4', [2, 7], [mm(99.1), mm(38.1)], mm(2.5)),
  L7165: centred('A4', [2, 4], [mm(99.1), mm(67.7)], mm(2.5)),
  L7651: centred('A4', [5, 13], [mm(38.1), mm(21.2)], mm(2.5)),
  5160: centred('letter', [3, 10], [2.625 * INCH, INCH], INCH / 8),
  5163: centred('letter', [2, 5], [4 * INCH, 2 * INCH], (3 * INCH) / 16),
  5164: centred('letter', [2, 3], [4 * INCH, (10 * INCH) / 3], (3 * INCH) / 16),
  5167: centred('letter', [4, 20], [1.75 * INCH, INCH / 2], 0.3 * INCH),
});

function centred(
  page: PageName,
  [columns, rows]: readonly [number, number],
  [width, height]: readonly [number, number],
  columnGap: number,
): Sheet {
  const across = PAGE_SIZES[page].width - columns * width - (columns - 1) * columnGap;
  const down = PAGE_SIZES[page].height - rows * height;
  const margin = Object.freeze([down / 2, across / 2] as const);
  return Object.freeze({ page, columns, rows, margin, columnGap });
}

/** A sheet, checked and worked out. */
export interface SheetGrid {
  readonly page: Size;
  readonly label: Size;
  readonly count: number;
  /** The top left of a label, counted along the rows. */
  corner(position: number): Point;
}

export function toGrid(given: SheetName | Sheet): SheetGrid {
  const sheet =
    typeof given === 'object' && given !== null
      ? given
      : LABEL_SHEETS[checkChoice('sheet', given, Object.keys(LABEL_SHEETS) as SheetName[])];
  const page = toPageSize(sheet.page ?? 'A4');
  const columns = checkInteger('sheet.columns', sheet.columns, 1, MOST_ACROSS);
  const rows = checkInteger('sheet.rows', sheet.rows, 1, MOST_ACROSS);
  const { top, right, bottom, left } = toInsets('sheet.margin', sheet.margin);
  const columnGap = checkNonNegative('sheet.columnGap', sheet.columnGap ?? 0);
  const rowGap = checkNonNegative('sheet.rowGap', sheet.rowGap ?? 0);
  const width = (page.width - left - right - columnGap * (columns - 1)) / columns;
  const height = (page.height - top - bottom - rowGap * (rows - 1)) / rows;
  if (!(width > 0 && height > 0)) {
    throw new EmquadError(
      'invalid-argument',
      `The sheet's margins and gaps leave no room for ${columns} by ${rows} labels. Make them smaller.`,
    );
  }
  return {
    page,
    label: { width, height },
    count: columns * rows,
    corner: (position) => ({
      x: left + (position % columns) * (width + columnGap),
      y: top + Math.floor(position / columns) * (height + rowGap),
    }),
  };
}
