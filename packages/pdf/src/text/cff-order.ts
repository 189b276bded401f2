// Top DICT operators, from Adobe's Technical Note 5176.
const CHARSET = 15;
const CHAR_STRINGS = 17;
const CID_COUNT = 0xc22;
const FD_SELECT = 0xc25;

const ESCAPE = 12;
const INT32 = 29;
const REAL = 30;

/**
 * A subset's CFF table in which glyph `n` is the old glyph `order[n]`. PDF has no CIDToGIDMap for
 * CFF, so a glyph with two codes must be there twice. It relies on how subsets are written: one
 * font DICT, and offsets of a fixed size, which can point to new sections at the end.
 */
export function withGlyphOrder(cff: Uint8Array, order: Uint16Array): Uint8Array {
  if (order.every((glyph, index) => glyph === index)) return cff;
  const names = readIndex(cff, cff[2]);
  const topDict = readIndex(cff, names[names.length - 1]);
  const fields = int32Operands(cff, topDict[0], topDict[1]);
  const field = (operator: number): number => fields.get(operator) as number;
  const offsets = readIndex(cff, unsigned(cff, field(CHAR_STRINGS), 4));
  const charstrings = Array.from(order, (glyph) =>
    cff.subarray(offsets[glyph], offsets[glyph + 1]),
  );

  const count = order.length;
  const charset = [2, ...uint16(1), ...uint16(count - 2)];
  const fdSelect = [3, ...uint16(1), ...uint16(0), 0, ...uint16(count)];
  const front = [...charset, ...fdSelect, ...uint16(count), 4];
  const data = cff.length + front.length + 4 * (count + 1);
  const bytes = new Uint8Array(charstrings.reduce((size, { length }) => size + length, data));
  const view = new DataView(bytes.buffer);
  bytes.set(cff);
  // Zeros compress to nothing.
  bytes.fill(0, offsets[0], offsets[offsets.length - 1]);
  bytes.set(front, cff.length);
  let offset = 1;
  for (const [index, charstring] of [...charstrings, []].entries()) {
    view.setUint32(cff.length + front.length + 4 * index, offset);
    bytes.set(charstring, data + offset - 1);
    offset += charstring.length;
  }
  view.setInt32(field(CID_COUNT), count);
  view.setInt32(field(CHARSET), cff.length);
  view.setInt32(field(FD_SELECT), cff.length + charset.length);
  view.setInt32(field(CHAR_STRINGS), cff.length + charset.length + fdSelect.length);
  return bytes;
}

/** Where each item of an INDEX starts, and where the last one ends. */
function readIndex(cff: Uint8Array, start: number): number[] {
  const length = unsigned(cff, start, 2) + 1;
  const size = cff[start + 2];
  const base = start + 2 + length * size;
  return Array.from({ length }, (_, index) => base + unsigned(cff, start + 3 + index * size, size));
}

/** For each operator of a DICT, where its last 32-bit operand is. */
function int32Operands(cff: Uint8Array, start: number, end: number): Map<number, number> {
  const fields = new Map<number, number>();
  let operand = 0;
  for (let at = start; at < end; ) {
    const byte = cff[at++];
    if (byte === INT32) operand = at;
    if (byte === REAL) while ((cff[at++] & 0xf) !== 0xf);
    else if (byte > 21) at += byte === INT32 ? 4 : byte === 28 ? 2 : byte >= 247 ? 1 : 0;
    else fields.set(byte === ESCAPE ? (ESCAPE << 8) | cff[at++] : byte, operand);
  }
  return fields;
}

function unsigned(bytes: Uint8Array, start: number, size: number): number {
  return bytes.subarray(start, start + size).reduce((value, byte) => value * 256 + byte, 0);
}

function uint16(value: number): number[] {
  return [value >> 8, value & 0xff];
}
