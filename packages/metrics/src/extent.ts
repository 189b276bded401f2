import type { Item } from './itemize.ts';
import type { ShapedText } from './shaped-text.ts';
import { rangeIndexAt } from './source.ts';

/** How far a line reaches from its baseline. In vertical text that is the column's middle. */
export interface Extent {
  readonly above: number;
  readonly below: number;
}

/** The extent of the text from `start` to `end`; of the character at `start` when that is empty. */
export function lineExtent(
  shaped: ShapedText,
  start: number,
  end: number,
  lineHeight: number | undefined,
): Extent {
  const { items, source } = shaped;
  let above = -Infinity;
  let below = -Infinity;
  let index = rangeIndexAt(items, start);
  do {
    const extent = itemExtent(items[index], lineHeight, source.vertical);
    above = Math.max(above, extent.above);
    below = Math.max(below, extent.below);
    index++;
  } while (index < items.length && items[index].start < end);
  return { above, below };
}

/** The extent that every line of a text has, if they cannot differ. */
export function uniformExtent(
  { items, source }: ShapedText,
  lineHeight: number | undefined,
): Extent | undefined {
  const first = itemExtent(items[0], lineHeight, source.vertical);
  for (let index = 1; index < items.length; index++) {
    const { above, below } = itemExtent(items[index], lineHeight, source.vertical);
    if (above !== first.above || below !== first.below) return undefined;
  }
  return first;
}

function itemExtent(item: Item, lineHeight: number | undefined, vertical: boolean): Extent {
  const text = textExtent(item, lineHeight, vertical);
  const shift = item.style.baselineShift;
  if (!item.box) return { above: text.above + shift, below: text.below - shift };
  const { width, height, baseline = height } = item.box;
  return {
    above: Math.max(text.above, vertical ? width / 2 : baseline) + shift,
    below: Math.max(text.below, vertical ? width / 2 : height - baseline) - shift,
  };
}

/** Superscripts count at their full size and in place, so that they do not push lines apart. */
function textExtent(item: Item, lineHeight: number | undefined, vertical: boolean): Extent {
  const { size } = item.style;
  // With a given line height, a fallback font must not make one line differ from the next.
  const { metrics, unitsPerEm } = (lineHeight === undefined ? item.font : item.style.font).typeface;
  const scale = size / unitsPerEm;
  const content = (metrics.ascent + metrics.descent) * scale;
  const height = lineHeight === undefined ? content + metrics.lineGap * scale : lineHeight * size;
  if (vertical) return { above: height / 2, below: height / 2 };
  const above = metrics.ascent * scale + (lineHeight === undefined ? 0 : (height - content) / 2);
  return { above, below: height - above };
}
