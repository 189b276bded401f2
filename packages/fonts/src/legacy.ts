import type { Font as FontkitFont, Glyph } from 'fontkit/core';
import { cmapEncoding } from './sfnt/cmap.ts';
import type { Tables } from './sfnt/tables.ts';
import { writeSfnt } from './sfnt/write.ts';

// What this build of HarfBuzz leaves out, fontkit supplies. It takes longer to import than all the
// rest of emquad, so it is imported only when a font needs it.
let fontkit: typeof import('fontkit/core');

/** How many numbers fontkit may read in one call, beyond one for each byte that it was given. */
const SPARE_READS = 200_000;

/** Where fontkit reads a font from. */
interface Stream {
  readUInt16BE(): number;
  readUInt32BE(): number;
}

/** Runs calls on a fontkit font. */
export type FontkitUse = <Result>(work: (font: FontkitFont) => Result) => Result;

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

/**
 * A fontkit font that has only the character map and `tags`. fontkit believes every count, and
 * reads a record of no length over and over until memory runs out, so its reading is rationed.
 */
export function openInFontkit(tables: Tables, ...tags: string[]): FontkitUse {
  const file = writeSfnt(tables.pick(['cmap', 'maxp', ...tags]));
  const font = fontkit.create(file) as FontkitFont & { readonly stream: Stream };
  let readsLeft = 0;
  for (const method of ['readUInt16BE', 'readUInt32BE'] as const) {
    const read = font.stream[method].bind(font.stream);
    font.stream[method] = () => {
      if (--readsLeft < 0) throw new RangeError('The table is too intricate');
      return read();
    };
  }
  return (work) => {
    readsLeft = SPARE_READS + file.length;
    return work(font);
  };
}

/** Looks up characters in a map whose encoding is older than Unicode. */
export function legacyLookUp(tables: Tables): (codePoint: number) => number {
  const use = openInFontkit(tables);
  use(keepNoGlyphs);
  return (codePoint) => use((font) => font.glyphForCodePoint(codePoint).id);
}

/** fontkit's own glyphs need the outline tables, and are kept without limit. */
export function keepNoGlyphs(font: FontkitFont): void {
  font.getGlyph = (id, codePoints = []) => ({ id, codePoints }) as Glyph;
}
