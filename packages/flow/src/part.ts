import { type Child, combine, type Piece } from './piece.ts';

/** Absorbs rounding, so that content fits again in exactly its measured size. */
export const TOLERANCE = 1e-6;

/** The first stage: a block, checked and copied. It holds no glyphs, however often it is set. */
export interface Element {
  /** The least width that splits no word, and the width at which nothing wraps. */
  widths(): Widths;
  open(width: number): Part;
  /** Whether it has a width of its own, and leaves any more unused. */
  readonly hugs?: boolean;
}

export interface Widths {
  readonly min: number;
  readonly max: number;
}

/**
 * The second stage: an element at some width, or what is left of one. It never changes, so a
 * placement can be tried and thrown away, and a page set again from the part that it began with.
 */
export interface Part {
  /** As much as fits, never taller than the room; `undefined` if it had better start further on. */
  place(room: Room): Placement | undefined;
}

export interface Room {
  readonly height: number;
  /** The height that there would be on a new page. */
  readonly full: number;
  /**
   * Whether a new page would be no better. A forced part must place something: it gives up its
   * rules for keeping together, and then shrinks. That is why pagination ends and drops nothing.
   */
  readonly forced: boolean;
}

export interface Placement {
  readonly piece: Piece;
  readonly rest?: Part | undefined;
  /** The break that it stopped at. */
  readonly ends?: 'page' | 'column' | undefined;
}

export function placeForced(part: Part, height: number): Placement {
  return part.place({ height, full: height, forced: true }) as Placement;
}

/** All of a part in one piece, whatever breaks it has. */
export function placeWhole(whole: Part): Piece {
  const children: Child[] = [];
  let y = 0;
  for (let part: Part | undefined = whole; part; ) {
    const { piece, rest } = placeForced(part, Infinity);
    children.push({ piece, x: 0, y });
    y += piece.height;
    part = rest;
  }
  return combine(y, children);
}

/** The room that is left under something that every page has, such as padding. */
export function roomLess({ height, full, forced }: Room, taken: number): Room {
  return { height: height - taken, full: full - taken, forced };
}

/** A part whose pieces are changed by `wrap`, which is told which of them is the first. */
export function mapPieces(
  part: Part,
  wrap: (piece: Piece, isFirst: boolean) => Piece,
  isFirst = true,
): Part {
  return {
    place(room) {
      const placed = part.place(room);
      if (!placed) return undefined;
      const rest = placed.rest && mapPieces(placed.rest, wrap, false);
      return { piece: wrap(placed.piece, isFirst), rest, ends: placed.ends };
    },
  };
}

export function widest(elements: readonly Element[]): Widths {
  let [min, max] = [0, 0];
  for (const element of elements) {
    const widths = element.widths();
    min = Math.max(min, widths.min);
    max = Math.max(max, widths.max);
  }
  return { min, max };
}

export function widen({ min, max }: Widths, extra: number): Widths {
  return { min: min + extra, max: max + extra };
}

export function once<T extends object>(compute: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}
