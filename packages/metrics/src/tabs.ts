import type { ShapedText } from './shaped-text.ts';
import { firstAtLeast } from './source.ts';

/** A place in the line that a tab moves to. */
export interface TabStop {
  /** From the edge where lines start, in points. */
  readonly position: number;
  /** Which part of the text after the tab stands at the stop. Default `'start'`. */
  readonly align?: 'start' | 'end' | 'left' | 'right' | 'center' | 'decimal' | undefined;
  /** Repeated to fill the tab, such as `'.'`. */
  readonly leader?: string | undefined;
  /** What `'decimal'` aligns on. Default `'.'`. */
  readonly decimalMark?: string | undefined;
}

/** The stops of a paragraph. */
export interface Ruler {
  /** In rising order. */
  readonly tabStops: readonly TabStop[];
  /** Between the stops that follow the last one. Default: eight spaces. */
  readonly tabInterval: number | undefined;
}

export interface PlacedTab {
  readonly width: number;
  readonly leader: string | undefined;
}

/** A line's tabs, and its width with them. */
export interface TabbedLine {
  readonly width: number;
  readonly tabs: readonly PlacedTab[];
}

export const DEFAULT_RULER: Ruler = { tabStops: [], tabInterval: undefined };

const SPACES_PER_TAB = 8;
/** A pen this near a stop is on it. */
const TOLERANCE = 1e-6;

/**
 * Measures a range that starts `indent` from the edge. No tab takes the line past `room`, so that
 * a stop outside a narrow box loses no text.
 */
export function placeTabs(
  shaped: ShapedText,
  { start, end }: { readonly start: number; readonly end: number },
  ruler: Ruler,
  indent: number,
  room: number,
): TabbedLine {
  const offsets = tabsWithin(shaped, start, end);
  const tabs: PlacedTab[] = [];
  let pen = shaped.width(start, offsets[0] ?? end);
  offsets.forEach((offset, index) => {
    const fieldEnd = offsets[index + 1] ?? end;
    const field = shaped.width(offset + 1, fieldEnd);
    const stop = nextStop(shaped, ruler, indent + pen);
    const lead = leadOf(shaped, stop, offset + 1, fieldEnd, field);
    const target = Math.min(stop.position - indent, room) - lead;
    const width = Math.max(0, target - pen);
    tabs.push({ width, leader: stop.leader });
    pen += width + field;
  });
  return { width: pen, tabs };
}

/** The offsets of the tabs in a range. */
export function tabsWithin({ tabs }: ShapedText, start: number, end: number): number[] {
  return tabs.slice(firstAtLeast(tabs, start), firstAtLeast(tabs, end));
}

function nextStop(shaped: ShapedText, ruler: Ruler, pen: number): TabStop {
  const given = ruler.tabStops.find(({ position }) => position > pen + TOLERANCE);
  if (given) return given;
  const interval = ruler.tabInterval ?? SPACES_PER_TAB * spaceWidth(shaped);
  return { position: (Math.floor((pen + TOLERANCE) / interval) + 1) * interval };
}

function spaceWidth({ source }: ShapedText): number {
  const { font, size, textRatio } = source.style;
  const { typeface } = font;
  const space = typeface.glyphFor(0x20);
  const ems = (space && typeface.advance(space) / typeface.unitsPerEm) || 0.25;
  return ems * size * textRatio;
}

/** How much of the field from `start` to `end` comes before its stop. */
function leadOf(
  shaped: ShapedText,
  stop: TabStop,
  start: number,
  end: number,
  width: number,
): number {
  const rtl = shaped.itemAt(start - 1).baseLevel === 1;
  switch (stop.align ?? 'start') {
    case 'start':
      return 0;
    case 'end':
      return width;
    case 'left':
      return rtl ? width : 0;
    case 'right':
      return rtl ? 0 : width;
    case 'center':
      return width / 2;
    case 'decimal':
      return decimalLead(shaped, stop.decimalMark ?? '.', start, end) ?? width;
  }
}

function decimalLead(
  shaped: ShapedText,
  mark: string,
  start: number,
  end: number,
): number | undefined {
  const field = shaped.source.text.slice(start, end);
  // The mark that counts is in the first number, not in "Fr. 12.50". A whole number ends on the stop.
  const number = /\p{Nd}(?:[.,'’\u00A0\u202F\u066B\u066C]?\p{Nd})*/u.exec(field);
  const from = number ? Math.max(0, number.index - mark.length) : 0;
  const to = number ? number.index + number[0].length : field.length;
  const found = field.slice(from, to).indexOf(mark);
  if (found < 0 && !number) return undefined;
  const offset = start + (found < 0 ? to : from + found);
  const digits = shaped.itemAt(number ? start + number.index : offset);
  if (digits.level % 2 === digits.baseLevel) return shaped.width(start, offset);
  // Digits run against a right-to-left line, so there the fraction is what comes first.
  const first = start + (number?.index ?? found);
  return shaped.width(start, first) + shaped.width(offset, start + to);
}
