import {
  ADVANCE,
  CLUSTER,
  GLYPH,
  GLYPH_MASK,
  RECORD_SIZE,
  type ShapedGlyphs,
  type Shaper,
  type ShaperOptions,
} from '@emquad/core/internal';
import type { HarfBuzzFont } from '../harfbuzz/font.ts';
import { HarfBuzzShaper } from '../harfbuzz/shaper.ts';
import { usesMorx } from '../legacy.ts';
import type { OpenTypeFace } from '../opentype-face.ts';
import { readKerning } from '../sfnt/kern.ts';
import { LayoutTable } from '../sfnt/layout.ts';
import type { Tables } from '../sfnt/tables.ts';
import { readVerticalMetrics, type VerticalMetrics } from '../sfnt/vertical.ts';
import { applyKerning, wantsKerning } from './kern.ts';
import { applyMorx } from './morx.ts';
import { createPairShaper } from './pairs.ts';
import { looksAcrossSpaces } from './spaces.ts';
import { advanceChange } from './vertical-advances.ts';

/** HarfBuzz, with what this build of it leaves out: vertical metrics, `morx` and `kern`. */
export function createShaper(
  face: OpenTypeFace,
  tables: Tables,
  font: HarfBuzzFont,
  given: ShaperOptions,
): Shaper {
  const options = { ...given, features: { ...given.features } };
  const vertical =
    options.direction === 'ttb' ? verticalMetrics(face, tables, font, options) : undefined;
  const harfBuzz = new HarfBuzzShaper(font, options, vertical);
  const hasMorx = usesMorx(tables) && options.direction !== 'ttb';
  const hasSvg = tables.has('SVG ');
  const kernTable = wantsKerning(options) ? tables.find('kern') : undefined;
  const kerning = kernTable && !hasKernFeature(tables, harfBuzz) && readKerning(kernTable);
  let looksAcross: boolean | undefined = hasMorx || undefined;
  const isKernedAlone = !hasMorx && !kerning && !face.isVaried;
  return {
    pairs: isKernedAlone ? createPairShaper(face, tables, harfBuzz, options) : undefined,
    get looksAcrossSpaces(): boolean {
      looksAcross ??= looksAcrossSpaces(
        tables,
        face.glyphFor(0x20),
        harfBuzz.layoutTags(),
        options,
      );
      return looksAcross;
    },
    shape(text: string, start: number, end: number): ShapedGlyphs {
      let glyphs = harfBuzz.shape(text, start, end);
      if (hasMorx) glyphs = applyMorx(glyphs, text.slice(start, end), face, tables, options);
      if (kerning) applyKerning(glyphs, kerning, options.direction === 'rtl');
      if (hasSvg) loseSvgGlyphs(glyphs, face, text.slice(start, end), options);
      return glyphs;
    },
  };
}

/** Puts the missing glyph, which is reported, in the place of those that would be blank. */
function loseSvgGlyphs(
  glyphs: ShapedGlyphs,
  face: OpenTypeFace,
  text: string,
  { direction }: ShaperOptions,
): void {
  for (let record = 0; record < glyphs.length; record += RECORD_SIZE) {
    const glyph = glyphs[record + GLYPH] & GLYPH_MASK;
    if (!face.isOnlySvg(glyph, text.slice(glyphs[record + CLUSTER]))) continue;
    glyphs[record + GLYPH] &= ~GLYPH_MASK;
    if (direction !== 'ttb') glyphs[record + ADVANCE] = face.advance(0);
  }
}

function verticalMetrics(
  face: OpenTypeFace,
  tables: Tables,
  font: HarfBuzzFont,
  options: ShaperOptions,
): VerticalMetrics {
  // A glyph's top bearing is measured from its outline at the default setting of the axes.
  const metrics = readVerticalMetrics(tables, face.vary({}));
  const gpos = tables.find('GPOS');
  if (!gpos || !Object.values(options.features ?? {}).some(Boolean)) return metrics;
  const tags = new HarfBuzzShaper(font, options).layoutTags();
  const advances = new Map<number, number>();
  const advance = (glyph: number): number => {
    const known =
      advances.get(glyph) ?? metrics.advance(glyph) + advanceChange(gpos, tags, options, glyph);
    advances.set(glyph, known);
    return known;
  };
  return { ...metrics, advance };
}

function hasKernFeature(tables: Tables, harfBuzz: HarfBuzzShaper): boolean {
  const gpos = tables.find('GPOS');
  if (!gpos) return false;
  const tags = harfBuzz.layoutTags();
  try {
    return new LayoutTable(gpos).features(tags).some(({ tag }) => tag === 'kern');
  } catch {
    // HarfBuzz ignores a damaged table too.
    return false;
  }
}
