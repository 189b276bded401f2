import type { Path, Typeface } from '@emquad/core';
import type { FontSubset } from '@emquad/core/internal';
import { checkFontSize } from '../limits.ts';
import { encodeCharstring, encodeShort } from './charstring.ts';
import { Numbering } from './numbering.ts';

type Bytes = ArrayLike<number>;

// DICT operators, from Adobe's Technical Note 5176.
const FONT_BBOX = [5];
const CHARSET = [15];
const CHAR_STRINGS = [17];
const PRIVATE = [18];
const NOMINAL_WIDTH = [21];
const FONT_MATRIX = [12, 7];
const REGISTRY_ORDERING_SUPPLEMENT = [12, 30];
const CID_COUNT = [12, 34];
const FD_ARRAY = [12, 36];
const FD_SELECT = [12, 37];

const HEADER = [1, 0, 4, 4];
const FIRST_CUSTOM_STRING = 391;

/**
 * Writes a CID-keyed CFF font from a face's outlines. That serves CFF, CFF2 and any variation
 * alike, and leaves behind the subroutines that make CJK subsets large.
 */
export function subsetOutlines(
  face: Typeface,
  glyphs: readonly number[],
  outlineOf: (glyph: number) => Path = (glyph) => face.outline(glyph),
  maxFontBytes: number = Infinity,
): FontSubset {
  const numbering = new Numbering();
  const indices = Uint16Array.from(glyphs, (glyph) => numbering.include(glyph));
  // Whole units take the fewest bytes, and are fine enough in all but a coarse em.
  const grid = face.unitsPerEm >= 1000 ? 1 : 1 / 64;
  // Without subroutines and components, the outlines can far outgrow the font.
  let size = 0;
  const charstrings = numbering.originals.map((glyph) => {
    const charstring = encodeCharstring(outlineOf(glyph), face.advance(glyph), grid);
    size += charstring.length;
    checkFontSize('The outlines to embed are at least', size, maxFontBytes);
    return charstring;
  });
  return { format: 'cff', bytes: writeCff(face, charstrings), glyphs: indices };
}

function writeCff(face: Typeface, charstrings: readonly Uint8Array[]): Uint8Array {
  const count = charstrings.length;
  const front = (topDict: Bytes): Uint8Array =>
    concatenate([
      HEADER,
      index([ascii(face.postScriptName)]),
      index([topDict]),
      index([ascii('Adobe'), ascii('Identity')]),
      index([]),
    ]);
  // One range each: CIDs count up from 1, and every glyph uses the one font DICT.
  const charset = count > 1 ? [2, ...uint16(1), ...uint16(count - 2)] : [0];
  const fdSelect = [3, ...uint16(1), ...uint16(0), 0, ...uint16(count)];
  const privateDict = [...encodeShort(0), ...NOMINAL_WIDTH];
  const sections = [charset, fdSelect, index(charstrings), privateDict];

  // Offsets have a fixed size, so a draft tells where the sections will start.
  const starts = [front(topDict(face, count, [0, 0, 0, 0, 0])).length];
  for (const section of sections) starts.push(starts[starts.length - 1] + section.length);
  const fontDict = [...encodeShort(privateDict.length), ...int32(starts[3]), ...PRIVATE];
  return concatenate([front(topDict(face, count, starts)), ...sections, index([fontDict])]);
}

function topDict(face: Typeface, count: number, starts: readonly number[]): number[] {
  const [charset, fdSelect, charstrings, , fdArray] = starts;
  const { x, y, width, height } = face.metrics.bounds;
  const scale = real(1 / face.unitsPerEm);
  const zero = encodeShort(0);
  return [
    [FIRST_CUSTOM_STRING, FIRST_CUSTOM_STRING + 1, 0].flatMap(encodeShort),
    REGISTRY_ORDERING_SUPPLEMENT,
    face.unitsPerEm === 1000 ? [] : [scale, zero, zero, scale, zero, zero, FONT_MATRIX].flat(),
    [...[x, -y - height, x + width, -y].flatMap(encodeShort), ...FONT_BBOX],
    [...int32(count), ...CID_COUNT],
    [...int32(charset), ...CHARSET],
    [...int32(fdSelect), ...FD_SELECT],
    [...int32(charstrings), ...CHAR_STRINGS],
    [...int32(fdArray), ...FD_ARRAY],
  ].flat();
}

/** A count, the offset of each item and of the end, and the items. */
function index(items: readonly Bytes[]): Uint8Array {
  if (items.length === 0) return new Uint8Array(2);
  const offsets = [1];
  for (const item of items) offsets.push(offsets[offsets.length - 1] + item.length);
  const size = Math.ceil((32 - Math.clz32(offsets[items.length])) / 8);
  const encoded = offsets.flatMap((offset) => int32(offset).slice(-size));
  return concatenate([uint16(items.length), [size], encoded, ...items]);
}

function concatenate(parts: readonly Bytes[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

function ascii(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

function uint16(value: number): number[] {
  return [value >> 8, value & 0xff];
}

function int32(value: number): number[] {
  return [29, ...uint16(value >>> 16), ...uint16(value & 0xffff)];
}

/** A positive number as decimal digits, one to a nibble: `a` is the point and `f` the end. */
function real(value: number): number[] {
  const nibbles = `${value.toFixed(12).replace(/0+$/, '').replace('.', 'a')}ff`;
  return [30, ...(nibbles.match(/../g) ?? []).map((pair) => Number.parseInt(pair, 16))];
}
