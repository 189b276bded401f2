import { tagNumber, viewOf } from './binary.ts';

const CHECKSUM_OF_FILE = 0xb1b0afba;

export function padded(length: number): number {
  return length + (-length & 3);
}

/** A font file made of `tables`. */
export function writeSfnt(tables: ReadonlyMap<string, Uint8Array>): Uint8Array {
  const sorted = [...tables].sort(([a], [b]) => (a < b ? -1 : 1));
  let offset = 12 + 16 * sorted.length;
  const file = new Uint8Array(
    sorted.reduce((sum, [, table]) => sum + padded(table.length), offset),
  );
  const view = viewOf(file);
  const power = 31 - Math.clz32(sorted.length);
  view.setUint32(0, tables.has('CFF ') || tables.has('CFF2') ? tagNumber('OTTO') : 0x10000);
  view.setUint16(4, sorted.length);
  view.setUint16(6, 16 << power);
  view.setUint16(8, power);
  view.setUint16(10, 16 * sorted.length - (16 << power));

  let adjustment: number | undefined;
  sorted.forEach(([tag, table], index) => {
    file.set(table, offset);
    if (tag === 'head') {
      adjustment = offset + 8;
      view.setUint32(adjustment, 0);
    }
    const record = 12 + 16 * index;
    view.setUint32(record, tagNumber(tag));
    view.setUint32(record + 4, checksum(view, offset, padded(table.length)));
    view.setUint32(record + 8, offset);
    view.setUint32(record + 12, table.length);
    offset += padded(table.length);
  });
  if (adjustment) view.setUint32(adjustment, CHECKSUM_OF_FILE - checksum(view, 0, file.length));
  return file;
}

function checksum(view: DataView, start: number, length: number): number {
  let sum = 0;
  for (let offset = start; offset < start + length; offset += 4) {
    sum = (sum + view.getInt32(offset)) | 0;
  }
  return sum;
}
