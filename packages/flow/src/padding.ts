import { type Element, type Part, roomLess, TOLERANCE } from './part.ts';
import { combine } from './piece.ts';
import type { Insets } from './sides.ts';

/** Insets give way before they leave content less than this share of a box that is too small. */
const CONTENT_SHARE = 0.75;
/** In points: content that has this much room is not worth giving way to. */
const AMPLE = 48;
/** In points: insets take nothing that content needs of this, however deeply boxes are nested. */
const LEGIBLE = 24;

/** How much of `wanted` can be kept free beside `content`, in a box of some width. */
export function affordable(
  wanted: number,
  width: number,
  content: Pick<Element, 'widths'>,
): number {
  const least = leastOf(width);
  if (width - wanted >= least) return wanted;
  return Math.min(wanted, width - Math.min(least, content.widths().min));
}

/** What content may claim of a box's width or height. */
function leastOf(length: number): number {
  return Math.min(length, Math.max(length * CONTENT_SHARE, LEGIBLE), AMPLE);
}

/** Opens an element with room kept free around it. */
export function openPadded(content: Element, insets: Insets, width: number): Part {
  const wanted = insets.left + insets.right;
  const taken = affordable(wanted, width, content);
  const x = wanted > 0 ? (insets.left * taken) / wanted : 0;
  return padded(content.open(Math.max(width - taken, TOLERANCE)), insets, x);
}

function padded(part: Part, insets: Insets, x: number): Part {
  return {
    place(room) {
      const wanted = insets.top + insets.bottom;
      const most = room.height - leastOf(room.height);
      const taken = room.forced ? Math.min(wanted, most) : wanted;
      const placed = taken > room.height ? undefined : part.place(roomLess(room, taken));
      if (!placed) return undefined;
      const { piece, rest, ends } = placed;
      const y = wanted > 0 ? (insets.top * taken) / wanted : 0;
      return {
        piece: combine(piece.height + taken, [{ piece, x, y }]),
        rest: rest && padded(rest, insets, x),
        ends,
      };
    },
  };
}
