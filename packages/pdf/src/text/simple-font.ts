import type { Entries } from '../objects.ts';
import { encodeWholeClusters } from './clusters.ts';
import { baseName, descriptor } from './descriptor.ts';
import type { Code, FontKind, PartWriter } from './font.ts';
import { spellOut } from './spell-out.ts';
import { hex, toUnicode } from './to-unicode.ts';

/** One of the 14 fonts that every reader has. */
export const STANDARD: FontKind = {
  codeBytes: 1,
  vertical: false,
  encode: encodeWholeClusters,
  describe: async ({ standard }, codes, writer) => ({
    ...simpleFont(codes, writer),
    Subtype: 'Type1',
    BaseFont: standard?.name,
    Encoding: {
      Differences: [1, ...codes.slice(1).map(({ glyph }) => standard?.glyphName(glyph))],
    },
  }),
};

/**
 * A font that the reader finds, or finds a substitute for. Glyph indices mean nothing in another
 * font, so here a code's glyph is a Unicode code point, and goes into the file by name.
 */
export const SUBSTITUTED: FontKind = {
  codeBytes: 1,
  vertical: false,
  encode: spellOut,
  async describe(typeface, codes, writer) {
    const name = baseName(typeface);
    const names = await glyphNames(codes.slice(1).map(({ glyph }) => glyph));
    return {
      ...simpleFont(codes, writer),
      Subtype: 'TrueType',
      BaseFont: name,
      Encoding: { BaseEncoding: 'WinAnsiEncoding', Differences: [1, ...names] },
      FontDescriptor: writer.put('descriptor', descriptor(writer.store, typeface, name, false)),
    };
  },
};

function simpleFont(codes: readonly Code[], { store, put }: PartWriter): Entries {
  return {
    Type: 'Font',
    FirstChar: 1,
    LastChar: codes.length - 1,
    Widths: codes.slice(1).map((code) => code.width),
    ToUnicode: put('text', store.stream(toUnicode(codes, 1))),
  };
}

/** Names by the Adobe Glyph List's rules. Type 1 substitutes know "A" but not "uni0041". */
async function glyphNames(codePoints: readonly number[]): Promise<string[]> {
  const { default: list } = await import('aglfn', { with: { type: 'json' } });
  const names = new Map(list.map((entry) => [entry.unicodeValue, entry.glyphName]));
  return codePoints.map((codePoint) => {
    const digits = hex(codePoint, 4);
    return names.get(digits) ?? (codePoint > 0xffff ? `u${digits}` : `uni${digits}`);
  });
}
