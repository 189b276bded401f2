import type { Font as FontkitFont } from 'fontkit/core';
import { bytesOf, parsing } from './sfnt/binary.ts';
import type { Tables } from './sfnt/tables.ts';
import { writeSfnt } from './sfnt/write.ts';

// What this build of HarfBuzz leaves out, fontkit supplies. It takes longer to import than all the
// rest of emquad, so it is imported only when a font needs it.
let fontkit: typeof import('fontkit/core');

/** Whether the font's substitutions are only in Apple's `morx` table. */
export function usesMorx(tables: Tables): boolean {
  return tables.has('morx') && !tables.has('GSUB');
}

/** Whether the font maps characters only in an encoding older than Unicode. */
export function usesLegacyCmap(tables: Tables): boolean {
  const cmap = tables.find('cmap', 4 + 8 * 32);
  if (!cmap || cmap.byteLength < 12) return false;
  const end = Math.min(4 + 8 * cmap.getUint16(2), cmap.byteLength - 7);
  for (let record = 4; record < end; record += 8) {
    const platform = cmap.getUint16(record);
    const encoding = cmap.getUint16(record + 2);
    if (platform === 0 || (platform === 3 && [0, 1, 10].includes(encoding))) return false;
  }
  return true;
}

export function needsFontkit(tables: Tables): boolean {
  return usesMorx(tables) || usesLegacyCmap(tables);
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

/** A Unicode `cmap` table, in format 12, that says what the font's legacy one does. */
export function unicodeCmap(tables: Tables): Uint8Array {
  const groups = parsing('its character map', () => {
    const font = openInFontkit(tables, 'head', 'hhea', 'hmtx', 'glyf', 'loca', 'CFF ');
    const found: number[] = [];
    for (let codePoint = 0x20; codePoint <= 0xffff; codePoint++) {
      if (!font.hasGlyphForCodePoint(codePoint)) continue;
      found.push(codePoint, codePoint, font.glyphForCodePoint(codePoint).id);
    }
    return found;
  });
  const header = [1, (3 << 16) | 10, 12];
  const words = [...header, 12 << 16, 16 + 4 * groups.length, 0, groups.length / 3, ...groups];
  const cmap = new DataView(new ArrayBuffer(4 * words.length));
  for (const [index, word] of words.entries()) cmap.setUint32(4 * index, word);
  return bytesOf(cmap);
}
