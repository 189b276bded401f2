import type { Font } from '@emquad/core';
import { checkInteger, checkNonNegative, checkPositive } from '@emquad/core/internal';
import type { ParagraphOptions } from '@emquad/layout';

const TEXT_OPTIONS = [
  'font',
  'family',
  'weight',
  'italic',
  'size',
  'fill',
  'stroke',
  'underline',
  'strikethrough',
  'letterSpacing',
  'wordSpacing',
  'textRatio',
  'language',
  'features',
  'link',
  'direction',
  'missingGlyphs',
  'align',
  'alignLast',
  'lineHeight',
  'lineSpacing',
  'paragraphSpacing',
  'textIndent',
  'hangingIndent',
  'wrap',
  'lineBreaking',
  'hyphenate',
  'tabStops',
  'tabInterval',
] as const;

/** How text is set: the options of `prepare` that leave nothing out. */
export type TextSettings = {
  readonly [Name in (typeof TEXT_OPTIONS)[number]]?: ParagraphOptions[Name] | undefined;
};

/** What a block hands down to the blocks within it. */
export interface FlowStyle extends TextSettings {
  /** Between blocks and between list items, in points. Default 0. */
  readonly gap?: number | undefined;
  /** The fewest lines of a paragraph that may end a page or column. Default 2. */
  readonly orphans?: number | undefined;
  /** The fewest lines of a paragraph that may start a page or column. Default 2. */
  readonly widows?: number | undefined;
}

/** A style with all that it inherits. Text options are checked when text is prepared. */
export interface Style extends TextSettings {
  readonly font: Font;
  readonly size: number;
  readonly gap: number;
  readonly orphans: number;
  readonly widows: number;
}

const INHERITED: ReadonlySet<string> = new Set([...TEXT_OPTIONS, 'gap', 'orphans', 'widows']);

/** A font brings its own family, weight and slope. */
const OWN_FACE = { family: undefined, weight: undefined, italic: undefined };

export function rootStyle(options: FlowStyle & { readonly font: Font }): Style {
  return inherit({ font: options.font, size: 12, gap: 0, orphans: 2, widows: 2 }, options);
}

/** Lays a copy of `own` over `parent`, which comes back itself if nothing changes. */
export function inherit(parent: Style, own: FlowStyle): Style {
  const given = Object.entries(own).filter(
    ([name, value]) => value !== undefined && INHERITED.has(name),
  );
  if (given.length === 0) return parent;
  // Not a spread, which in Node 20 gives each copy a shape of its own and slows all that read it.
  const style: Style = Object.assign(
    {},
    parent,
    own.font && OWN_FACE,
    ...given.map(([name, value]) => ({ [name]: name === 'font' ? value : copy(value) })),
  );
  checkPositive('size', style.size);
  checkNonNegative('gap', style.gap);
  checkInteger('orphans', style.orphans, 1, Infinity);
  checkInteger('widows', style.widows, 1, Infinity);
  if (!own.features || !parent.features) return style;
  return Object.assign(style, { features: { ...parent.features, ...own.features } });
}

function copy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copy);
  if (typeof value !== 'object' || value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, copy(inner)]));
}
