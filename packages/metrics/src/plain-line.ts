import type { GlyphRun } from '@emquad/core';
import type { RunWriter } from './run-writer.ts';
import type { LinePlace } from './set-line.ts';
import type { ShapedText } from './shaped-text.ts';
import { rangeIndexAt } from './source.ts';

/**
 * The runs that `setLine` would give for a line of plain text, whose glyphs simply follow one
 * another. Most lines are such, and this sets them in one pass. Gives `undefined` for other text.
 */
export function setPlainLine(
  shaped: ShapedText,
  start: number,
  end: number,
  { position, baseline }: LinePlace,
  writer: RunWriter,
): GlyphRun[] | undefined {
  if (!shaped.isPlain || end <= start) return undefined;
  const { source, items } = shaped;
  const stable = shaped.stableRange(start, end);
  const runs: GlyphRun[] = [];
  let x = position;
  for (let index = rangeIndexAt(items, start); index < items.length; index++) {
    const item = items[index];
    if (item.start >= end) break;
    const from = Math.max(item.start, start);
    const to = Math.min(item.end, end);
    const painted = source.styles[rangeIndexAt(source.styles, from)];
    if (painted.end < to) return undefined;
    const range = shaped.recordsOf(index, from, to, stable);
    if (range.from === range.to) continue;
    x += writer.writePlain(
      runs,
      { source, item, style: painted.style, start: from, end: to, position: x },
      range,
      baseline,
    );
  }
  return runs;
}
