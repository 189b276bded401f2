import { type Part, type Placement, TOLERANCE } from '../part.ts';
import { drawPiece, type Piece } from '../piece.ts';
import { type Grid, openRow } from './row.ts';

/**
 * Opens rows whose pieces are only a height, and are set again as they are drawn, so that glyphs
 * live no longer than one row takes. If they live for a page, V8 sooner or later takes to putting
 * them straight in its old heap, and a long table needs half as much time and memory again.
 */
export function lightRows(grid: Grid): (index: number) => Part {
  const heights = new Float64Array(grid.table.rowCount).fill(Number.NaN);
  const baselines = heights.slice();
  const setWhole = (index: number): Placement =>
    openRow(grid, index).place({ height: Infinity, full: Infinity, forced: true }) as Placement;

  return (index) => ({
    place(room) {
      if (Number.isNaN(heights[index])) {
        const { piece, rest, ends } = setWhole(index);
        if (rest || ends || hasReports(piece)) return openRow(grid, index).place(room);
        heights[index] = piece.height;
        baselines[index] = piece.baseline ?? Number.NaN;
      }
      const height = heights[index];
      if (height > room.height + TOLERANCE) {
        const canWait = !room.forced && height <= room.full;
        return canWait ? undefined : openRow(grid, index).place(room);
      }
      return {
        piece: {
          height,
          baseline: Number.isNaN(baselines[index]) ? undefined : baselines[index],
          paint: (surface, x, y) => drawPiece(setWhole(index).piece, surface, x, y),
        },
      };
    },
  });
}

/** Whether a piece holds anchors or notes, which the report must be able to find. */
function hasReports({ anchor, notes, children = [] }: Piece): boolean {
  return (
    anchor !== undefined || notes !== undefined || children.some(({ piece }) => hasReports(piece))
  );
}
