import { int16 } from './metrics.ts';

const RECORD_SIZE = 12;

/** Whether the `SVG ` table has a picture for a glyph. Its ranges of glyphs are in order. */
export function hasSvgPicture(svg: DataView, glyph: number): boolean {
  const uint16 = (offset: number): number => int16(svg, offset) & 0xffff;
  const list = uint16(2) * 0x10000 + uint16(4);
  let low = 0;
  let high = uint16(list) - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const record = list + 2 + middle * RECORD_SIZE;
    if (glyph < uint16(record)) high = middle - 1;
    else if (glyph > uint16(record + 2)) low = middle + 1;
    else return true;
  }
  return false;
}
