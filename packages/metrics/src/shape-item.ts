import type { RunDirection } from '@emquad/core/internal';
import { HANGS, isSeparator, SEPARATOR, traitsAt, traitsBefore } from './characters.ts';
import type { GlyphList } from './glyph-list.ts';
import type { Item } from './itemize.ts';
import { isCursive } from './scripts.ts';
import { wordShaper } from './shaper-cache.ts';
import type { Source } from './source.ts';
import { glyphSize } from './style.ts';
import type { Context } from './word-shaper.ts';

/** HarfBuzz reads five characters each way, and any may be a surrogate pair. */
const CONTEXT_LENGTH = 10;

/** Adds the glyphs of an item to a list, or of a part of it as if a line began and ended there. */
export function shapeItem(
  list: GlyphList,
  text: string,
  item: Item,
  start: number,
  end: number,
): void {
  const { font, script, style } = item;
  const context = isCursive(script) ? joinContext(text, item, start, end) : undefined;
  wordShaper(font.typeface, script, directionOf(item), style).shape(
    list,
    text,
    start,
    end,
    context,
  );
}

/** Letters stay joined across a change of font or size, but not across a line break. */
function joinContext(text: string, item: Item, start: number, end: number): Context {
  const joinsAt = (offset: number): boolean =>
    offset > 0 &&
    offset < text.length &&
    ((traitsBefore(text, offset) | traitsAt(text, offset)) & SEPARATOR) === 0;
  return {
    start: start === item.start && joinsAt(start) ? Math.max(0, start - CONTEXT_LENGTH) : start,
    end: end === item.end && joinsAt(end) ? Math.min(text.length, end + CONTEXT_LENGTH) : end,
  };
}

export function directionOf(item: Item): RunDirection {
  if (item.upright) return 'ttb';
  return item.level & 1 ? 'rtl' : 'ltr';
}

/** Points for each font unit of an item's glyphs, before the text ratio. */
export function unitScale(item: Item): number {
  return glyphSize(item.style) / item.font.typeface.unitsPerEm;
}

/** Points for each font unit of an item's advances. */
export function advanceScale(item: Item): number {
  return unitScale(item) * (item.upright ? 1 : item.style.textRatio);
}

export function hasSpacing({ style }: Item): boolean {
  return style.letterSpacing !== 0 || style.wordSpacing !== 0;
}

/** The letter and word spacing after the cluster from `start` to `end`. */
export function spacingAfter(source: Source, item: Item, start: number, end: number): number {
  const word = isSeparator(source.text, start, end) ? item.style.wordSpacing : 0;
  return word + letterGap(source, item, end);
}

/** The letter spacing after the cluster that ends at `end`: none within a grapheme or a cursive word. */
export function letterGap({ text, graphemes }: Source, item: Item, end: number): number {
  const { letterSpacing } = item.style;
  if (letterSpacing === 0 || item.kind !== 'text' || !graphemes.isBoundary(end)) return 0;
  const besideSpace = (traitsBefore(text, end) | traitsAt(text, end)) & (SEPARATOR | HANGS);
  return besideSpace || !isCursive(item.script) ? letterSpacing : 0;
}
