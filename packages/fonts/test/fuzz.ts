import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { EmquadError, type Font } from '@emquad/core';
import { FontCollection } from '@emquad/fonts';
import { addSystemFonts } from '@emquad/fonts/node';
import { layoutText } from '@emquad/layout';
import { PdfDocument } from '@emquad/pdf';
import { RasterSurface } from '@emquad/raster';
import { SvgSurface } from '@emquad/svg';
import type { Seeded } from '@emquad/test-support/seeded';
import { asWoff, asWoff2, latoWoff2, type Seed, withStream } from './fuzz-seeds.ts';
import { collectionFile, edited, tablesOf } from './helpers.ts';

const TEXT = 'AVAV fine Héllo, office 1/2 ©× ñ\u2011g';
const PAGE = { width: 160, height: 90 };
const EDGES = [0, 1, 2, 0x7f, 0x80, 0xff, 0x100, 0x7fff, 0x8000, 0xfffe, 0xffff];
const CONTAINERS = [
  (font: Buffer) => font,
  (font: Buffer) => font,
  (font: Buffer) => collectionFile(font, font),
  asWoff,
  asWoff2,
];

/** A font with a table cut off or changed, in some container; or with the container damaged. */
export function damagedFont({ bytes, targets }: Seed, random: Seeded): Buffer {
  const wrap = random.pick(CONTAINERS);
  if (random.chance(0.15)) return mutated(wrap(Buffer.from(bytes)), random);
  const all = Object.keys(tablesOf(bytes));
  const font = edited(bytes, (tables) => {
    do {
      const tag = random.pick(targets && random.chance(0.8) ? targets : all);
      if (random.chance(0.03)) delete tables[tag];
      else if (tables[tag]) tables[tag] = mutated(tables[tag], random);
    } while (random.chance(0.2));
  });
  return wrap(font);
}

/** A real WOFF2 file whose transformed outlines are damaged under sound compression. */
export function damagedWoff2(random: Seeded): Buffer {
  const file = latoWoff2();
  for (let start = 48; ; start++) {
    let stream: Buffer;
    try {
      stream = brotliDecompressSync(file.subarray(start, start + file.readUInt32BE(20)));
    } catch {
      continue;
    }
    if (stream.length < file.length) continue;
    for (let hits = 1 + random.below(4); hits > 0; hits--) {
      stream[random.below(stream.length)] = random.below(256);
    }
    return withStream(file.subarray(0, start), stream);
  }
}

function mutated(original: Buffer, random: Seeded): Buffer {
  const bytes = Buffer.from(original);
  if (bytes.length < 2 || random.chance(0.15)) return bytes.subarray(0, random.below(bytes.length));
  // Counts and offsets gather at the start, while a large table needs many hits to be felt.
  const reach = Math.min(bytes.length, random.pick([16, 128, 2048, Infinity]));
  for (let hits = Math.ceil(1 + reach * random.between(0, 0.15) ** 2); hits > 0; hits--) {
    const at = random.below(reach - 1);
    if (random.chance(0.5)) bytes[at] = random.below(256);
    else bytes.writeUInt16BE(random.pick(EDGES), at & ~1);
    if (random.chance(1 / hits ** 2)) break;
  }
  return bytes;
}

/**
 * Adds a font and installs it, and takes it to every target. Gives `'drawn'` or the code of an
 * `EmquadError` for each attempt, and lets any other error through.
 */
export async function exercise(bytes: Uint8Array, text = TEXT): Promise<string[]> {
  const outcomes: string[] = [];
  const attempt = async (work: () => unknown) => {
    try {
      await work();
      outcomes.push('drawn');
    } catch (error) {
      if (!(error instanceof EmquadError)) throw error;
      outcomes.push(error.code);
    }
  };
  const draw = async (font: Font) => {
    const layout = layoutText(text, { font, size: 14, width: 150, align: 'justify' });
    const column = layoutText(text, {
      font,
      size: 9,
      writingMode: 'vertical-rl',
      features: { vpal: 1 },
    });
    const pdf = await PdfDocument.create();
    const bitmap = new RasterSurface(PAGE);
    const svg = new SvgSurface(PAGE);
    for (const surface of [pdf.addPage(PAGE), bitmap, svg]) {
      await attempt(() => [layout, column].map((it) => it.draw(surface, 5, 5)));
    }
    const markup = svg.toString().replace(/base64,[^"]*/g, '');
    if (/NaN|Infinity|undefined/.test(markup)) throw new Error('The SVG has a bad number');
    bitmap.pixels();
    await pdf.save();
  };
  await attempt(async () => {
    const fonts = new FontCollection();
    const faces = await fonts.add(bytes);
    await draw(fonts.font(faces[faces.length - 1], { weight: 650 }));
  });
  await attempt(() => installed(bytes, (font) => layoutText(text, { font, size: 9 }).ink));
  return outcomes;
}

/** Lends a font that lacks nearly every character, and falls back on an installed file. */
async function installed(bytes: Uint8Array, use: (font: Font) => unknown): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'emquad-'));
  try {
    writeFileSync(join(folder, 'font.ttf'), bytes);
    const fonts = new FontCollection();
    const onWarning = (warning: EmquadError) => {
      // A file that can be read is never to blame for this: it wraps an error that is not ours.
      if (warning.code === 'unreadable-file') throw warning.cause;
    };
    await addSystemFonts(fonts, { folders: [folder], onWarning });
    fonts.list({ covering: 'A' });
    use(fonts.font('ZapfDingbats'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
