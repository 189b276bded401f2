import { fillRect } from '../decoration.ts';
import { type Part, roomLess } from '../part.ts';
import { combine, type Painter, type Piece, scaled, shrinkTo } from '../piece.ts';
import type { Line } from './row.ts';

/** A header that takes more of a page than this is set once, like any row. */
export const HEADER_SHARE = 0.5;

/** Rows with the header above them on every page. */
export function headed(rows: Part, whole: Piece): Part {
  return {
    place(room) {
      const most = room.forced ? room.height * HEADER_SHARE : Infinity;
      const header = shrinkTo(whole, most, "A table's header");
      const placed =
        header.height > room.height ? undefined : rows.place(roomLess(room, header.height));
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
export function reduced(part: Part, scale: number, isFirst = true): Part {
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
export function ruled(rows: Piece, { thickness, paint }: Line, width: number): Piece {
  const lines: Painter = (surface, x, y) => {
    for (const row of rows.children ?? []) {
      if (row.y > 0 && row.piece.height > 0) {
        fillRect(surface, paint, x, y + row.y - thickness, width, thickness);
      }
    }
  };
  return { ...rows, paint: lines };
}

export function underlined(piece: Piece, line: Line | undefined, width: number): Piece {
  if (!line) return piece;
  return combine(piece.height + line.thickness, [{ piece, x: 0, y: 0 }], (surface, x, y) =>
    fillRect(surface, line.paint, x, y + piece.height, width, line.thickness),
  );
}
