import { EmquadError, type Point } from '@emquad/core';
import { bytesOf, tagAt } from './binary.ts';
import type { Tables } from './tables.ts';

/** A glyph's PNG file, from the font's largest set of bitmaps that has the glyph. */
export interface GlyphBitmap {
  readonly png: Uint8Array;
  readonly pixelsPerEm: number;
  /** From the glyph's origin to a left corner of the bitmap, in pixels, y down. */
  readonly offset: Point;
  readonly corner: 'top' | 'bottom';
  readonly isMirrored?: boolean;
}

const STRIKE_SIZE = 48;
/** For each of `CBDT`'s PNG formats, the length of the metrics before a glyph's data. */
const METRICS_LENGTHS: Readonly<Record<number, number>> = { 17: 5, 18: 8, 19: 0 };

export function findBitmap(
  tables: Tables,
  glyph: number,
  glyphCount: number,
): GlyphBitmap | undefined {
  if (glyph >= glyphCount) return undefined;
  if (tables.has('sbix')) return findInSbix(tables.get('sbix'), glyph);
  if (tables.has('CBDT')) return findInCbdt(tables.get('CBLC'), tables.get('CBDT'), glyph);
  return undefined;
}

function findInSbix(sbix: DataView, glyph: number): GlyphBitmap | undefined {
  const strikes = records(sbix, 8, sbix.getUint32(4), 4).map((at) => sbix.getUint32(at));
  strikes.sort((first, second) => sbix.getUint16(second) - sbix.getUint16(first));
  const read = (strike: number, wanted: number): GlyphBitmap | undefined => {
    const [start, end] = [4, 8].map((at) => strike + sbix.getUint32(strike + at + 4 * wanted));
    if (end - start <= 8) return undefined;
    const type = tagAt(sbix, start + 4);
    if (type === 'dupe' || type === 'flip') {
      const other = sbix.getUint16(start + 8);
      const original = wanted === glyph && other !== glyph ? read(strike, other) : undefined;
      return original && { ...original, isMirrored: type === 'flip' };
    }
    if (type !== 'png ') throw notPng(JSON.stringify(type));
    return {
      png: bytesOf(sbix, start + 8, end - start - 8),
      pixelsPerEm: sbix.getUint16(strike),
      offset: { x: sbix.getInt16(start), y: -sbix.getInt16(start + 2) },
      corner: 'bottom',
    };
  };
  for (const strike of strikes) {
    const bitmap = read(strike, glyph);
    if (bitmap) return bitmap;
  }
  return undefined;
}

function findInCbdt(cblc: DataView, cbdt: DataView, glyph: number): GlyphBitmap | undefined {
  const pixelsPerEm = (strike: number): number => cblc.getUint8(strike + 45);
  const strikes = records(cblc, 8, cblc.getUint32(4), STRIKE_SIZE);
  for (const strike of strikes.sort((first, second) => pixelsPerEm(second) - pixelsPerEm(first))) {
    const list = cblc.getUint32(strike);
    const range = records(cblc, list, cblc.getUint32(strike + 8), 8).find(
      (at) => cblc.getUint16(at) <= glyph && glyph <= cblc.getUint16(at + 2),
    );
    if (range === undefined) continue;
    const index = list + cblc.getUint32(range + 4);
    const offset = locate(cblc, index, glyph, glyph - cblc.getUint16(range));
    if (offset === undefined) continue;
    const format = cblc.getUint16(index + 2);
    const skipped = METRICS_LENGTHS[format];
    if (skipped === undefined) throw notPng(`number ${format}`);
    const start = cblc.getUint32(index + 4) + offset;
    const [table, metrics] = skipped > 0 ? [cbdt, start] : [cblc, index + 12];
    return {
      png: bytesOf(cbdt, start + skipped + 4, cbdt.getUint32(start + skipped)),
      pixelsPerEm: pixelsPerEm(strike),
      offset: { x: table.getInt8(metrics + 2), y: -table.getInt8(metrics + 3) },
      corner: 'top',
    };
  }
  return undefined;
}

/** Where a glyph's data is among that of the index at `index`, whose `place`th glyph it is. */
function locate(cblc: DataView, index: number, glyph: number, place: number): number | undefined {
  const body = index + 8;
  const unlessEmpty = (start: number, end: number): number | undefined =>
    end > start ? start : undefined;
  const listed = (count: number, size: number): number =>
    records(cblc, count + 4, cblc.getUint32(count), size).findIndex(
      (at) => cblc.getUint16(at) === glyph,
    );
  switch (cblc.getUint16(index)) {
    case 1:
      return unlessEmpty(cblc.getUint32(body + 4 * place), cblc.getUint32(body + 4 * place + 4));
    case 2:
      return place * cblc.getUint32(body);
    case 3:
      return unlessEmpty(cblc.getUint16(body + 2 * place), cblc.getUint16(body + 2 * place + 2));
    case 4: {
      const found = listed(body, 4);
      return found < 0 ? undefined : cblc.getUint16(body + 6 + 4 * found);
    }
    case 5: {
      const found = listed(body + 12, 2);
      return found < 0 ? undefined : found * cblc.getUint32(body);
    }
    default:
      throw new RangeError('Unknown index format');
  }
}

/** The offsets of a list's records. */
function records(table: DataView, start: number, count: number, size: number): number[] {
  if (start + count * size > table.byteLength) throw new RangeError('A list is cut short');
  return Array.from({ length: count }, (_, index) => start + index * size);
}

function notPng(format: string): EmquadError {
  const message = `The font has a bitmap glyph in the format ${format}. Use a font whose bitmaps are PNG`;
  return new EmquadError('unsupported-font', message);
}
