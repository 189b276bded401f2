// Run as a program, by limits.test.ts: fonts that ask for far more than they weigh.
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { constants, crc32, deflateRawSync } from 'node:zlib';
import { FontCollection } from '@emquad/fonts';
import { addFontFile, addSystemFonts } from '@emquad/fonts/node';
import { measureText } from '@emquad/metrics';
import { fontBytes } from '@emquad/test-support/font-files';
import decompress from 'woff2-encoder/decompress';
import * as colr from './color-tables.ts';
import { asWoff, asWoff2, cbdt, latoWoff2, long, morx, oldCmap } from './fuzz-seeds.ts';
import { edited, faceOf, fileOf, tablesOf, words } from './helpers.ts';

const GIGABYTE = 2 ** 30;
const lato = await decompress(latoWoff2());
const A = (await faceOf(lato)).glyphFor(0x41);
const arimo = await faceOf(fontBytes('Arimo'));
const withTables = (added: object) => edited(lato, (tables) => Object.assign(tables, added));

const zeros = deflateRawSync(Buffer.alloc(2 ** 20), { finishFlush: constants.Z_FULL_FLUSH });
const deflatedGigabyte = Buffer.concat([Buffer.of(0x78, 0x9c), ...Array(1024).fill(zeros)]);

function woff(claimed: number): Buffer {
  const file = asWoff(fileOf({ glyf: Buffer.alloc(64) })).subarray(0, 64);
  long(deflatedGigabyte.length, claimed).copy(file, 52);
  return Buffer.concat([file, deflatedGigabyte]);
}

function png(side: number): Buffer {
  const chunk = (type: string, data: Buffer) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([long(data.length), body, long(crc32(body))]);
  };
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', Buffer.concat([long(side, side), Buffer.of(8, 6, 0, 0, 0)])),
    chunk('IDAT', deflatedGigabyte),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

/** A collection whose faces are all the same bytes. */
function repeated(font: Uint8Array, count: number): Buffer {
  const start = 12 + 4 * count;
  const header = long(0x74746366, 0x10000, count, ...Array(count).fill(start));
  return Buffer.concat([header, fileOf(tablesOf(font), start)]);
}

const instances = Buffer.concat([
  words(1, 0, 16, 2, 1, 20, 1024, 8),
  long(0x77676874, 100 << 16, 400 << 16, 900 << 16, 0),
  ...Array(1024).fill(words(2, 0, 400, 0)),
]);
const names = Buffer.concat([
  words(0, 0xffff, 0),
  ...Array(0xffff).fill(words(3, 1, 1, 2, 512, 0)),
]);
const endlessMorx = morx([A, A, A, A]);
long(0xffffffff, 0).copy(endlessMorx, 20);
const stops = colr.colorLine(0, ...Array(20_000).fill([0, colr.RED]));

async function set(bytes: Uint8Array): Promise<void> {
  const fonts = new FontCollection();
  const [face] = await fonts.add(bytes);
  measureText('A', { font: fonts.font(face), size: 12 }).ink;
  await face.subset([A]);
}

async function onDisk(use: (folder: string, file: string) => Promise<unknown>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'emquad-'));
  try {
    const file = join(folder, 'sparse.ttf');
    writeFileSync(file, lato);
    truncateSync(file, GIGABYTE);
    await use(folder, file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const BOMBS = {
  'a buffer of a gigabyte': () => set(new Uint8Array(GIGABYTE)),
  'a file of a gigabyte': () => onDisk((_, file) => addFontFile(new FontCollection(), file)),
  'an installed file of a gigabyte': () =>
    onDisk((folder) =>
      addSystemFonts(new FontCollection(), {
        folders: [folder],
        onWarning(warning) {
          throw warning;
        },
      }),
    ),
  'a WOFF table of a gigabyte': () => set(woff(GIGABYTE)),
  'a WOFF table that understates its size': () => set(woff(2 ** 21)),
  'WOFF2 tables that outgrow the header': () => set(asWoff2(lato, () => 2 ** 26)),
  'a PNG of a gigabyte': () => set(withTables(cbdt(A, png(16_384)))),
  'a PNG that understates its size': () => set(withTables(cbdt(A, png(8)))),
  'faces that each need a copy': () => set(repeated(withTables({ cmap: oldCmap(3, 0, 0) }), 1024)),
  'a million named instances': () => set(repeated(withTables({ fvar: instances }), 1024)),
  'a name in 65,535 languages': () => set(withTables({ fvar: instances, name: names })),
  'morx subtables without end': () =>
    set(edited(withTables({ morx: endlessMorx }), (tables) => delete tables.GSUB)),
  'a sweep of 20,000 colours': () =>
    set(colr.colrFont(arimo.glyphFor(0x41), [colr.shaped(40, colr.sweep(stops, 0, 0, 0, 360))])),
  'glyphs that are each the whole table': () =>
    set(
      edited(lato, (tables) => {
        tables.glyf = Buffer.alloc(2 ** 24);
        tables.loca = Buffer.concat(Array(0x8000).fill(long(0, 2 ** 24)));
        tables.head.writeUInt16BE(1, 50);
        tables['OS/2'].writeUInt16BE(0x100, 8);
      }),
    ),
};

const before = process.resourceUsage().maxRSS;
const outcomes = {};
for (const [name, run] of Object.entries(BOMBS)) {
  outcomes[name] = await run().then(
    () => 'set',
    (error) => error.code ?? String(error),
  );
}
await set(lato);
const megabytes = (process.resourceUsage().maxRSS - before) / 1024;
console.log(JSON.stringify({ outcomes, megabytes }));
