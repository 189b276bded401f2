import type { ColorGlyph } from './color-glyph.ts';
import type { Rect } from './geometry.ts';
import type { Path } from './path.ts';
import type { Shaper, ShaperOptions } from './shaper.ts';

/** A face's own measures, in font units. */
export interface FontMetrics {
  /** From the baseline up to the top of a line. */
  readonly ascent: number;
  /** From the baseline down to the bottom of a line; positive. */
  readonly descent: number;
  /** A line's cell on Windows: `usWinAscent` and `usWinDescent`, unless `USE_TYPO_METRICS` is set. */
  readonly windowsAscent: number;
  readonly windowsDescent: number;
  /** The room that the designer adds between lines. */
  readonly lineGap: number;
  readonly capHeight: number;
  readonly xHeight: number;
  /** From the baseline down to the underline's top edge. */
  readonly underlineOffset: number;
  readonly underlineThickness: number;
  /** From the baseline up to the strikeout's top edge. */
  readonly strikeoutOffset: number;
  readonly strikeoutThickness: number;
  /** The em size of a superscript, and how far its baseline is raised. */
  readonly superscriptSize: number;
  readonly superscriptOffset: number;
  /** The em size of a subscript, and how far its baseline is lowered. */
  readonly subscriptSize: number;
  readonly subscriptOffset: number;
  /** Degrees anticlockwise from upright, so negative for italics. */
  readonly italicAngle: number;
  /** The box around all glyphs, y down. */
  readonly bounds: Rect;
}

/** A design axis of a variable font. */
export interface VariationAxis {
  readonly tag: string;
  readonly min: number;
  readonly default: number;
  readonly max: number;
}

/**
 * A static font program that holds only some of a face's glyphs.
 * @internal
 */
export interface FontSubset {
  /** A TrueType file, or a bare CID-keyed CFF table in which each CID equals its glyph's index. */
  readonly format: 'truetype' | 'cff';
  readonly bytes: Uint8Array;
  /** For each glyph that was asked for, its index in the subset. */
  readonly glyphs: Uint16Array;
}

/**
 * One face of a font file, at one setting of its variation axes. It never changes. Lengths are in
 * font units and, as everywhere in emquad, y runs down: a capital's top has a negative y.
 * Only a font collection makes one: do not implement it.
 */
export interface Typeface {
  readonly family: string;
  readonly fullName: string;
  readonly postScriptName: string;
  /** CSS's scale: 400 is regular and 700 bold. */
  readonly weight: number;
  /** Percent of the normal width. */
  readonly stretch: number;
  readonly italic: boolean;
  readonly monospace: boolean;
  readonly unitsPerEm: number;
  readonly glyphCount: number;
  readonly metrics: FontMetrics;
  /** Empty unless the font is variable. */
  readonly axes: readonly VariationAxis[];
  /** This face's value on each axis. */
  readonly variations: Readonly<Record<string, number>>;
  /** Whether the font's licence bits allow embedding it in a document. */
  readonly embeddable: boolean;
  /** Whether the font has glyphs in colour. */
  readonly hasColor: boolean;
  /**
   * Present on the 14 fonts that every PDF reader has, which are named and not embedded. `name` is
   * the PDF's BaseFont, and `glyphName` gives a glyph's PostScript name: `.notdef` for glyph 0.
   * @internal
   */
  readonly standard?: { readonly name: string; glyphName(glyph: number): string };
  /** The glyph for a character, or 0 when the face has none. `-` stands in for U+2010 and U+2011. */
  glyphFor(codePoint: number): number;
  /** A glyph's horizontal advance before any kerning. */
  advance(glyph: number): number;
  /** The tightest box around a glyph's ink; of no size when it has none. */
  bounds(glyph: number): Rect;
  /** A glyph's outline, to be filled by the nonzero rule. The caller owns the path. */
  outline(glyph: number): Path;
  /** A glyph's picture, which is drawn in place of its outline, if it has one. */
  colorGlyph(glyph: number): ColorGlyph | undefined;
  /**
   * What turns text into this face's glyphs. Making one costs more than using it.
   * @internal
   */
  shaper(options: ShaperOptions): Shaper;
  /**
   * A font program for embedding. The same glyphs in the same order give the same bytes. A colour
   * glyph becomes the box around it, for text that is selected and not seen.
   * @internal
   */
  subset(glyphs: readonly number[]): Promise<FontSubset>;
}
