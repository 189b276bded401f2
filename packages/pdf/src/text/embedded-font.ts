import type { Typeface } from '@emquad/core';
import type { Entries } from '../objects.ts';
import { withGlyphOrder } from './cff-order.ts';
import { encodeWholeClusters } from './clusters.ts';
import { dealCharacters } from './deal.ts';
import { baseName, descriptor } from './descriptor.ts';
import type { Code, FontKind, PartWriter } from './font.ts';
import { encodePictures } from './pictures.ts';
import { toUnicode } from './to-unicode.ts';

/** How far PDF's vertical pen is above a glyph's baseline, in thousandths of an em. */
export const VERTICAL_ORIGIN = 880;

/**
 * A subset of the font, in which each code is its own CID. One-byte codes would take a CMap of
 * our own, which many extraction libraries do not read.
 */
export const EMBEDDED: FontKind = {
  codeBytes: 2,
  vertical: false,
  encode: dealCharacters,
  describe: (typeface, codes, writer) => describe(typeface, codes, writer, 'Identity-H'),
};

/** The same for upright vertical text, which readers then copy column by column. */
export const EMBEDDED_VERTICAL: FontKind = {
  codeBytes: 2,
  vertical: true,
  encode: encodeWholeClusters,
  describe: (typeface, codes, writer) => describe(typeface, codes, writer, 'Identity-V'),
};

/** The same for the invisible text over colour glyphs. */
export const PICTURED: FontKind = { ...EMBEDDED, placesEachCode: true, encode: encodePictures };

async function describe(
  typeface: Typeface,
  codes: readonly Code[],
  { store, put }: PartWriter,
  encoding: string,
): Promise<Entries> {
  const { format, bytes, glyphs } = await typeface.subset(codes.map((code) => code.glyph));
  const isTrueType = format === 'truetype';
  const name = `${subsetTag(bytes)}+${baseName(typeface)}`;
  const program = isTrueType
    ? store.stream(bytes, { Length1: bytes.length })
    : store.stream(withGlyphOrder(bytes, glyphs), { Subtype: 'CIDFontType0C' });
  const descendant = {
    Type: 'Font',
    Subtype: isTrueType ? 'CIDFontType2' : 'CIDFontType0',
    BaseFont: name,
    CIDSystemInfo: {
      Registry: store.string('Adobe'),
      Ordering: store.string('Identity'),
      Supplement: 0,
    },
    FontDescriptor: put('descriptor', {
      ...descriptor(store, typeface, name, true),
      [isTrueType ? 'FontFile2' : 'FontFile3']: put('program', program),
    }),
    W: [0, codes.map((code) => code.width)],
    CIDToGIDMap: isTrueType ? put('glyphs', store.stream(bigEndian(glyphs))) : undefined,
  };
  return {
    Type: 'Font',
    Subtype: 'Type0',
    BaseFont: isTrueType ? name : `${name}-${encoding}`,
    Encoding: encoding,
    DescendantFonts: [put('descendant', descendant)],
    ToUnicode: put('text', store.stream(toUnicode(codes, 2))),
  };
}

/** Six capitals that tell this subset from others of its font, even after files are merged. */
function subsetTag(bytes: Uint8Array): string {
  // FNV-1a.
  let hash = 0x811c9dc5;
  for (let index = 0; index < bytes.length; index++) {
    hash = Math.imul(hash ^ bytes[index], 0x01000193);
  }
  const letter = (place: number): number => 0x41 + (Math.floor((hash >>> 0) / 26 ** place) % 26);
  return String.fromCharCode(...[0, 1, 2, 3, 4, 5].map(letter));
}

function bigEndian(values: Uint16Array): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * values.length));
  for (const [index, value] of values.entries()) view.setUint16(2 * index, value);
  return new Uint8Array(view.buffer);
}
