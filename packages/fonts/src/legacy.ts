import type { Font as FontkitFont } from 'fontkit/core';
import { cmapEncoding } from './sfnt/cmap.ts';
import type { Tables } from './sfnt/tables.ts';
import { writeSfnt } from './sfnt/write.ts';

// What this build of HarfBuzz leaves out, fontkit supplies. It takes longer to import than all the
// rest of emquad, so it is imported only when a font needs it.
let fontkit: typeof import('fontkit/core');

/** Whether the font's substitutions are only in Apple's `morx` table. */
export function usesMorx(tables: Tables): boolean {
  return tables.has('morx') && !tables.has('GSUB');
}

export function needsFontkit(tables: Tables): boolean {
  return usesMorx(tables) || cmapEncoding(tables) === 'legacy';
}

export async function loadFontkit(): Promise<void> {
  // Without its shapers and containers, which are half of it.
  const [core, { TTFFont }] = await Promise.all([
    import('fontkit/core'),
    import('fontkit/formats/TTFFont'),
  ]);
  if (!fontkit) core.registerFormat(TTFFont);
  fontkit = core;
}

/** A fontkit font that has only the character map and `tags`. */
export function openInFontkit(tables: Tables, ...tags: string[]): FontkitFont {
  return fontkit.create(writeSfnt(tables.pick(['cmap', 'maxp', ...tags]))) as FontkitFont;
}

/** Looks up characters in a map whose encoding is older than Unicode. */
export function legacyLookUp(tables: Tables): (codePoint: number) => number {
  const font = openInFontkit(tables, 'head', 'hhea', 'hmtx', 'glyf', 'loca', 'CFF ');
  return (codePoint) =>
    font.hasGlyphForCodePoint(codePoint) ? font.glyphForCodePoint(codePoint).id : 0;
}
