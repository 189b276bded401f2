import { checkInteger, checkPositive } from '@emquad/core/internal';
import type { ListBlock } from './blocks.ts';
import { markerWriter } from './markers.ts';
import { affordable } from './padding.ts';
import {
  type Element,
  mapPieces,
  once,
  type Part,
  placeWhole,
  TOLERANCE,
  widen,
  widest,
} from './part.ts';
import { combine, type Piece, shrinkTo } from './piece.ts';
import { checkList, type Scope } from './scope.ts';
import { Stack } from './stack.ts';
import { inherit } from './style.ts';
import { TextElement } from './text.ts';

const INDENT_EMS = 1.5;
const MARKER_GAP_EMS = 0.5;

export function listElement(block: ListBlock, scope: Scope, rtl: boolean): Element {
  const { style, lists } = scope;
  const start = checkInteger('start', block.start ?? 1, 0, Number.MAX_SAFE_INTEGER);
  const write = markerWriter(block.marker ?? 'bullet', lists);
  const markerStyle = inherit(style, {
    direction: rtl ? 'rtl' : 'ltr',
    align: 'end',
    alignLast: 'end',
    wrap: 'none',
    textIndent: 0,
  });
  const inner = { ...scope, lists: lists + 1 };
  const items = Array.from(checkList('items', block.items), (item) => scope.compile(item, inner));
  const markers = items.map((_, index) => new TextElement(write(start + index), markerStyle));
  const given = block.indent === undefined ? undefined : checkPositive('indent', block.indent);
  const gap = Math.min(style.size * MARKER_GAP_EMS, (given ?? Infinity) / 2);
  const markerWidths = once(() => widest(markers));
  const wanted = (): number => given ?? Math.max(style.size * INDENT_EMS, markerWidths().max + gap);
  const itemWidths = once(() => widest(items));
  const reach = scope.progress.expect(items.length);

  return {
    widths: () => widen(itemWidths(), wanted()),
    open(width) {
      const indent = wanted();
      const isCramped = affordable(indent, width, { widths: itemWidths }) < indent - TOLERANCE;
      return new Stack({
        length: items.length,
        spaceBefore: () => style.gap,
        keepsWithNext: () => false,
        open(index) {
          reach(index);
          if (isCramped) return above(markers[index], items[index], width);
          const body = mapPieces(items[index].open(Math.max(width - indent, TOLERANCE)), (piece) =>
            combine(piece.height, [{ piece, x: rtl ? 0 : indent, y: 0 }]),
          );
          const marker = placeWhole(markers[index].open(indent - gap));
          return marked(body, marker, rtl ? width - indent + gap : 0);
        },
      });
    },
  };
}

/** An item under its marker, where there is no room for the two side by side. */
function above(marker: Element, item: Element, width: number): Part {
  return new Stack({
    length: 2,
    open: (index) => (index === 0 ? marker : item).open(width),
    spaceBefore: () => 0,
    keepsWithNext: (index) => index === 0,
  });
}

/** An item with its marker on the baseline of its first line. */
function marked(body: Part, whole: Piece, x: number): Part {
  return {
    place(room) {
      if (whole.height > room.height + TOLERANCE && !room.forced) return undefined;
      const placed = body.place(room);
      if (!placed) return undefined;
      const { piece } = placed;
      const marker = shrinkTo(whole, room.height + TOLERANCE, "A list's marker");
      const drop = (piece.baseline ?? 0) - (marker.baseline ?? 0);
      const y = Math.max(0, Math.min(drop, room.height - marker.height));
      const children = [
        { piece: marker, x, y },
        { piece, x: 0, y: 0 },
      ];
      return { ...placed, piece: combine(Math.max(piece.height, y + marker.height), children) };
    },
  };
}
