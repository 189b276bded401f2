import type { Embedding, Font, Typeface } from '@emquad/core';
import {
  checkBetween,
  checkBoolean,
  checkFinite,
  checkObject,
  invalid,
} from '@emquad/core/internal';

/** Which face of a family to use, and how. */
export interface FontOptions {
  /** From 1 to 1000; 400 is regular and 700 bold. */
  readonly weight?: number | undefined;
  readonly italic?: boolean | undefined;
  /** Percent of the normal width: 75 is condensed. */
  readonly stretch?: number | undefined;
  /** Values for a variable font's axes, by tag. They overrule `weight`, `italic` and `stretch`. */
  readonly variations?: Readonly<Record<string, number>> | undefined;
  /** Fonts to try, before the rest of the collection, for characters that this one lacks. */
  readonly fallback?: readonly (string | Typeface | Font)[] | undefined;
  /** Whether a PDF carries the font. True by default, except for PDF's standard fonts. */
  readonly embed?: Embedding | undefined;
  /** Whether to thicken or slant outlines when the family has no bold or italic. True by default. */
  readonly synthesize?: boolean | undefined;
}

export function isTypeface(value: unknown): value is Typeface {
  return typeof (value as Typeface | undefined)?.shaper === 'function';
}

export function isFont(value: unknown): value is Font {
  return typeof (value as Font | undefined)?.fallbackFor === 'function';
}

/** A checked copy of the caller's options. */
export function checkOptions(options: FontOptions): FontOptions {
  const { weight, italic, stretch, variations, fallback, embed, synthesize } = checkObject(
    'the font options',
    options,
  );
  if (weight !== undefined) checkBetween('weight', weight, 1, 1000);
  if (italic !== undefined) checkBoolean('italic', italic);
  if (stretch !== undefined) checkBetween('stretch', stretch, 1, 1000);
  if (synthesize !== undefined) checkBoolean('synthesize', synthesize);
  if (embed !== undefined && embed !== 'force' && typeof embed !== 'boolean') {
    throw invalid('embed', "true, false or 'force'", embed);
  }
  if (variations !== undefined) {
    for (const [tag, value] of Object.entries(checkObject('variations', variations))) {
      checkFinite(`variations.${tag}`, value);
    }
  }
  if (fallback !== undefined && !Array.isArray(fallback)) {
    throw invalid('fallback', 'an array of fonts or their names', fallback);
  }
  for (const item of fallback ?? []) {
    if (typeof item !== 'string' && !isTypeface(item) && !isFont(item)) {
      throw invalid('each fallback', 'a name, a Typeface or a Font', item);
    }
  }
  const copies = { variations: variations && { ...variations }, fallback: fallback?.slice() };
  return { weight, italic, stretch, embed, synthesize, ...copies };
}
