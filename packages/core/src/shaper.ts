/** The way that glyphs follow one another: left to right, right to left, or top to bottom. */
export type RunDirection = 'ltr' | 'rtl' | 'ttb';

/**
 * Everything but the text that decides how a face shapes.
 * @internal
 */
export interface ShaperOptions {
  /** An ISO 15924 code such as `Latn`; `Zyyy` for text of no script. */
  readonly script: string;
  readonly direction: RunDirection;
  /** A BCP 47 tag. */
  readonly language?: string | undefined;
  /** OpenType features by tag: 0 is off, 1 is on, and more picks an alternate. */
  readonly features?: Readonly<Record<string, number>> | undefined;
}

/**
 * Turns text of one script and direction into glyphs.
 * @internal
 */
export interface Shaper {
  /**
   * Whether a rule of the font can see through a space, so that the word on one side changes the
   * word on the other, or the space itself is swapped in context. Kerning against the space does
   * not count. When this is false, words may be shaped one by one with a space on either side.
   */
  readonly looksAcrossSpaces: boolean;
  /**
   * Shapes `text` from `start` to `end`; what lies outside only decides cursive joins. Default
   * ignorable characters get no glyph, a space that the font lacks gets its proper width, and a
   * letter is composed with its accent where the font has the two as one.
   */
  shape(text: string, start: number, end: number): ShapedGlyphs;
  /** Absent when the script or the font asks more of every letter than a pair can tell. */
  readonly pairs?: PairShaper | undefined;
}

/**
 * A short cut for letters that a font does nothing to but kern. Where it has an answer for every
 * pair in a text, the answers are what `Shaper.shape` gives.
 * @internal
 */
export interface PairShaper {
  /** One UTF-16 unit before another, or before `TEXT_END`; `undefined` when only shaping can tell. */
  shape(unit: number, next: number): ShapedLetter | undefined;
}

/** @internal */
export interface ShapedLetter {
  readonly glyph: number;
  readonly advance: number;
  /** Whether the next glyph is `UNSAFE_TO_BREAK`. */
  readonly isKerned: boolean;
}

/** No font draws a NUL, so it can stand for the end. */
export const TEXT_END = 0;

/**
 * Glyph records of `RECORD_SIZE` numbers each, in font units. They are in logical order: for
 * right-to-left text, the exact reverse of the drawing order. Clusters never decrease.
 * @internal
 */
export type ShapedGlyphs = Int32Array;

/** The glyph's index in the low 16 bits, and `UNSAFE_TO_BREAK`. */
export const GLYPH = 0;
/** Where the glyph's cluster starts, counted from the `start` that was shaped. */
export const CLUSTER = 1;
/** How far the pen moves along the run; downwards for `ttb`. */
export const ADVANCE = 2;
/** From the pen to the origin of the glyph's outline, y down. */
export const OFFSET_X = 3;
export const OFFSET_Y = 4;
export const RECORD_SIZE = 5;

export const GLYPH_MASK = 0xffff;
/** Set on every glyph of a cluster when cutting the text before it would change either side. */
export const UNSAFE_TO_BREAK = 0x10000;
