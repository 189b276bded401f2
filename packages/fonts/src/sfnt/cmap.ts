import { bytesOf } from './binary.ts';
import type { Tables } from './tables.ts';

const UNICODE = 0;
const WINDOWS = 3;
const MOST_SUBTABLES = 32;

/** How a font numbers its characters. `legacy` is any encoding older than Unicode. */
export function cmapEncoding(tables: Tables): 'unicode' | 'symbol' | 'legacy' {
  const cmap = tables.find('cmap', 4 + 8 * MOST_SUBTABLES);
  if (!cmap || cmap.byteLength < 12) return 'unicode';
  const end = Math.min(4 + 8 * cmap.getUint16(2), cmap.byteLength - 7);
  let hasUnicode = false;
  for (let record = 4; record < end; record += 8) {
    const platform = cmap.getUint16(record);
    const encoding = cmap.getUint16(record + 2);
    // HarfBuzz prefers this one to all others.
    if (platform === WINDOWS && encoding === 0) return 'symbol';
    hasUnicode ||= platform === UNICODE || (platform === WINDOWS && [1, 10].includes(encoding));
  }
  return hasUnicode ? 'unicode' : 'legacy';
}

/** A Unicode `cmap` table, in format 12, for the Basic Multilingual Plane. */
export function writeCmap(glyphFor: (codePoint: number) => number): Uint8Array {
  const groups: number[] = [];
  for (let codePoint = 0x20; codePoint <= 0xffff; codePoint++) {
    const glyph = glyphFor(codePoint);
    if (glyph !== 0) groups.push(codePoint, codePoint, glyph);
  }
  const header = [1, (WINDOWS << 16) | 10, 12];
  const words = [...header, 12 << 16, 16 + 4 * groups.length, 0, groups.length / 3, ...groups];
  const cmap = new DataView(new ArrayBuffer(4 * words.length));
  for (const [index, word] of words.entries()) cmap.setUint32(4 * index, word);
  return bytesOf(cmap);
}
