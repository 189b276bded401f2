import { type Layout, layoutText } from '@emquad/layout';
import { type Element, TOLERANCE } from '../part.ts';
import { combine } from '../piece.ts';
import { inherit, type Style } from '../style.ts';
import { plain, TextElement, textPiece } from '../text.ts';
import type { CellModel, TableModel } from './model.ts';

/** Digits and their separators, with room for a sign, a currency or a unit on either side. */
const NUMBER = /^[^\p{Nd}\n\r]{0,8}\p{Nd}[\p{Nd}\p{P}\p{Zs}]{0,40}[^\p{Nd}\n\r]{0,8}$/u;
const LAST_DIGIT = /\p{Nd}(?=\P{Nd}*$)/u;
const DIGIT = /^\p{Nd}/u;

/** A number on one line, and its width on either side of where its decimal mark is or would be. */
export interface SetNumber {
  readonly layout: Layout;
  readonly text: string;
  readonly before: number;
  readonly after: number;
}

/** Sets a cell that is to line up on its decimal mark. Any other gives `undefined`. */
export function setNumber(cell: CellModel, table: TableModel): SetNumber | undefined {
  const { content, format, column, span } = cell;
  if (!format.isDecimal || span > 1 || !(content instanceof TextElement)) return undefined;
  const text = plain(content.text);
  const last = NUMBER.test(text) && LAST_DIGIT.exec(text);
  if (!last) return undefined;
  const { decimalMark } = table.columns[column];
  // Not the stop of "Fr. 12" or "12 pcs."
  const mark = text.lastIndexOf(decimalMark, last.index);
  const hasMark = mark >= 0 && DIGIT.test(text.slice(mark + decimalMark.length));
  const layout = layoutText(content.text, numberStyle(content.style));
  const before = hasMark ? layout.caret(mark).x : rightEdge(layout, last.index, last[0].length);
  return { layout, text, before, after: layout.width - before };
}

/** A number whose mark is `fraction` points from the right edge, as far as there is room. */
export function numberElement({ layout, text, after }: SetNumber, fraction: number): Element {
  return {
    widths: () => ({ min: layout.width, max: layout.width }),
    open: (width) => ({
      place({ height, forced }) {
        if (layout.height > height + TOLERANCE && !forced) return undefined;
        const piece = textPiece(layout, { text }, width, height);
        const x = Math.max(0, width - layout.width - Math.max(0, fraction - after));
        return { piece: combine(piece.height, [{ piece, x, y: 0 }]) };
      },
    }),
  };
}

const numberStyles = new WeakMap<Style, Style>();

/** Numbers read from the left in every script, with their sign before them. */
function numberStyle(style: Style): Style {
  const own = numberStyles.get(style) ?? inherit(style, { direction: 'ltr', align: 'left' });
  numberStyles.set(style, own);
  return own;
}

function rightEdge(layout: Layout, offset: number, length: number): number {
  const [rect] = layout.rangeRects(offset, offset + length);
  return rect ? rect.x + rect.width : layout.width;
}
