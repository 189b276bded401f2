import type { Font } from './font.ts';
import type { Brush } from './paint.ts';

/** An underline or strikethrough that departs from the font's own. */
export interface RuleStyle {
  /** Default: the text's fill. */
  readonly fill?: Brush | undefined;
  /** In points. Default: the font's. */
  readonly thickness?: number | undefined;
}

/** How a span of text looks. It inherits whatever it leaves out. Lengths are points. */
export interface SpanStyle {
  /** Replaces the inherited font, and with it the inherited `family`, `weight` and `italic`. */
  readonly font?: Font | undefined;
  /** Another family, full name or PostScript name from the font's collection. */
  readonly family?: string | undefined;
  /** The font's family at another weight: 400 is regular and 700 bold. */
  readonly weight?: number | undefined;
  /** The font's family in italic, or upright. */
  readonly italic?: boolean | undefined;
  /** The height of the em. Default 12. */
  readonly size?: number | undefined;
  /** Default black. `'none'` leaves stroked text hollow. */
  readonly fill?: Brush | undefined;
  /** An outline around each glyph, 1 point wide unless told otherwise. */
  readonly stroke?:
    | { readonly fill: Brush; readonly width?: number | undefined }
    | 'none'
    | undefined;
  /** A highlight behind the text, or `'none'`. */
  readonly background?: Brush | undefined;
  readonly underline?: boolean | RuleStyle | undefined;
  readonly strikethrough?: boolean | RuleStyle | undefined;
  /** Added between letters, but not at the end of a line. It turns optional ligatures off. */
  readonly letterSpacing?: number | undefined;
  /** Added to each space. */
  readonly wordSpacing?: number | undefined;
  /** The glyphs' width as a share of their designed width: 0.5 is half as wide. */
  readonly textRatio?: number | undefined;
  /** Raises the text, or lowers it when negative. */
  readonly baselineShift?: number | undefined;
  /** Sets the text smaller and off the baseline, by the font's own measures. */
  readonly position?: 'normal' | 'super' | 'sub' | undefined;
  /** A BCP 47 tag. It selects local letterforms and the fallback font for Han. */
  readonly language?: string | undefined;
  /** OpenType features, such as `{ liga: false, tnum: true, salt: 2 }`, added to inherited ones. */
  readonly features?: Readonly<Record<string, boolean | number>> | undefined;
  /** A URL that the text leads to. */
  readonly link?: string | undefined;
}

/** The style of a whole text, which its spans inherit. */
export interface TextStyle extends SpanStyle {
  readonly font: Font;
}

/** Room kept in a line for something that the caller draws. */
export interface InlineBox {
  readonly width: number;
  readonly height: number;
  /** From the box's top down to the text's baseline. Default: its height. */
  readonly baseline?: number | undefined;
}

/** A range of text with its own style. A span with a `box` covers one U+FFFC. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly style: SpanStyle;
  readonly box?: InlineBox | undefined;
}
