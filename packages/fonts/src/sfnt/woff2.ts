import { tagAt, viewOf } from './binary.ts';

const HEADER = 48;
/** In a table's flags, the index of a well-known tag. This one means that the tag follows. */
const OWN_TAG = 0x3f;
const GLYF = 10;
const LOCA = 11;

/**
 * How much the tables of a WOFF2 file take, unpacked. The decoder allocates by the list of tables,
 * whatever total the header gives.
 */
export function woff2TablesSize(file: Uint8Array): number {
  const view = viewOf(file);
  let offset = HEADER;
  const readLength = (): number => {
    let length = 0;
    let byte: number;
    do {
      byte = view.getUint8(offset++);
      length = length * 0x80 + (byte & 0x7f);
    } while (byte & 0x80);
    return length;
  };

  let total = 0;
  for (let left = view.getUint16(12); left > 0; left--) {
    const flags = view.getUint8(offset++);
    const index = flags & OWN_TAG;
    let isOutlines = index === GLYF || index === LOCA;
    if (index === OWN_TAG) {
      isOutlines = ['glyf', 'loca'].includes(tagAt(view, offset));
      offset += 4;
    }
    const isTransformed = isOutlines ? flags >> 6 === 0 : flags >> 6 !== 0;
    const length = readLength();
    total += isTransformed ? Math.max(length, readLength()) : length;
  }
  return total;
}
