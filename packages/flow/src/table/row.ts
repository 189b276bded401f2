import type { Paint } from '@emquad/core';
import { boxPainter, fillRect } from '../decoration.ts';
import { openPadded } from '../padding.ts';
import { type Part, type Placement, type Room, TOLERANCE } from '../part.ts';
import { type Child, combine, NOTHING, type Painter, type Piece } from '../piece.ts';
import type { ColumnNeeds } from './measure.ts';
import type { CellModel, TableModel } from './model.ts';
import { numberElement, setNumber } from './numbers.ts';

export interface Line {
  readonly thickness: number;
  readonly paint: Paint;
}

/** A table with its columns in their places. */
export interface Grid {
  readonly table: TableModel;
  readonly needs: readonly ColumnNeeds[];
  /** From the table's starting side to each column, and to the end of the last. */
  readonly edges: readonly number[];
  readonly width: number;
  readonly columnRule: Line | undefined;
  readonly stripe: Paint | undefined;
}

/** A cell in its place, with what is still to be set of it. */
interface Slot {
  readonly cell: CellModel;
  readonly x: number;
  readonly width: number;
  readonly part: Part | undefined;
}

export function openRow(grid: Grid, index: number): Part {
  const { table, edges, needs } = grid;
  const slots = table.cells(index).map((cell): Slot => {
    const { column, span, format } = cell;
    const width = edges[column + span] - edges[column];
    const number = index < table.headerCount ? undefined : setNumber(cell, table);
    const content = number ? numberElement(number, needs[column].fraction) : cell.content;
    const x = table.rtl ? grid.width - edges[column + span] : edges[column];
    return { cell, x, width, part: openPadded(content, format.padding, width) };
  });
  return new RowPart(grid, index - table.headerCount, slots, false);
}

class RowPart implements Part {
  readonly #grid: Grid;
  /** Negative in the header. */
  readonly #row: number;
  readonly #slots: readonly Slot[];
  readonly #isBegun: boolean;

  constructor(grid: Grid, row: number, slots: readonly Slot[], isBegun: boolean) {
    this.#grid = grid;
    this.#row = row;
    this.#slots = slots;
    this.#isBegun = isBegun;
  }

  place(room: Room): Placement | undefined {
    if (room.forced) return this.#fill(room);
    // A row is split only if no page could hold it.
    const whole = this.#fill({ height: room.full, full: room.full, forced: false });
    if (!whole || whole.rest) return whole && this.#fill(room);
    return whole.piece.height <= room.height + TOLERANCE ? whole : undefined;
  }

  #fill(room: Room): Placement | undefined {
    const placements: Placement[] = [];
    let height = 0;
    for (const { part } of this.#slots) {
      const placed = part ? part.place(room) : { piece: NOTHING };
      if (!placed) return undefined;
      placements.push(placed);
      height = Math.max(height, placed.piece.height);
    }
    const goesOn = placements.some(({ rest }) => rest);
    const piece = this.#assemble(placements, height, goesOn || this.#isBegun);
    const ends = placements.find((placed) => placed.ends)?.ends;
    if (!goesOn) return { piece, ends };
    const slots = this.#slots.map((slot, index) => ({ ...slot, part: placements[index].rest }));
    return { piece, rest: new RowPart(this.#grid, this.#row, slots, true), ends };
  }

  #assemble(placements: readonly Placement[], height: number, isSplit: boolean): Piece {
    const row = this.#row;
    const children = this.#slots.map(({ cell: { format, column }, x }, index): Child => {
      const { piece } = placements[index];
      const y = isSplit ? 0 : (height - piece.height) * format.drop;
      return { piece, x, y, source: row < 0 ? { column } : { row, column } };
    });
    return combine(height, children, this.#painter(height));
  }

  #painter(height: number): Painter {
    const { stripe, columnRule, width, table } = this.#grid;
    return (surface, left, top) => {
      if (stripe && this.#row % 2 === 1) fillRect(surface, stripe, left, top, width, height);
      for (const { cell, x, width } of this.#slots) {
        boxPainter(cell.format.look, cell.format.style, width, height)?.(surface, left + x, top);
      }
      if (!columnRule) return;
      for (const slot of this.#slots.slice(1)) {
        const edge = table.rtl ? slot.x + slot.width : slot.x;
        const thickness = Math.min(columnRule.thickness, 2 * edge, 2 * (width - edge));
        fillRect(surface, columnRule.paint, left + edge - thickness / 2, top, thickness, height);
      }
    };
  }
}
