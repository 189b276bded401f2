import type { Brush, Font, GlyphRun, Paint, RuleStyle, SpanStyle, TextStyle } from '@emquad/core';
import {
  BLACK,
  checkBoolean,
  checkChoice,
  checkFinite,
  checkInteger,
  checkObject,
  checkPositive,
  checkString,
  invalid,
  toPaint,
} from '@emquad/core/internal';

/** An underline or strikethrough. What is left out comes from the text and its font. */
export interface Rule {
  readonly fill: Paint | undefined;
  readonly thickness: number | undefined;
}

/** OpenType feature values, and a string that is equal when they are. */
export interface Features {
  readonly values: Readonly<Record<string, number>>;
  readonly key: string;
}

/** A style with everything inherited, checked and copied. */
export interface ResolvedStyle {
  // These decide which glyphs there are, and where.
  readonly font: Font;
  readonly size: number;
  readonly position: 'normal' | 'super' | 'sub';
  readonly baselineShift: number;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  readonly textRatio: number;
  readonly language: string | undefined;
  readonly features: Features;
  // These only paint them.
  readonly fill: Paint | undefined;
  readonly stroke: GlyphRun['stroke'];
  readonly background: Paint | undefined;
  readonly underline: Rule | undefined;
  readonly strikethrough: Rule | undefined;
  readonly link: string | undefined;
}

const DEFAULTS: Omit<ResolvedStyle, 'font'> & { readonly font?: Font } = {
  size: 12,
  position: 'normal',
  baselineShift: 0,
  letterSpacing: 0,
  wordSpacing: 0,
  textRatio: 1,
  language: undefined,
  features: { values: {}, key: '' },
  fill: BLACK,
  stroke: undefined,
  background: undefined,
  underline: undefined,
  strikethrough: undefined,
  link: undefined,
};

/**
 * Options in a form that is quick to read. V8 gives each `{ ...style, width }` a shape of its own,
 * and looking for forty options in a new shape takes longer than setting a line of text.
 */
export function readOptions<Options extends object>(options: Options): Options {
  const isPlain = Object.getPrototypeOf(checkObject('the options', options)) === Object.prototype;
  return isPlain ? Object.assign({}, options) : options;
}

/** Resolves the style of a whole text. */
export function resolveTextStyle(style: TextStyle): ResolvedStyle {
  return resolveSpanStyle(style, DEFAULTS);
}

/** Resolves the style of a span within its text. */
export function resolveSpanStyle(style: SpanStyle, parent: typeof DEFAULTS): ResolvedStyle {
  return {
    font: resolveFont(style, style.font ?? parent.font),
    size: inherit('size', style.size, parent.size, checkPositive),
    position: inherit('position', style.position, parent.position, checkPosition),
    baselineShift: inherit('baselineShift', style.baselineShift, parent.baselineShift, checkFinite),
    letterSpacing: inherit('letterSpacing', style.letterSpacing, parent.letterSpacing, checkFinite),
    wordSpacing: inherit('wordSpacing', style.wordSpacing, parent.wordSpacing, checkFinite),
    textRatio: inherit('textRatio', style.textRatio, parent.textRatio, checkPositive),
    language: inherit('language', style.language, parent.language, checkLanguage),
    features: style.features === undefined ? parent.features : addFeatures(parent, style.features),
    fill: inherit('fill', style.fill, parent.fill, toOptionalPaint),
    stroke: inherit('stroke', style.stroke, parent.stroke, toStroke),
    background: inherit('background', style.background, parent.background, toOptionalPaint),
    underline: inherit('underline', style.underline, parent.underline, toRule),
    strikethrough: inherit('strikethrough', style.strikethrough, parent.strikethrough, toRule),
    link: inherit('link', style.link, parent.link, checkString),
  };
}

/** The checked form of an option, or `inherited` when it is left out. */
export function inherit<Given, Resolved>(
  name: string,
  value: Given | undefined,
  inherited: Resolved,
  resolve: (name: string, value: Given) => Resolved,
): Resolved {
  return value === undefined ? inherited : resolve(name, value);
}

/** Whether two styles differ in paint at most, so that their text is shaped as one. */
export function shapesAlike(first: ResolvedStyle, second: ResolvedStyle): boolean {
  return (
    sameFont(first.font, second.font) &&
    first.size === second.size &&
    first.position === second.position &&
    first.baselineShift === second.baselineShift &&
    first.letterSpacing === second.letterSpacing &&
    first.wordSpacing === second.wordSpacing &&
    first.textRatio === second.textRatio &&
    first.language === second.language &&
    first.features.key === second.features.key
  );
}

/** Whether two fonts draw the same glyphs in the same way. */
export function sameFont(first: Font, second: Font): boolean {
  return (
    first.typeface === second.typeface &&
    first.syntheticBold === second.syntheticBold &&
    first.syntheticItalic === second.syntheticItalic &&
    first.embed === second.embed
  );
}

/** The size that glyphs are drawn at: smaller than the style's in a superscript or subscript. */
export function glyphSize({ font, size, position }: ResolvedStyle): number {
  if (position === 'normal') return size;
  const { metrics, unitsPerEm } = font.typeface;
  const units = position === 'super' ? metrics.superscriptSize : metrics.subscriptSize;
  return (size * units) / unitsPerEm;
}

/** How far glyphs stand above the line's baseline. */
export function rise({ font, size, position, baselineShift }: ResolvedStyle): number {
  if (position === 'normal') return baselineShift;
  const { metrics, unitsPerEm } = font.typeface;
  const units = position === 'super' ? metrics.superscriptOffset : -metrics.subscriptOffset;
  return baselineShift + (size * units) / unitsPerEm;
}

function resolveFont({ family, weight, italic }: SpanStyle, font: Font | undefined): Font {
  if (typeof font?.fallbackFor !== 'function') {
    throw invalid('font', "a Font, such as fonts.font('Arimo')", font);
  }
  const unchanged = family === undefined && weight === undefined && italic === undefined;
  return unchanged ? font : font.derive({ family, weight, italic });
}

function checkPosition(name: string, value: ResolvedStyle['position']): ResolvedStyle['position'] {
  return checkChoice(name, value, ['normal', 'super', 'sub']);
}

function checkLanguage(name: string, tag: string): string {
  if (!/^[a-z]{1,8}([-_][a-z\d]{1,8}){0,8}$/i.test(checkString(name, tag))) {
    throw invalid(name, "a BCP 47 tag such as 'en' or 'zh-Hant'", tag);
  }
  return tag.replaceAll('_', '-');
}

function addFeatures(
  parent: Pick<ResolvedStyle, 'features'>,
  added: NonNullable<SpanStyle['features']>,
): Features {
  if (Array.isArray(added)) throw invalid('features', 'an object such as { liga: false }', added);
  const merged = new Map(Object.entries(parent.features.values));
  for (const [tag, value] of Object.entries(checkObject('features', added))) {
    if (!/^[ -~]{4}$/.test(tag)) throw invalid("a feature's tag", 'four ASCII characters', tag);
    if (value === undefined) continue;
    const number = typeof value === 'boolean' ? Number(value) : value;
    merged.set(tag, checkInteger(`features.${tag}`, number, 0, 0xffff));
  }
  const entries = [...merged].sort(([first], [second]) => (first < second ? -1 : 1));
  return { values: Object.fromEntries(entries), key: entries.join() };
}

function toOptionalPaint(name: string, brush: Brush): Paint | undefined {
  return brush === 'none' ? undefined : toPaint(name, brush);
}

function toStroke(name: string, stroke: NonNullable<SpanStyle['stroke']>): GlyphRun['stroke'] {
  if (stroke === 'none') return undefined;
  const { fill, width = 1 } = checkObject(name, stroke);
  return { paint: toPaint(`${name}.fill`, fill), width: checkPositive(`${name}.width`, width) };
}

function toRule(name: string, rule: boolean | RuleStyle): Rule | undefined {
  if (typeof rule !== 'object' || rule === null) {
    return checkBoolean(name, rule) ? { fill: undefined, thickness: undefined } : undefined;
  }
  return {
    fill: inherit(`${name}.fill`, rule.fill, undefined, toPaint),
    thickness: inherit(`${name}.thickness`, rule.thickness, undefined, checkPositive),
  };
}
