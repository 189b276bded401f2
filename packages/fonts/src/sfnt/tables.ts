import { EmquadError } from '@emquad/core';
import { bytesOf, damaged, parsing, tagAt, viewOf } from './binary.ts';

/** Random access to a font file, in memory or on disk. */
export interface ByteSource {
  readonly size: number;
  /** Gives fewer bytes than were asked for at the end of the file. */
  read(offset: number, length: number): Uint8Array;
}

const SFNT_SIGNATURES = ['\0\x01\0\0', 'OTTO', 'true'];
const MOST_FACES = 1024;
const MOST_TABLES = 256;

const UNSUPPORTED_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^(%!PS-AdobeFont|%!FontType|\x80.{5}%!|typ1)/s, 'a PostScript Type 1 font'],
  [/^StartFontMetrics/, 'an AFM metrics file'],
  [/^(STARTFONT|.fcp)/s, 'a BDF or PCF bitmap font'],
  [/^.{34}LP/s, 'an Embedded OpenType (EOT) font'],
];

export function memorySource(bytes: Uint8Array): ByteSource {
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

export function checkTableCount(count: number): number {
  if (count > MOST_TABLES) throw damaged(`it claims to have ${count} tables`);
  return count;
}

/** The tables of one face, read on demand. */
export class Tables {
  readonly #source: ByteSource;
  readonly #records = new Map<string, { offset: number; length: number }>();

  constructor(source: ByteSource, start: number) {
    this.#source = source;
    const count = checkTableCount(viewOf(source.read(start, 12)).getUint16(4));
    const directory = viewOf(source.read(start + 12, 16 * count));
    for (let record = 0; record < 16 * count; record += 16) {
      const offset = directory.getUint32(record + 8);
      const length = directory.getUint32(record + 12);
      const tag = tagAt(directory, record);
      // Some tools count the last table's padding but do not write it, or strip a signature.
      if (offset + length > source.size + 3 && tag !== 'DSIG') {
        throw damaged(`its ${JSON.stringify(tag)} table runs past the end of the file`);
      }
      if (length > 0) this.#records.set(tag, { offset, length });
    }
  }

  get tags(): string[] {
    return [...this.#records.keys()];
  }

  /** The length of all tables together. Those of a damaged font may overlap. */
  get size(): number {
    return [...this.#records.values()].reduce((sum, { length }) => sum + length, 0);
  }

  has(tag: string): boolean {
    return this.#records.has(tag);
  }

  /** A table, or no more than `limit` bytes from its start. */
  find(tag: string, limit = Infinity): DataView | undefined {
    const record = this.#records.get(tag);
    return record && viewOf(this.#source.read(record.offset, Math.min(record.length, limit)));
  }

  get(tag: string): DataView {
    const table = this.find(tag);
    if (!table) throw damaged(`it has no "${tag}" table`);
    return table;
  }

  /** The bytes of those of `tags` that the face has. */
  pick(tags: readonly string[]): Map<string, Uint8Array> {
    return new Map(tags.filter((tag) => this.has(tag)).map((tag) => [tag, bytesOf(this.get(tag))]));
  }
}

/** The tables of each face in a TrueType or OpenType file or collection. */
export function readFaces(source: ByteSource): Tables[] {
  const head = String.fromCharCode(...source.read(0, 40));
  return parsing('its list of tables', () => {
    if (SFNT_SIGNATURES.includes(head.slice(0, 4))) return [new Tables(source, 0)];
    if (!head.startsWith('ttcf')) throw notAFont(head, source.size);
    const count = viewOf(source.read(8, 4)).getUint32(0);
    if (count === 0 || count > MOST_FACES) throw damaged(`it claims to hold ${count} faces`);
    const starts = viewOf(source.read(12, 4 * count));
    return Array.from(
      { length: count },
      (_, face) => new Tables(source, starts.getUint32(4 * face)),
    );
  });
}

function notAFont(head: string, size: number): EmquadError {
  const advice = 'Use a TTF, OTF, TTC, OTC, WOFF or WOFF2 file';
  const format = UNSUPPORTED_FORMATS.find(([pattern]) => pattern.test(head))?.[1];
  if (format) return new EmquadError('unsupported-font', `The data is ${format}. ${advice}`);
  const start = JSON.stringify(head.slice(0, 12).replace(/[^ -~]/g, '.'));
  return new EmquadError(
    'invalid-font',
    `${size} bytes that start ${start} are no font. ${advice}`,
  );
}
