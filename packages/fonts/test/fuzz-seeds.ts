import { readFileSync } from 'node:fs';
import { brotliCompressSync, constants, deflateSync } from 'node:zlib';
import { RasterSurface } from '@emquad/raster';
import { twemoji } from '@emquad/test-support/color-fonts';
import { fontBytes, packageFile } from '@emquad/test-support/font-files';
import decompress from 'woff2-encoder/decompress';
import * as colr from './color-tables.ts';
import { edited, faceOf, sourceSans, tablesOf, words } from './helpers.ts';

/** A sound font, the tables that set it apart, and text that reaches them. */
export interface Seed {
  readonly bytes: Uint8Array;
  readonly targets?: readonly string[];
  readonly text?: string;
}

export const long = (...values: number[]) =>
  words(...values.flatMap((it) => [it >>> 16, it & 0xffff]));
const join = (...parts: Uint8Array[]) => Buffer.concat(parts);

export const latoWoff2 = () =>
  readFileSync(packageFile('@fontsource/lato/files/lato-latin-400-normal.woff2'));

export async function fuzzSeeds(): Promise<Record<string, Seed>> {
  const lato = await decompress(latoWoff2());
  const face = await faceOf(lato);
  const glyphs = [...'AVfi'].map((letter) => face.glyphFor(letter.charCodeAt(0)));
  const [A, V] = glyphs;
  const old = (added: Record<string, Buffer>): Seed => ({
    bytes: edited(lato, (tables) => {
      for (const tag of ['GSUB', 'GPOS']) delete tables[tag];
      Object.assign(tables, added);
    }),
    targets: Object.keys(added),
  });
  const inter = packageFile('@fontsource-variable/inter/files/inter-latin-opsz-normal.woff2');
  const bitmap = new RasterSurface({ width: 8, height: 8, dpi: 72, background: 'teal' });
  const png = await bitmap.encode('png');
  const dupe = { type: 'dupe', data: words(A) };
  return {
    TrueType: { bytes: lato },
    Arabic: {
      bytes: fontBytes('Noto Sans Arabic'),
      targets: ['GSUB', 'GPOS', 'GDEF'],
      text: 'لا كِتَابٌ جديد',
    },
    CFF: { bytes: sourceSans('OTF/SourceSans3-Regular.otf'), targets: ['CFF '] },
    CID: { bytes: await asCid(lato), targets: ['CFF '] },
    'variable TrueType': {
      bytes: await decompress(readFileSync(inter)),
      targets: ['fvar', 'avar', 'gvar', 'HVAR', 'MVAR', 'GDEF'],
    },
    CFF2: { bytes: sourceSans('VF/SourceSans3VF-Upright.otf'), targets: ['CFF2', 'fvar', 'HVAR'] },
    COLRv0: { bytes: await decompress(twemoji()), targets: ['COLR', 'CPAL'], text: '🀄🃏©️🇧🇷' },
    COLRv1: { bytes: await painted(), targets: ['COLR', 'CPAL'], text: 'ABCD' },
    CBDT: old(cbdt(A, png)),
    sbix: {
      bytes: colr.withSbix(lato, { 8: { [A]: { type: 'png ', data: png }, [V]: dupe } }),
      targets: ['sbix'],
    },
    SVG: old({ 'SVG ': join(words(0), long(10, 0), words(1, A, V), long(14, 0)) }),
    kern: old({ kern: kern(A, V) }),
    morx: old({ morx: morx(glyphs) }),
    vertical: old({
      vhea: words(1, 0, ...Array(15).fill(500), 2),
      vmtx: words(2000, 100, 2000, 200),
      VORG: words(1, 0, 1700, 1, A, 1600),
    }),
    'Macintosh cmap': old({ cmap: oldCmap(1, 0, 0x20) }),
    'symbol cmap': old({ cmap: oldCmap(3, 0, 0xf020) }),
  };
}

async function asCid(font: Uint8Array): Promise<Buffer> {
  const face = await faceOf(edited(font, (tables) => Object.assign(tables, { sbix: long(0, 0) })));
  const { bytes } = await face.subset([...Array(face.glyphCount).keys()]);
  return edited(font, (tables) => {
    for (const tag of ['glyf', 'loca']) delete tables[tag];
    tables['CFF '] = Buffer.from(bytes);
  });
}

async function painted(): Promise<Buffer> {
  const A = (await faceOf(fontBytes('Arimo'))).glyphFor(0x41);
  const line = colr.colorLine(1, [0, colr.RED], [0.5, colr.FOREGROUND], [1, colr.BLUE]);
  const linear = colr.shaped(A, colr.linear(line, 0, 0, 900, 0, 0, 900));
  const radial = colr.shaped(A + 1, colr.radial(line, 500, 500, 0, 600, 600, 700));
  return colr.colrFont(A, [
    colr.composed(7, colr.moved(linear, 100, 100), radial),
    colr.composed(23, colr.turned(radial, 30), colr.shaped(A, colr.solid(colr.YELLOW, 0.5))),
    colr.shaped(A + 2, colr.sweep(line, 700, 700, 0, 360)),
    colr.composed(5, linear, colr.solid(colr.RED, 0.5)),
  ]);
}

/** One strike of 8 pixels to the em, with one glyph. */
export function cbdt(glyph: number, png: Uint8Array): Record<string, Buffer> {
  const data = join(Buffer.of(8, 8, 0, 8, 8), long(png.length), png);
  const strike = join(long(56, 24, 1, 0), Buffer.alloc(24), words(glyph, glyph, 0x808, 0x2001));
  const index = join(words(glyph, glyph), long(8), words(1, 17), long(4, 0, data.length));
  return { CBLC: join(words(3, 0), long(1), strike, index), CBDT: join(words(3, 0), data) };
}

/** A list of pairs, and a grid of classes. */
function kern(left: number, right: number): Buffer {
  const pairs = words(0, 20, 1, 1, 6, 0, 0, left, right, -200);
  const classes = words(0, 30, 0x201, 4, 14, 20, 26, right, 1, 26, left, 1, 2, 0, -150);
  return join(words(0, 2), pairs, classes);
}

/** A subtable of each type. In the state machines, `f` and then `i` set off an action. */
export function morx([A, V, f, i]: number[]): Buffer {
  const lookup = (...pairs: number[]) => words(6, 4, pairs.length / 2, 0, 0, 0, ...pairs);
  const machine = (entries: number[], ...lists: Buffer[]) => {
    const states = words(0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 2);
    const parts = [lookup(f, 4, i, 5), states, words(...entries), ...lists];
    const start = (index: number) => 4 + 4 * parts.length + join(...parts.slice(0, index)).length;
    return join(long(6, ...parts.map((_, index) => start(index))), ...parts);
  };
  const bodies = {
    0: machine([0, 0, 2, 0x8000, 0, 0x2000]),
    1: machine([0, 0, -1, -1, 2, 0x8000, -1, -1, 0, 0, 0, -1], join(long(4), lookup(V, A))),
    5: machine([0, 0, -1, -1, 2, 0x8000, -1, -1, 0, 0x20, 0, -1], words(A)),
    2: machine(
      [0, 0, 0, 2, 0x8000, 0, 0, 0xa000, 0],
      long(-i & 0x3fffffff, 0x80000000 | (-f & 0x3fffffff)),
      words(0),
      words(V),
    ),
    4: lookup(A, V),
  };
  const subtables = Object.entries(bodies).map(([type, body]) =>
    join(long(12 + body.length, Number(type), 1), body),
  );
  const chain = long(1, 16 + join(...subtables).length, 0, subtables.length);
  return join(words(2, 0), long(1), chain, ...subtables);
}

export function oldCmap(platform: number, encoding: number, first: number): Buffer {
  const glyphs = Array.from({ length: 95 }, (_, index) => index + 1);
  return words(0, 1, platform, encoding, 0, 12, 6, 200, 0, first, 95, ...glyphs);
}

export function asWoff(font: Uint8Array): Buffer {
  const tables = Object.entries(tablesOf(font));
  const packed = tables.map(([, table]) => {
    const deflated = deflateSync(table, { level: 1 });
    return deflated.length < table.length ? deflated : table;
  });
  let end = 44 + 20 * tables.length;
  const records = tables.map(([tag, table], index) => {
    const { length } = packed[index];
    end += length;
    return join(Buffer.from(tag, 'latin1'), long(end - length, length, table.length, 0));
  });
  const header = join(long(0x10000, end), words(tables.length, 0), long(font.length));
  return join(Buffer.from('wOFF'), header, Buffer.alloc(24), ...records, ...packed);
}

/** Without the transforms. `lengthOf` may lie about a table. */
export function asWoff2(font: Uint8Array, lengthOf = (table: Buffer) => table.length): Buffer {
  const tables = Object.entries(tablesOf(font));
  const base128 = (value: number, last = 0): number[] => [
    ...(value > 0x7f ? base128(value >>> 7, 0x80) : []),
    (value & 0x7f) | last,
  ];
  const records = tables.map(([tag, table]) => {
    const flags = tag === 'glyf' || tag === 'loca' ? 0xff : 0x3f;
    return Buffer.of(flags, ...Buffer.from(tag, 'latin1'), ...base128(lengthOf(table)));
  });
  const header = join(Buffer.from('wOF2'), long(0x10000, 0), words(tables.length, 0));
  const front = join(header, long(font.length), Buffer.alloc(28), ...records);
  return withStream(front, join(...tables.map(([, table]) => table)));
}

/** A WOFF2 file from its header and list of tables, and their data. */
export function withStream(front: Buffer, stream: Buffer): Buffer {
  const packed = brotliCompressSync(stream, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } });
  const file = join(front, packed, Buffer.alloc(-(front.length + packed.length) & 3));
  file.writeUInt32BE(file.length, 8);
  file.writeUInt32BE(packed.length, 20);
  return file;
}
