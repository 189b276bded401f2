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

/** What a table draws between and behind its cells. */
export interface Rules {
  readonly row: Line | undefined;
  readonly column: Line | undefined;
  readonly header: Line | undefined;
  readonly stripe: Paint | undefined;
}

/** A table with a band of its columns in their places. */
export interface Grid {
  readonly table: TableModel;
  readonly rules: Rules;
  readonly needs: readonly ColumnNeeds[];
  /** For each column of the band, how far its edges are from the table's starting side. */
  readonly places: ReadonlyMap<number, { readonly start: number; readonly end: number }>;
  readonly width: number;
}

/** A cell in its place, with what is still to be set of it. */
interface Slot {
  readonly cell: CellModel;
  readonly x: number;
  readonly width: number;
  readonly part: Part | undefined;
}

/** How much of a row's spare height lies above a cell. */
const DROPS = { baseline: 0, top: 0, middle: 0.5, bottom: 1 } as const;

export function openRow(grid: Grid, index: number): Part {
  const { table, places, needs } = grid;
  const slots: Slot[] = [];
  for (const cell of table.cells(index)) {
    const { column, span, format } = cell;
    const first = places.get(column);
    const last = places.get(column + span - 1);
    if (!first || !last) continue;
    const width = last.end - first.start;
    const number = index < table.headerCount ? undefined : setNumber(cell, table);
    const content = number ? numberElement(number, needs[column].fraction) : cell.content;
    const x = table.rtl ? grid.width - last.end : first.start;
    slots.push({ cell, x, width, part: openPadded(content, format.padding, width) });
  }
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
    for (const { part } of this.#slots) {
      const placed = part ? part.place(room) : { piece: NOTHING };
      if (!placed) return undefined;
      placements.push(placed);
    }
    const goesOn = placements.some(({ rest }) => rest);
    const piece = this.#assemble(placements, room.height, goesOn || this.#isBegun);
    const ends = placements.find((placed) => placed.ends)?.ends;
    if (!goesOn) return { piece, ends };
    const slots = this.#slots.map((slot, index) => ({ ...slot, part: placements[index].rest }));
    return { piece, rest: new RowPart(this.#grid, this.#row, slots, true), ends };
  }

  #assemble(placements: readonly Placement[], most: number, isSplit: boolean): Piece {
    const row = this.#row;
    const baselines = this.#slots.map(({ cell }, index) =>
      cell.format.verticalAlign === 'baseline' ? placements[index].piece.baseline : undefined,
    );
    const lowest = baselines.reduce((low: number, own) => Math.max(low, own ?? 0), 0);
    // A cell that fills the page cannot move down to the others' baseline.
    const tops = placements.map(({ piece }, index) =>
      Math.max(0, Math.min(lowest - (baselines[index] ?? lowest), most - piece.height)),
    );
    const height = placements.reduce(
      (low, { piece }, index) => Math.max(low, tops[index] + piece.height),
      0,
    );
    const children = this.#slots.map(({ cell: { format, column }, x }, index): Child => {
      const { piece } = placements[index];
      const drop = isSplit ? 0 : (height - piece.height) * DROPS[format.verticalAlign];
      return { piece, x, y: tops[index] + drop, source: row < 0 ? { column } : { row, column } };
    });
    return combine(height, children, this.#painter(height));
  }

  #painter(height: number): Painter {
    const { rules, width, table } = this.#grid;
    const { stripe, column: columnRule } = rules;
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
