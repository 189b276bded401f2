import { checkBoolean, checkChoice, checkPositive, checkString } from '@emquad/core/internal';
import type { BlockStyle } from './blocks.ts';
import { boxPainter, PLAIN, toLook } from './decoration.ts';
import { openPadded } from './padding.ts';
import { type Element, mapPieces, type Part, widen } from './part.ts';
import { combine } from './piece.ts';
import { addInsets, toInsets } from './sides.ts';
import type { Style } from './style.ts';

const JUSTIFICATIONS = ['start', 'end', 'left', 'right', 'center'] as const;

/** Gives a block's content what any block may have: a width, padding, a border, an anchor. */
export function box(content: Element, own: BlockStyle, style: Style, rtl: boolean): Element {
  const look = toLook(own, rtl);
  const insets = addInsets(toInsets('padding', own.padding, rtl), look.border);
  const id = own.id === undefined ? undefined : checkString('id', own.id);
  const whole = checkBoolean('keepTogether', own.keepTogether ?? false);
  const { width = content.hugs ? 'fit-content' : undefined, justifySelf } = own;
  if (width !== undefined && width !== 'fit-content') checkPositive('width', width);
  if (justifySelf !== undefined) checkChoice('justifySelf', justifySelf, JUSTIFICATIONS);
  const isBare = look === PLAIN && own.padding === undefined && width === undefined;
  if (isBare && id === undefined && !whole) return content;

  const share = shareBefore(justifySelf ?? style.align, rtl);
  const natural = () => widen(content.widths(), insets.left + insets.right);
  return {
    widths: () => (typeof width === 'number' ? { min: width, max: width } : natural()),
    open(available) {
      const wanted = width === 'fit-content' ? natural().max : width;
      const used = Math.min(available, wanted || Infinity);
      const part = mapPieces(openPadded(content, insets, used), (inner, isFirst) => {
        const paint = boxPainter(look, style, used, inner.height);
        const source = id === undefined ? undefined : { id };
        const piece = { ...inner, paint, anchor: isFirst ? id : undefined };
        return combine(piece.height, [{ piece, x: (available - used) * share, y: 0, source }]);
      });
      return whole ? keptTogether(part) : part;
    },
  };
}

/** How much of the spare width lies to the left of something aligned this way. */
export function shareBefore(align: Style['align'], rtl: boolean): number {
  if (align === 'center') return 0.5;
  if (align === 'left' || align === 'right') return align === 'left' ? 0 : 1;
  return (align === 'end') === rtl ? 0 : 1;
}

function keptTogether(part: Part): Part {
  return {
    place(room) {
      const placed = part.place(room);
      return placed?.rest && !placed.ends && !room.forced ? undefined : placed;
    },
  };
}
