import type { FontMetrics } from '@emquad/core';
import type { Font as Afm, IFontNames } from '@pdf-lib/standard-fonts';
import loadLibrary from '#afm';
import type { Kerning } from '../sfnt/kern.ts';

export type StandardName = Extract<IFontNames, string>;

export interface StandardGlyph {
  readonly name: string;
  readonly advance: number;
  /** The character that a stand-in font should draw for it. */
  readonly codePoint: number;
}

/** What Adobe's metrics file says of a standard font, at 1000 units to the em. */
export interface StandardMetrics {
  readonly metrics: FontMetrics;
  readonly glyphs: readonly StandardGlyph[];
  readonly glyphByCodePoint: ReadonlyMap<number, number>;
  readonly kerning: Kerning;
}

const MISSING: StandardGlyph = { name: '.notdef', advance: 600, codePoint: 0 };

/** Only the glyphs of a font's usual encoding are offered: readers' substitutes often lack the rest. */
export function readAfm(name: StandardName): StandardMetrics {
  const { Font, Encodings } = loadLibrary();
  const afm = Font.load(name);
  const encoding =
    name === 'Symbol' || name === 'ZapfDingbats' ? Encodings[name as 'Symbol'] : Encodings.WinAnsi;
  const glyphs = [MISSING];
  const glyphByName = new Map<string, number>();
  const glyphByCodePoint = new Map<number, number>();
  for (const codePoint of encoding.supportedCodePoints) {
    const glyphName = encoding.encodeUnicodeCodePoint(codePoint).name;
    const advance = afm.getWidthOfGlyph(glyphName);
    if (!advance) continue;
    const glyph =
      glyphByName.get(glyphName) ?? glyphs.push({ name: glyphName, advance, codePoint }) - 1;
    glyphByName.set(glyphName, glyph);
    glyphByCodePoint.set(codePoint, glyph);
  }
  const hyphen = glyphByName.get('hyphen');
  if (hyphen) glyphByCodePoint.set(0x2010, hyphen).set(0x2011, hyphen);
  const kerning: Kerning = (left, right) =>
    afm.getXAxisKerningForPair(glyphs[left].name, glyphs[right].name) || 0;
  return { metrics: metricsOf(afm), glyphs, glyphByCodePoint, kerning };
}

function metricsOf(afm: Afm): FontMetrics {
  const [left, bottom, right, top] = afm.FontBBox;
  const ascent = afm.Ascender || top;
  const descent = -(afm.Descender || bottom);
  const xHeight = afm.XHeight || 500;
  const thickness = afm.UnderlineThickness;
  return Object.freeze({
    ascent,
    descent,
    // The ascender is the top of a "d". The gap makes room for accents on capitals.
    lineGap: top - bottom - ascent - descent,
    windowsAscent: top,
    windowsDescent: -bottom,
    capHeight: afm.CapHeight || 700,
    xHeight,
    underlineOffset: -afm.UnderlinePosition - thickness / 2,
    underlineThickness: thickness,
    strikeoutOffset: Math.round((xHeight + thickness) / 2),
    strikeoutThickness: thickness,
    superscriptSize: 650,
    superscriptOffset: 350,
    subscriptSize: 650,
    subscriptOffset: 150,
    italicAngle: afm.ItalicAngle,
    bounds: Object.freeze({ x: left, y: -top, width: right - left, height: top - bottom }),
  });
}
