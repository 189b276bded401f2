import type { Size } from '@emquad/core';
import { checkBoolean, checkChoice, checkPositive } from '@emquad/core/internal';

/** A size of paper that has a name. */
export type PageName = 'A3' | 'A4' | 'A5' | 'A6' | 'B5' | 'letter' | 'legal' | 'tabloid';

/** Millimetres as points. */
export function mm(millimetres: number): number {
  return (millimetres * 72) / 25.4;
}

const size = (width: number, height: number): Size => Object.freeze({ width, height });

/** The named sizes, upright, in points. */
export const PAGE_SIZES: Readonly<Record<PageName, Size>> = Object.freeze({
  A3: size(mm(297), mm(420)),
  A4: size(mm(210), mm(297)),
  A5: size(mm(148), mm(210)),
  A6: size(mm(105), mm(148)),
  B5: size(mm(176), mm(250)),
  letter: size(612, 792),
  legal: size(612, 1008),
  tabloid: size(792, 1224),
});

export function toPageSize(page: PageName | Size, landscape = false): Size {
  const { width, height } =
    typeof page === 'object' && page !== null
      ? size(checkPositive('page.width', page.width), checkPositive('page.height', page.height))
      : PAGE_SIZES[checkChoice('page', page, Object.keys(PAGE_SIZES) as PageName[])];
  const turns = checkBoolean('landscape', landscape) && width < height;
  return turns ? { width: height, height: width } : { width, height };
}
