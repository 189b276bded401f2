import type { Surface } from '@emquad/core';
import { describe } from '@emquad/core/internal';
import type { Warning } from './result.ts';

/** The last stage: what a block puts on one page. */
export interface Piece {
  readonly height: number;
  /** Of its first line of text, from its top. */
  readonly baseline?: number | undefined;
  /** Draws what lies under the children. */
  readonly paint?: Painter | undefined;
  readonly children?: readonly Child[];
  /** Applies to the children and their positions. */
  readonly scale?: number;
  readonly anchor?: string | undefined;
  readonly notes?: readonly Note[] | undefined;

  /** Whether it stood on an earlier page too, which had its anchors and notes. */
  readonly repeated?: boolean;
}

export type Painter = (surface: Surface, x: number, y: number) => void;

export interface Child {
  readonly piece: Piece;
  readonly x: number;
  readonly y: number;
  /** Where the notes within it come from. */
  readonly source?: Source | undefined;
}

export type Source = Pick<Warning, 'id' | 'row' | 'column' | 'label'>;

/** A warning that does not yet know its place. */
export interface Note extends Pick<Warning, 'type' | 'message'> {
  readonly characters?: readonly string[];
}

export const NOTHING: Piece = { height: 0 };

export function drawPiece(piece: Piece, surface: Surface, x: number, y: number): void {
  const { paint, children, scale } = piece;
  paint?.(surface, x, y);
  if (!children) return;
  if (scale === undefined) {
    for (const child of children) drawPiece(child.piece, surface, x + child.x, y + child.y);
    return;
  }
  surface.save();
  try {
    surface.transform([scale, 0, 0, scale, x, y]);
    for (const child of children) drawPiece(child.piece, surface, child.x, child.y);
  } finally {
    surface.restore();
  }
}

/** Pieces as one, with the baseline of the first that has text. */
export function combine(height: number, children: readonly Child[], paint?: Painter): Piece {
  const first = children.find(({ piece }) => piece.baseline !== undefined);
  return { height, baseline: first && first.y + (first.piece.baseline ?? 0), children, paint };
}

/** A piece at another size, about its top left. With a `subject`, the user is told. */
export function scaled(piece: Piece, scale: number, subject?: string): Piece {
  const percent = scale < 0.01 ? 'under 1' : Math.floor(scale * 100);
  const message = `${subject} did not fit, and is drawn at ${percent}% of its size`;
  return {
    height: piece.height * scale,
    baseline: piece.baseline === undefined ? undefined : piece.baseline * scale,
    children: [{ piece, x: 0, y: 0 }],
    scale,
    notes: subject === undefined ? undefined : [{ type: 'shrunk', message }],
  };
}

export function shrinkTo(piece: Piece, height: number, subject: string): Piece {
  return piece.height > height ? scaled(piece, height / piece.height, subject) : piece;
}

export function missingNotes(characters: readonly string[], text: string): Note[] | undefined {
  if (characters.length === 0) return undefined;
  const message = `No font has ${describe(characters.join(''))} in ${describe(text)}`;
  return [{ type: 'missing-glyph', message, characters }];
}
