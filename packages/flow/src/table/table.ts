import { EmquadError, type Paint } from '@emquad/core';
import { checkInteger, checkObject, checkPositive, toPaint } from '@emquad/core/internal';
import type { TableBlock, TableRule } from '../blocks.ts';
import { inkOf, toFill } from '../decoration.ts';
import { type Element, mapPieces, once, type Part, placeWhole, TOLERANCE } from '../part.ts';
import { combine, type Note } from '../piece.ts';
import type { Scope } from '../scope.ts';
import { Stack } from '../stack.ts';
import { toBands } from './bands.ts';
import { lightRows } from './light-rows.ts';
import { type ColumnNeeds, measureColumns, sum } from './measure.ts';
import { TableModel } from './model.ts';
import { HEADER_SHARE, headed, reduced, ruled, underlined } from './parts.ts';
import type { Grid, Line, Rules } from './row.ts';
import { shareWidth } from './widths.ts';

/** A row that is split is set twice, and so is each table within it. */
const MOST_NESTED = 8;
const BAND_GAP_EMS = 2;

export function tableElement(block: TableBlock, scope: Scope, rtl: boolean): Element {
  if (scope.tables >= MOST_NESTED) {
    throw new EmquadError(
      'limit-exceeded',
      `Tables are nested more than ${MOST_NESTED} deep. Use cells that span columns instead.`,
    );
  }
  const table = new TableModel(block, { ...scope, tables: scope.tables + 1 }, rtl);
  const rules = toRules(block, inkOf(scope.style));
  const repeated = checkInteger('repeatColumns', block.repeatColumns ?? 0, 0, Infinity);
  const reachMeasured = scope.progress.expect(table.rowCount);
  const reachPlaced = scope.progress.expect(table.rowCount);
  const measure = once(() => measureColumns(table, reachMeasured));

  return {
    hugs: table.columns.every(({ fixed }) => fixed !== undefined),
    widths: () => ({
      min: sum(measure().map(({ min }) => min)),
      max: sum(measure().map(({ max }) => max)),
    }),
    open(available) {
      const bands = toBands(measure(), available, repeated);
      const openBand = (band: number): Part => {
        const grid = toGrid(table, rules, measure(), bands[band], available);
        const reach = (row: number): void =>
          reachPlaced((band * table.rowCount + row) / bands.length);
        return fitted(openGrid(grid, reach), grid, available);
      };
      if (bands.length === 1) return openBand(0);
      const stack = new Stack({
        length: bands.length,
        open: openBand,
        spaceBefore: () => scope.style.size * BAND_GAP_EMS,
        keepsWithNext: () => false,
      });
      const message = `A table's ${table.columns.length} columns did not fit side by side, and are set in ${bands.length} parts`;
      const notes: Note[] = [{ type: 'wrapped', message }];
      return mapPieces(stack, (piece, isFirst) => (isFirst ? { ...piece, notes } : piece));
    },
  };
}

function toGrid(
  table: TableModel,
  rules: Rules,
  needs: readonly ColumnNeeds[],
  band: readonly number[],
  available: number,
): Grid {
  const widths = shareWidth(
    band.map((column) => table.columns[column]),
    band.map((column) => needs[column]),
    available,
  );
  const places = new Map<number, { start: number; end: number }>();
  let width = 0;
  band.forEach((column, index) => {
    places.set(column, { start: width, end: width + widths[index] });
    width += widths[index];
  });
  return { table, rules, needs, places, width };
}

function openGrid(grid: Grid, reach: (row: number) => void): Part {
  const { table, rules, width } = grid;
  const { headerCount, rowCount } = table;
  const openRow = lightRows(grid);
  const rows = (start: number, end: number): Part => {
    const stack = new Stack({
      length: end - start,
      open(index) {
        reach(start + index);
        return openRow(start + index);
      },
      spaceBefore: () => rules.row?.thickness ?? 0,
      keepsWithNext: (index) => table.keepsWithNext(start + index),
    });
    const { row: line } = rules;
    return line ? mapPieces(stack, (piece) => ruled(piece, line, width)) : stack;
  };
  if (headerCount === 0) return rows(0, rowCount);
  const header = underlined(placeWhole(rows(0, headerCount)), rules.header, width);
  return {
    place(room) {
      const repeats = header.height <= room.full * HEADER_SHARE;
      return (repeats ? headed(rows(headerCount, rowCount), header) : rows(0, rowCount)).place(
        room,
      );
    },
  };
}

/** A grid at the starting side of its room, reduced if it is wider. */
function fitted(part: Part, { table, width }: Grid, available: number): Part {
  if (width > available + TOLERANCE) return reduced(part, available / width);
  if (!table.rtl) return part;
  return mapPieces(part, (piece) => combine(piece.height, [{ piece, x: available - width, y: 0 }]));
}

function toRules(block: TableBlock, ink: Paint): Rules {
  const grey = toPaint('fill', '#bbb');
  return {
    row: toLine('rowRule', block.rowRule ?? {}, 0.35, grey),
    column: toLine('columnRule', block.columnRule ?? 'none', 0.35, grey),
    header: toLine('headerRule', block.headerRule ?? {}, 0.75, ink),
    stripe: toFill('stripe', block.stripe ?? 'none'),
  };
}

function toLine(name: string, rule: TableRule, usual: number, paint: Paint): Line | undefined {
  if (rule === 'none') return undefined;
  const { thickness = usual, fill = paint } = checkObject(name, rule);
  return {
    thickness: checkPositive(`${name}.thickness`, thickness),
    paint: toPaint(`${name}.fill`, fill),
  };
}
