import { int16 } from './metrics.ts';

/** The change in the distance between two glyphs that stand side by side. */
export type Kerning = (left: number, right: number) => number;

const PAIR_SIZE = 6;
const MOST_SUBTABLES = 256;

/** Reads the horizontal kerning of a `kern` table, in Microsoft's form or Apple's. */
export function readKerning(table: DataView): Kerning {
  // Reads past the end give 0, so that a damaged table only kerns less.
  const uint16 = (offset: number): number => int16(table, offset) & 0xffff;
  const uint32 = (offset: number): number => uint16(offset) * 0x10000 + uint16(offset + 2);
  const uint8 = (offset: number): number =>
    offset < table.byteLength ? table.getUint8(offset) : 0;

  const sortedPairs = (body: number): Kerning => {
    return (left, right) => {
      const wanted = left * 0x10000 + right;
      let low = 0;
      let high = uint16(body) - 1;
      while (low <= high) {
        const middle = (low + high) >> 1;
        const record = body + 8 + middle * PAIR_SIZE;
        const pair = uint32(record);
        if (pair === wanted) return int16(table, record + 4);
        if (pair < wanted) low = middle + 1;
        else high = middle - 1;
      }
      return 0;
    };
  };

  /** The classes are offsets, whose sum is where the value lies in the subtable. */
  const offsetClasses = (body: number, start: number): Kerning => {
    const classOf = (field: number, glyph: number): number => {
      const classes = start + uint16(body + field);
      const index = glyph - uint16(classes);
      return index >= 0 && index < uint16(classes + 2) ? uint16(classes + 4 + 2 * index) : 0;
    };
    return (left, right) => {
      const offset = classOf(2, left) + classOf(4, right);
      return offset < uint16(body + 6) ? 0 : int16(table, start + offset);
    };
  };

  const indexedClasses = (body: number): Kerning => {
    const glyphCount = uint16(body);
    const leftClasses = body + 6 + 2 * uint8(body + 2);
    const rightClasses = leftClasses + glyphCount;
    return (left, right) => {
      if (left >= glyphCount || right >= glyphCount) return 0;
      const cell = uint8(leftClasses + left) * uint8(body + 4) + uint8(rightClasses + right);
      return int16(table, body + 6 + 2 * uint8(rightClasses + glyphCount + cell));
    };
  };

  const isApple = uint16(0) === 1;
  const subtables: Kerning[] = [];
  let start = isApple ? 8 : 4;
  for (let left = Math.min(uint16(isApple ? 6 : 2), MOST_SUBTABLES); left > 0; left--) {
    const coverage = uint16(start + 4);
    const format = isApple ? coverage & 0xff : coverage >> 8;
    const body = start + (isApple ? 8 : 6);
    // Not vertical, cross-stream, a minimum or for a variation.
    if (isApple ? (coverage & 0xe000) === 0 : (coverage & 7) === 1) {
      if (format === 0) subtables.push(sortedPairs(body));
      if (format === 2) subtables.push(offsetClasses(body, start));
      if (format === 3) subtables.push(indexedClasses(body));
    }
    start += isApple ? uint32(start) : uint16(start + 2);
  }
  return (left, right) => subtables.reduce((sum, kerning) => sum + kerning(left, right), 0);
}
