import type { Typeface } from '@emquad/core';
import type { ShapedGlyphs, Shaper, ShaperOptions } from '@emquad/core/internal';
import type { Kerning } from '../sfnt/kern.ts';
import { applyKerning, wantsKerning } from '../shaping/kern.ts';

const EM = 1000;
/** A character with the marks and ignorable characters after it. */
const CLUSTER = /.[\p{M}\p{Default_Ignorable_Code_Point}]*/gsu;
const IGNORABLE = /\p{Default_Ignorable_Code_Point}/gu;
const MIRRORED = '()[]{}<>«»‹›≤≥⊂⊃⊆⊇';

/** The widths that HarfBuzz gives to spaces that a font lacks, in ems. */
const SPACE_WIDTHS: Readonly<Record<string, number>> = {
  '\u2000': 1 / 2,
  '\u2001': 1,
  '\u2002': 1 / 2,
  '\u2003': 1,
  '\u2004': 1 / 3,
  '\u2005': 1 / 4,
  '\u2006': 1 / 6,
  '\u2009': 1 / 5,
  '\u200a': 1 / 16,
  '\u205f': 4 / 18,
  '\u3000': 1,
};

/** Shapes with a font that has only widths and kerning pairs. */
export function standardShaper(face: Typeface, kerning: Kerning, options: ShaperOptions): Shaper {
  const { direction } = options;
  const isKerned = wantsKerning(options);
  const glyphOf = (character: string): number => face.glyphFor(character.codePointAt(0) ?? 0);
  const widthOf = (character: string): number => face.advance(glyphOf(character));
  const specialWidth = (character: string): number | undefined => {
    if (character === '\u2007') return widthOf('0');
    if (character === '\u2008') return widthOf('.');
    if (character === '\u202f') return Math.floor(widthOf(' ') / 2);
    return character in SPACE_WIDTHS ? Math.round(SPACE_WIDTHS[character] * EM) : undefined;
  };

  const shape = (text: string, start: number, end: number): ShapedGlyphs => {
    const records: number[] = [];
    for (const { 0: characters, index } of text.slice(start, end).matchAll(CLUSTER)) {
      const cluster = records.length === 0 ? 0 : index;
      const visible = characters.replace(IGNORABLE, '');
      const isPlain = visible.length === 1 && glyphOf(visible) !== 0;
      for (const character of isPlain ? visible : visible.normalize()) {
        const special = specialWidth(character);
        const mirror = direction === 'rtl' ? MIRRORED[MIRRORED.indexOf(character) ^ 1] : undefined;
        const glyph = glyphOf(special === undefined ? (mirror ?? character) : ' ');
        const width = special ?? face.advance(glyph);
        if (direction !== 'ttb') records.push(glyph, cluster, width, 0, 0);
        else records.push(glyph, cluster, special ?? EM, -width / 2, face.metrics.ascent);
      }
    }
    const glyphs = Int32Array.from(records);
    if (isKerned) applyKerning(glyphs, kerning, direction === 'rtl');
    return glyphs;
  };
  return { looksAcrossSpaces: false, shape };
}
