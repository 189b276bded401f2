import type { Paint, Rect } from '@emquad/core';
import { type Fragment, glyphSize, type ResolvedStyle, rise } from '@emquad/metrics/internal';
import type { Frame } from './frame.ts';
import type { SetLine } from './set-line.ts';

export interface FilledRect {
  readonly rect: Rect;
  readonly paint: Paint;
}

/** What a layout draws besides glyphs. */
export interface Decorations {
  /** Highlights, then underlines. */
  readonly behind: readonly FilledRect[];
  /** Strikethroughs. */
  readonly inFront: readonly FilledRect[];
  readonly links: readonly { readonly rect: Rect; readonly url: string }[];
}

/** A stripe along a line, by its distance down from the baseline and its thickness. */
interface Band<Value> {
  readonly value: Value;
  readonly down: number;
  readonly depth: number;
}

/** One kind of decoration. */
interface Kind<Value> {
  bandOf(style: ResolvedStyle, vertical: boolean): Band<Value> | undefined;
  /** The one band that serves two neighbours, if they are to be drawn as one. */
  join(first: Band<Value>, second: Band<Value>): Band<Value> | undefined;
}

const BACKGROUND: Kind<Paint> = {
  bandOf: (style, vertical) => style.background && contentBand(style.background, style, vertical),
  join: (first, second) =>
    samePaint(first.value, second.value) ? ifLevel(first, second) : undefined,
};

const LINK: Kind<string> = {
  bandOf: (style, vertical) => (style.link ? contentBand(style.link, style, vertical) : undefined),
  join: (first, second) => (first.value === second.value ? ifLevel(first, second) : undefined),
};

const UNDERLINE: Kind<Paint> = {
  // It keeps to the line's baseline under a superscript, so that it stays unbroken.
  bandOf(style, vertical) {
    const { underline, font, size } = style;
    const value = underline && (underline.fill ?? style.fill ?? style.stroke?.paint);
    if (!underline || !value) return undefined;
    const { metrics, unitsPerEm } = font.typeface;
    const offset = vertical ? size / 2 : (metrics.underlineOffset * size) / unitsPerEm;
    const depth = underline.thickness ?? (metrics.underlineThickness * size) / unitsPerEm;
    return { value, down: offset - style.baselineShift, depth };
  },
  // Under mixed fonts and sizes it is one rule, the lowest and thickest of theirs.
  join(first, second) {
    if (!samePaint(first.value, second.value)) return undefined;
    const down = Math.max(first.down, second.down);
    return { value: first.value, down, depth: Math.max(first.depth, second.depth) };
  },
};

const STRIKETHROUGH: Kind<Paint> = {
  bandOf(style, vertical) {
    const { strikethrough, font } = style;
    const value = strikethrough && (strikethrough.fill ?? style.fill ?? style.stroke?.paint);
    if (!strikethrough || !value) return undefined;
    const { metrics, unitsPerEm } = font.typeface;
    const scale = glyphSize(style) / unitsPerEm;
    const own = metrics.strikeoutThickness * scale;
    const depth = strikethrough.thickness ?? own;
    const middle = vertical ? 0 : own / 2 - metrics.strikeoutOffset * scale;
    return { value, down: middle - depth / 2 - rise(style), depth };
  },
  join: BACKGROUND.join,
};

export function decorate(lines: readonly SetLine[], frame: Frame): Decorations {
  const find = <Value>(kind: Kind<Value>): { rect: Rect; value: Value }[] =>
    lines.flatMap(({ fragments, line }) => stripes(kind, fragments, line.baseline, frame));
  const filled = (kind: Kind<Paint>): FilledRect[] =>
    find(kind).map(({ rect, value }) => ({ rect, paint: value }));
  return {
    behind: [...filled(BACKGROUND), ...filled(UNDERLINE)],
    inFront: filled(STRIKETHROUGH),
    links: find(LINK).map(({ rect, value }) => ({ rect, url: value })),
  };
}

export function isDecorated(style: ResolvedStyle): boolean {
  return Boolean(style.background ?? style.underline ?? style.strikethrough ?? style.link);
}

/** Joins neighbouring fragments, so that spaces, fonts and directions leave no seams. */
function stripes<Value>(
  kind: Kind<Value>,
  fragments: readonly Fragment[],
  baseline: number,
  frame: Frame,
): { rect: Rect; value: Value }[] {
  const found: { band: Band<Value>; start: number; end: number }[] = [];
  let isOpen = false;
  for (const { style, position, width } of fragments) {
    const band = kind.bandOf(style, frame.vertical);
    const last = found[found.length - 1];
    const joined = band && isOpen && kind.join(last.band, band);
    if (joined) Object.assign(last, { band: joined, end: position + width });
    else if (band) found.push({ band, start: position, end: position + width });
    isOpen = band !== undefined;
  }
  return found
    .filter(({ start, end }) => end > start)
    .map(({ band, start, end }) => ({
      rect: frame.rect(baseline, start, end - start, band.down, band.depth),
      value: band.value,
    }));
}

/** From the font's ascent to its descent. */
function contentBand<Value>(value: Value, style: ResolvedStyle, vertical: boolean): Band<Value> {
  const { metrics, unitsPerEm } = style.font.typeface;
  const scale = style.size / unitsPerEm;
  const depth = (metrics.ascent + metrics.descent) * scale;
  const above = vertical ? depth / 2 : metrics.ascent * scale;
  return { value, down: -above - style.baselineShift, depth };
}

function ifLevel<Value>(first: Band<Value>, second: Band<Value>): Band<Value> | undefined {
  return first.down === second.down && first.depth === second.depth ? first : undefined;
}

function samePaint(first: Paint, second: Paint): boolean {
  if (first === second) return true;
  if (first.type === 'pattern' && second.type === 'pattern' && first.draw !== second.draw)
    return false;
  return JSON.stringify(first) === JSON.stringify(second);
}
