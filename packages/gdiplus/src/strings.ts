import type { Brush, Point, Rect, Size } from '@emquad/core';
import { BoundsBuilder, checkInteger, invalid } from '@emquad/core/internal';
import type { Graphics } from '@emquad/graphics';
import {
  checkGraphics,
  checkPlace,
  checkSize,
  checkText,
  hasSize,
  type Text,
} from './arguments.ts';
import { StringFormatFlags } from './enums.ts';
import { checkFont, type Font } from './font.ts';
import { StringFormat, settingsOf } from './string-format.ts';
import { NOTHING, StringLayout, type StringSize } from './string-layout.ts';

/** What a range of characters covers, in world coordinates. */
export interface Region {
  /** One or more on each line, and none where nothing of the range shows. */
  readonly rects: readonly Rect[];
  /** The box around them, as `Region.GetBounds` gives it. */
  readonly bounds: Rect;
}

/** `Graphics.DrawString`, at a point or in a rectangle. It returns what `measureString` would. */
export function drawString(
  g: Graphics,
  text: Text,
  font: Font,
  brush: Brush,
  at: Point | Rect,
  format?: StringFormat | null,
): StringSize {
  if (brush === undefined) throw invalid('brush', "a colour such as 'black', or a brush", brush);
  const layout = setString(g, text, font, checkPlace('at', at), format, brush);
  layout?.draw();
  return layout?.measure() ?? NOTHING;
}

/** `Graphics.MeasureString`. `area` is a width, a size or an origin; a side of zero is no limit. */
export function measureString(
  g: Graphics,
  text: Text,
  font: Font,
  area?: number | Size | Point | null,
  format?: StringFormat | null,
): StringSize {
  return setString(g, text, font, boxOf(area ?? 0), format)?.measure() ?? NOTHING;
}

/** `Graphics.MeasureCharacterRanges`: a region for each of the format's measurable ranges. */
export function measureCharacterRanges(
  g: Graphics,
  text: Text,
  font: Font,
  layoutRect: Rect,
  format: StringFormat,
): Region[] {
  const box = checkPlace('layoutRect', layoutRect);
  const layout = setString(g, text, font, box, format);
  if (!layout) return [];
  if (!format) throw invalid('format', 'a StringFormat with measurable character ranges', format);
  const { ranges, formatFlags } = settingsOf(format);
  const isClippedAway = !box.width && !box.height && !(formatFlags & StringFormatFlags.NoClip);
  return ranges.map((range) => {
    checkInteger("a range's end", range.first + range.length, 0, checkText(text).length);
    const rects = isClippedAway ? [] : layout.rangeRects(range);
    const bounds = new BoundsBuilder();
    for (const rect of rects) bounds.addRect(rect);
    return { rects, bounds: bounds.toRect() };
  });
}

function setString(
  g: Graphics,
  given: Text,
  font: Font,
  box: Rect,
  format: StringFormat | null | undefined,
  brush?: Brush,
): StringLayout | undefined {
  checkGraphics(g);
  const [text, settings] = [checkText(given), settingsOf(format)];
  if (text === '') return undefined;
  return new StringLayout(g, { text, font: checkFont(font), box, settings, brush });
}

function boxOf(area: number | Size | Point): Rect {
  if (area instanceof StringFormat) {
    throw invalid('area', 'a width, a size, a point or undefined, with the format after it', area);
  }
  const size = typeof area === 'object' ? area : { width: area, height: 0 };
  return hasSize(size) ? { x: 0, y: 0, ...checkSize('area', size) } : checkPlace('area', size);
}
