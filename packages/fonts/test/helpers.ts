import { readFileSync } from 'node:fs';
import type { Typeface } from '@emquad/core';
import { GLYPH_MASK, RECORD_SIZE, type ShaperOptions } from '@emquad/core/internal';
import { FontCollection } from '@emquad/fonts';
import { fontBytes, packageFile } from '@emquad/test-support/font-files';
import * as harfbuzz from 'harfbuzzjs';

export const LATIN: ShaperOptions = { script: 'Latn', direction: 'ltr' };

export const sourceSans = (file: string) => readFileSync(packageFile(`source-sans/${file}`));
export const colorEmoji = () =>
  readFileSync(
    packageFile('@fontsource/noto-color-emoji/files/noto-color-emoji-emoji-400-normal.woff2'),
  );

export async function faceOf(bytes: Uint8Array): Promise<Typeface> {
  return (await new FontCollection().add(bytes))[0];
}

export async function collectionOf(...files: (string | Uint8Array)[]): Promise<FontCollection> {
  const fonts = new FontCollection();
  for (const file of files) await fonts.add(typeof file === 'string' ? fontBytes(file) : file);
  return fonts;
}

/** Glyph, cluster, advance and offsets, in logical order with y down. */
export function shape(face: Typeface, text: string, options: Partial<ShaperOptions> = {}) {
  const records = face.shaper({ ...LATIN, ...options }).shape(text, 0, text.length);
  return Array.from({ length: records.length / RECORD_SIZE }, (_, index) => {
    const [glyph, cluster, advance, x, y] = records.subarray(index * RECORD_SIZE);
    return { glyph: glyph & GLYPH_MASK, cluster, advance, x, y };
  });
}

export const widthOf = (glyphs: { advance: number }[]) =>
  glyphs.reduce((sum, { advance }) => sum + advance, 0);

/** The same records through harfbuzzjs's own bindings. */
export function reference(bytes: Uint8Array, text: string, options: Partial<ShaperOptions> = {}) {
  const { script, direction, language, features = {} } = { ...LATIN, ...options };
  const font = new harfbuzz.Font(new harfbuzz.Face(new harfbuzz.Blob(bytes)));
  const buffer = new harfbuzz.Buffer();
  buffer.addText(text);
  buffer.setScript(script);
  buffer.setDirection(direction === 'rtl' ? harfbuzz.Direction.RTL : harfbuzz.Direction.LTR);
  if (language) buffer.setLanguage(language);
  const switches = Object.entries(features).map(([tag, value]) => new harfbuzz.Feature(tag, value));
  harfbuzz.shape(font, buffer, switches);
  const positions = buffer.getGlyphPositions();
  const glyphs = buffer.getGlyphInfos().map(({ codepoint, cluster }, index) => {
    const { xAdvance, xOffset, yOffset } = positions[index];
    return { glyph: codepoint, cluster, advance: xAdvance, x: xOffset, y: 0 - yOffset };
  });
  return direction === 'rtl' ? glyphs.reverse() : glyphs;
}

export type Tables = Record<string, Buffer>;

export function tablesOf(bytes: Uint8Array): Tables {
  const file = Buffer.from(bytes);
  const tables: Tables = {};
  for (let record = 12; record < 12 + 16 * file.readUInt16BE(4); record += 16) {
    const start = file.readUInt32BE(record + 8);
    const end = start + file.readUInt32BE(record + 12);
    tables[file.toString('latin1', record, record + 4)] = file.subarray(start, end);
  }
  return tables;
}

/** A font file whose table offsets count from `base`, as they do in a collection. */
export function fileOf(tables: Tables, base = 0): Buffer {
  const tags = Object.keys(tables).sort();
  const directory = Buffer.alloc(12 + 16 * tags.length);
  directory.write('CFF ' in tables ? 'OTTO' : '\0\x01\0\0', 'latin1');
  directory.writeUInt16BE(tags.length, 4);
  let offset = directory.length;
  const bodies = tags.map((tag, index) => {
    directory.write(tag, 12 + 16 * index, 'latin1');
    directory.writeUInt32BE(base + offset, 20 + 16 * index);
    directory.writeUInt32BE(tables[tag].length, 24 + 16 * index);
    const body = Buffer.concat([tables[tag], Buffer.alloc(-tables[tag].length & 3)]);
    offset += body.length;
    return body;
  });
  return Buffer.concat([directory, ...bodies]);
}

/** A copy of a font with some of its tables changed. */
export function edited(bytes: Uint8Array, edit: (tables: Tables) => unknown): Buffer {
  const tables = tablesOf(bytes);
  edit(tables);
  return fileOf(tables);
}

export function collectionFile(...files: Uint8Array[]): Buffer {
  const parts = [Buffer.concat([Buffer.from('ttcf'), words(1, 0, 0, files.length)])];
  const starts = Buffer.alloc(4 * files.length);
  parts.push(starts);
  files.forEach((file, index) => {
    const start = parts.reduce((sum, part) => sum + part.length, 0);
    starts.writeUInt32BE(start, 4 * index);
    parts.push(fileOf(tablesOf(file), start));
  });
  return Buffer.concat(parts);
}

/** Big-endian 16-bit numbers. */
export function words(...values: number[]): Buffer {
  return Buffer.from(Uint16Array.from(values).buffer).swap16();
}

/** A `name` table of Windows names in English, by ID. */
export function nameTable(names: Record<number, string>): Buffer {
  const entries = Object.entries(names);
  let offset = 0;
  const records = entries.map(([id, name]) => {
    offset += 2 * name.length;
    return words(3, 1, 0x409, Number(id), 2 * name.length, offset - 2 * name.length);
  });
  const strings = Buffer.from(Object.values(names).join(''), 'utf16le').swap16();
  return Buffer.concat([words(0, entries.length, 6 + 12 * entries.length), ...records, strings]);
}

/** Cousine under other names, and with the weight, width class and slope given. */
export function disguised(
  family: string,
  style: string,
  { weight = 400, widthClass = 5, italic = false, subfamily = family } = {},
): Buffer {
  return edited(fontBytes('Cousine'), (tables) => {
    const fullName = `${family} ${style}`;
    const postScriptName = `${family}-${style}`.replaceAll(' ', '');
    tables.name = nameTable({ 1: subfamily, 4: fullName, 6: postScriptName, 16: family });
    tables['OS/2'].writeUInt16BE(weight, 4);
    tables['OS/2'].writeUInt16BE(widthClass, 6);
    tables['OS/2'].writeUInt16BE(Number(italic), 62);
  });
}

export function failure(work: () => unknown): { code?: string; message?: string } {
  try {
    work();
    return {};
  } catch (error) {
    return error as { code: string; message: string };
  }
}
