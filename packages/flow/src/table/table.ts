import { EmquadError, type Paint } from '@emquad/core';
import { checkObject, checkPositive, toPaint } from '@emquad/core/internal';
import type { TableBlock, TableRule } from '../blocks.ts';
import { fillRect, inkOf, toFill } from '../decoration.ts';
import {
  type Element,
  mapPieces,
  once,
  type Part,
  placeWhole,
  roomLess,
  TOLERANCE,
} from '../part.ts';
import { combine, type Painter, type Piece, scaled, shrinkTo } from '../piece.ts';
import type { Scope } from '../scope.ts';
import { Stack } from '../stack.ts';
import { measureColumns, sum } from './measure.ts';
import { TableModel } from './model.ts';
import { type Grid, type Line, openRow } from './row.ts';
import { shareWidth } from './widths.ts';

/** A row that is split is set twice, and so is each table within it. */
const MOST_NESTED = 8;
/** A header that takes more of a page than this is set once, like any row. */
const HEADER_SHARE = 0.5;

export function tableElement(block: TableBlock, scope: Scope, rtl: boolean): Element {
  if (scope.tables >= MOST_NESTED) {
    throw new EmquadError(
      'limit-exceeded',
      `Tables are nested more than ${MOST_NESTED} deep. Use cells that span columns instead.`,
    );
  }
  const table = new TableModel(block, { ...scope, tables: scope.tables + 1 }, rtl);
  const { headerCount, rowCount } = table;
  const grey = toPaint('fill', '#bbb');
  const rowRule = toLine('rowRule', block.rowRule ?? {}, 0.35, grey);
  const columnRule = toLine('columnRule', block.columnRule ?? 'none', 0.35, grey);
  const headerRule = toLine('headerRule', block.headerRule ?? {}, 0.75, inkOf(scope.style));
  const stripe = toFill('stripe', block.stripe ?? 'none');
  const reachMeasured = scope.progress.expect(rowCount);
  const reachPlaced = scope.progress.expect(rowCount);
  const measure = once(() => measureColumns(table, reachMeasured));

  const rows = (grid: Grid, start: number, end: number): Part => {
    const stack = new Stack({
      length: end - start,
      open(index) {
        reachPlaced(start + index);
        return openRow(grid, start + index);
      },
      spaceBefore: () => rowRule?.thickness ?? 0,
      keepsWithNext: (index) => table.keepsWithNext(start + index),
    });
    return rowRule ? mapPieces(stack, (piece) => ruled(piece, rowRule, grid.width)) : stack;
  };

  const open = (grid: Grid): Part => {
    if (headerCount === 0 || headerCount === rowCount) return rows(grid, 0, rowCount);
    const header = underlined(placeWhole(rows(grid, 0, headerCount)), headerRule, grid.width);
    const repeating = headed(rows(grid, headerCount, rowCount), header);
    return {
      place: (room) =>
        (header.height > room.full * HEADER_SHARE ? rows(grid, 0, rowCount) : repeating).place(
          room,
        ),
    };
  };

  return {
    widths: () => ({
      min: sum(measure().map(({ min }) => min)),
      max: sum(measure().map(({ max }) => max)),
    }),
    open(available) {
      const needs = measure();
      const edges = [0];
      for (const own of shareWidth(table.columns, needs, available)) {
        edges.push(edges[edges.length - 1] + own);
      }
      const width = edges[edges.length - 1];
      const part = open({ table, needs, edges, width, columnRule, stripe });
      if (width > available + TOLERANCE) return reduced(part, available / width);
      if (!rtl) return part;
      return mapPieces(part, (piece) =>
        combine(piece.height, [{ piece, x: available - width, y: 0 }]),
      );
    },
  };
}

/** Rows with the header above them on every page. */
function headed(rows: Part, whole: Piece): Part {
  return {
    place(room) {
      const most = room.forced ? room.height * HEADER_SHARE : Infinity;
      const header = shrinkTo(whole, most, "A table's header");
      const placed = rows.place(roomLess(room, header.height));
      if (!placed) return undefined;
      const { piece, rest, ends } = placed;
      const children = [
        { piece: header, x: 0, y: 0 },
        { piece, x: 0, y: header.height },
      ];
      return {
        piece: combine(header.height + piece.height, children),
        rest: rest && headed(rest, { ...whole, repeated: true }),
        ends,
      };
    },
  };
}

/** A table that is too wide, drawn smaller. More of its rows then fit a page. */
function reduced(part: Part, scale: number, isFirst = true): Part {
  return {
    place({ height, full, forced }) {
      const placed = part.place({ height: height / scale, full: full / scale, forced });
      if (!placed) return undefined;
      return {
        piece: scaled(placed.piece, scale, isFirst ? 'A table' : undefined),
        rest: placed.rest && reduced(placed.rest, scale, false),
        ends: placed.ends,
      };
    },
  };
}

/** Draws a line in each gap of a stack of rows. */
function ruled(rows: Piece, { thickness, paint }: Line, width: number): Piece {
  const lines: Painter = (surface, x, y) => {
    for (const row of rows.children ?? []) {
      if (row.y > 0 && row.piece.height > 0) {
        fillRect(surface, paint, x, y + row.y - thickness, width, thickness);
      }
    }
  };
  return { ...rows, paint: lines };
}

function underlined(piece: Piece, line: Line | undefined, width: number): Piece {
  if (!line) return piece;
  return combine(piece.height + line.thickness, [{ piece, x: 0, y: 0 }], (surface, x, y) =>
    fillRect(surface, line.paint, x, y + piece.height, width, line.thickness),
  );
}

function toLine(name: string, rule: TableRule, usual: number, paint: Paint): Line | undefined {
  if (rule === 'none') return undefined;
  const { thickness = usual, fill = paint } = checkObject(name, rule);
  return {
    thickness: checkPositive(`${name}.thickness`, thickness),
    paint: toPaint(`${name}.fill`, fill),
  };
}
