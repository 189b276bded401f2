import { fontBytes } from '@emquad/test-support/font-files';
import { edited, words } from './helpers.ts';

const long = (value: number) => words(value >>> 16, value & 0xffff);
const offset = (value: number) => long(value).subarray(1);
const fraction = (value: number) => Math.round(value * 0x4000);

export const [RED, BLUE, YELLOW, FOREGROUND] = [0, 1, 2, 0xffff];

/** A paint table of `COLR` whose first field leads to `child`. */
const parent = (format: number, child: Buffer, ...fields: number[]) =>
  Buffer.concat([Buffer.of(format), offset(4 + 2 * fields.length), words(...fields), child]);

export const solid = (color: number, alpha = 1) =>
  Buffer.concat([Buffer.of(2), words(color, fraction(alpha))]);
/** `extend` is 0 to pad, 1 to repeat and 2 to reflect. A stop is an offset and a colour. */
export const colorLine = (extend: number, ...stops: number[][]) =>
  Buffer.concat([
    Buffer.of(extend),
    words(stops.length, ...stops.flatMap(([at, color]) => [fraction(at), color, fraction(1)])),
  ]);
export const linear = (line: Buffer, ...points: number[]) => parent(4, line, ...points);
export const radial = (line: Buffer, ...circles: number[]) => parent(6, line, ...circles);
export const sweep = (line: Buffer, x: number, y: number, ...degrees: number[]) =>
  parent(8, line, x, y, ...degrees.map((angle) => fraction(angle / 180 - 1)));
export const shaped = (glyph: number, paint: Buffer) => parent(10, paint, glyph);
export const moved = (paint: Buffer, x: number, y: number) => parent(14, paint, x, y);
export const turned = (paint: Buffer, degrees: number) =>
  parent(26, paint, fraction(degrees / 180), 700, 700);
export const composed = (mode: number, source: Buffer, backdrop: Buffer) =>
  Buffer.concat([
    Buffer.of(32),
    offset(8),
    Buffer.of(mode),
    offset(8 + source.length),
    source,
    backdrop,
  ]);

/** Arimo with a paint for each glyph from `first` on. */
export function colrFont(first: number, paints: Buffer[]): Buffer {
  let next = 4 + 6 * paints.length;
  const records = paints.map((paint, index) => {
    next += paint.length;
    return Buffer.concat([words(first + index), long(next - paint.length)]);
  });
  const header = Buffer.concat([words(1), Buffer.alloc(12), long(34), Buffer.alloc(16)]);
  const colors = Buffer.of(40, 60, 220, 255, 200, 110, 30, 255, 50, 210, 250, 255);
  return edited(fontBytes('Arimo'), (tables) => {
    tables.COLR = Buffer.concat([header, long(paints.length), ...records, ...paints]);
    tables.CPAL = Buffer.concat([words(0, 3, 1, 3), long(14), words(0), colors]);
  });
}

export interface SbixGlyph {
  readonly type: string;
  readonly data: Uint8Array;
  readonly x?: number;
  readonly y?: number;
}

/** A font with an `sbix` table that has one set of bitmaps for each size in `strikes`. */
export function withSbix(font: Uint8Array, strikes: Record<number, Record<number, SbixGlyph>>) {
  return edited(font, (tables) => {
    const count = tables.maxp.readUInt16BE(4);
    const bodies = Object.entries(strikes).map(([size, glyphs]) => {
      const records = Array.from({ length: count }, (_, glyph) => {
        if (!glyphs[glyph]) return Buffer.alloc(0);
        const { type, data, x = 0, y = 0 } = glyphs[glyph];
        return Buffer.concat([words(x, y), Buffer.from(type), data]);
      });
      return Buffer.concat([
        words(Number(size), 72),
        ...starts(8 + 4 * count, records),
        ...records,
      ]);
    });
    const offsets = starts(8 + 4 * bodies.length, bodies).slice(0, -1);
    tables.sbix = Buffer.concat([words(1, 1), long(bodies.length), ...offsets, ...bodies]);
    for (const tag of ['COLR', 'CPAL']) delete tables[tag];
  });
}

/** Where each part starts, and where the last ends. */
function starts(first: number, parts: Buffer[]): Buffer[] {
  const offsets = [first];
  for (const part of parts) offsets.push(offsets.at(-1) + part.length);
  return offsets.map(long);
}
