import type { Size } from '@emquad/core';
import { describe } from '@emquad/core/internal';
import { type Fit, fitText } from '@emquad/layout';
import type { Text } from '../blocks.ts';
import { TOLERANCE } from '../part.ts';
import { type Child, combine, type Piece, scaled } from '../piece.ts';
import type { Style } from '../style.ts';
import { plain, textPiece } from '../text.ts';

/** A field, checked and copied. */
export interface FieldModel {
  readonly text: Text;
  readonly style: Style;
  readonly minSize: number;
  readonly maxLines: number;
}

const SEARCH_STEPS = 8;

/** Stacks fields in a box, as large as they fit. The piece is no taller or wider than the box. */
export function fitFields(fields: readonly FieldModel[], { width, height }: Size): Piece {
  const at = (factor: number): Piece => stack(fields, width, factor);
  const fits = (piece: Piece): boolean => piece.height <= height + TOLERANCE;
  const asked = at(1);
  if (fits(asked)) return asked;
  const smallest = at(0);
  if (fits(smallest)) return largest(at, fits, smallest);

  // Too much even at the least sizes: set it in a larger box of the same shape, and reduce that.
  const subject = describe(fields.map(({ text }) => plain(text)).join(' '));
  const reduced = (scale: number): Piece => scaled(stack(fields, width / scale, 0), scale, subject);
  const sure = height / smallest.height;
  return largest((share) => reduced(sure ** (1 - share)), fits, scaled(smallest, sure, subject));
}

/** The piece for the largest share from 0 to 1 that fits, or else `least`. */
function largest(
  at: (share: number) => Piece,
  fits: (piece: Piece) => boolean,
  least: Piece,
): Piece {
  let [best, low, high] = [least, 0, 1];
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const middle = (low + high) / 2;
    const piece = at(middle);
    if (fits(piece)) [best, low] = [piece, middle];
    else high = middle;
  }
  return best;
}

function stack(fields: readonly FieldModel[], width: number, factor: number): Piece {
  const children: Child[] = [];
  let y = 0;
  for (const field of fields) {
    if (children.length > 0)
      y += field.style.gap * Math.max(factor, field.minSize / field.style.size);
    const piece = setField(field, width, factor);
    children.push({ piece, x: 0, y });
    y += piece.height;
  }
  return combine(y, children);
}

/** One field at `factor` times its size, or less if its words or its lines need that. */
function setField(
  { text, style, minSize, maxLines }: FieldModel,
  width: number,
  factor: number,
): Piece {
  const maxSize = Math.max(minSize, style.size * factor);
  const fit = (lines: number): Fit =>
    fitText(text, Object.assign({}, style, { width, maxLines: lines, minSize, maxSize }));
  const { fits, layout } = fit(maxLines);
  const piece = textPiece(layout.rest ? fit(Infinity).layout : layout, { text }, width, Infinity);
  if (fits || piece.scale !== undefined) return piece;
  const outcome = layout.rest
    ? `takes more than ${maxLines} line${maxLines > 1 ? 's' : ''}`
    : 'has a word split';
  const message = `${describe(plain(text))} did not fit at ${minSize} points, and ${outcome}`;
  return { ...piece, notes: [...(piece.notes ?? []), { type: 'wrapped', message }] };
}
