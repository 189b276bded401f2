import { checkInteger, checkNonNegative } from '@emquad/core/internal';
import type { ColumnsBlock } from './blocks.ts';
import type { Element, Part, Placement, Room } from './part.ts';
import { type Child, combine } from './piece.ts';
import type { Scope } from './scope.ts';

const MOST_COLUMNS = 100;
const GAP_EMS = 1.5;
/** In points: how near balancing comes to the least height. */
const PRECISION = 1;

interface Grid {
  /** Each column's left edge, in reading order. */
  readonly lefts: readonly number[];
  readonly balances: boolean;
}

export function columnsElement(block: ColumnsBlock, scope: Scope, rtl: boolean): Element {
  const count = checkInteger('count', block.count ?? 2, 1, MOST_COLUMNS);
  const wanted = checkNonNegative('columnGap', block.columnGap ?? scope.style.size * GAP_EMS);
  const content = scope.compile(block.content, { ...scope, columns: scope.columns + 1 });
  return {
    widths() {
      const { min, max } = content.widths();
      const gaps = wanted * (count - 1);
      return { min: min * count + gaps, max: max * count + gaps };
    },
    open(available) {
      const gap = Math.min(wanted, available / (2 * count));
      const width = (available - gap * (count - 1)) / count;
      const lefts = Array.from({ length: count }, (_, index) => index * (width + gap));
      // Balancing tries many heights, and would try each again for every set of columns within.
      const grid = { lefts: rtl ? lefts.reverse() : lefts, balances: scope.columns === 0 };
      return inColumns(content.open(width), grid);
    },
  };
}

function inColumns(content: Part, grid: Grid): Part {
  return {
    place(room) {
      const filled = fill(content, grid, room);
      if (filled?.rest) return { ...filled, rest: inColumns(filled.rest, grid) };
      return filled && grid.balances ? balance(content, grid, room, filled) : filled;
    },
  };
}

/** Fills one column after another. The `rest` is the content's own. */
function fill(content: Part, { lefts }: Grid, room: Room): Placement | undefined {
  const children: Child[] = [];
  let rest: Part | undefined = content;
  let ends: 'page' | undefined;
  let height = 0;
  while (rest && !ends && children.length < lefts.length) {
    const placed: Placement | undefined = rest.place(room);
    if (!placed) break;
    children.push({ piece: placed.piece, x: lefts[children.length], y: 0 });
    height = Math.max(height, placed.piece.height);
    rest = placed.rest;
    if (placed.ends === 'page') ends = 'page';
  }
  return children.length > 0 ? { piece: combine(height, children), rest, ends } : undefined;
}

/** Searches for the least height that holds all the content without forcing any. */
function balance(content: Part, grid: Grid, { full }: Room, filled: Placement): Placement {
  let best = filled;
  let [tooLow, enough] = [0, filled.piece.height];
  while (enough - tooLow > Math.max(PRECISION, enough * 1e-6)) {
    const height = (tooLow + enough) / 2;
    const tried = fill(content, grid, { height, full, forced: false });
    if (tried && !tried.rest) [best, enough] = [tried, Math.min(height, tried.piece.height)];
    else tooLow = height;
  }
  return best;
}
