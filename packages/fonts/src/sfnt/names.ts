import { bytesOf } from './binary.ts';

export const FAMILY = 1;
export const STYLE = 2;
export const FULL_NAME = 4;
export const POSTSCRIPT_NAME = 6;
export const TYPOGRAPHIC_FAMILY = 16;

const UNICODE = 0;
const MACINTOSH = 1;
const WINDOWS = 3;
const US_ENGLISH = 0x409;
const LONGEST_NAME_BYTES = 512;
const MOST_LANGUAGES = 128;

/** The strings of a `name` table. Only those that are asked for are decoded. */
export class Names {
  readonly #table: DataView | undefined;
  /** For each name's ID, the offsets of its records. */
  readonly #records = new Map<number, number[]>();

  constructor(table: DataView | undefined) {
    this.#table = table;
    if (!table) return;
    const end = Math.min(6 + 12 * table.getUint16(2), table.byteLength - 11);
    for (let record = 6; record < end; record += 12) {
      const id = table.getUint16(record + 6);
      const records = this.#records.get(id);
      if (!records) this.#records.set(id, [record]);
      else if (records.length < MOST_LANGUAGES) records.push(record);
    }
  }

  /** A name in every language that the font gives it, English first. */
  all(id: number): string[] {
    return [...new Set(this.#decoded(id))];
  }

  get(id: number): string | undefined {
    const [first] = this.#decoded(id);
    return first;
  }

  *#decoded(id: number): Iterable<string> {
    const table = this.#table;
    const records = this.#records.get(id);
    if (!table || !records) return;
    for (const record of records.sort((a, b) => rank(table, a) - rank(table, b))) {
      const name = decode(table, record);
      if (name !== '') yield name;
    }
  }
}

function rank(table: DataView, record: number): number {
  const platform = table.getUint16(record);
  if (platform !== WINDOWS) return 1;
  return table.getUint16(record + 4) === US_ENGLISH ? 0 : 2;
}

function decode(table: DataView, record: number): string {
  const platform = table.getUint16(record);
  const encoding = table.getUint16(record + 2);
  const length = Math.min(table.getUint16(record + 8), LONGEST_NAME_BYTES);
  const bytes = bytesOf(table, table.getUint16(4) + table.getUint16(record + 10), length);
  let name = '';
  if (platform === UNICODE || (platform === WINDOWS && (encoding <= 1 || encoding === 10))) {
    for (let index = 1; index < bytes.length; index += 2) {
      name += String.fromCharCode((bytes[index - 1] << 8) | bytes[index]);
    }
  } else if (platform === MACINTOSH && encoding === 0) {
    const isAscii = bytes.every((byte) => byte < 0x80);
    name = isAscii ? String.fromCharCode(...bytes) : new TextDecoder('macintosh').decode(bytes);
  }
  return name.replace(/\p{Cc}/gu, '').trim();
}
