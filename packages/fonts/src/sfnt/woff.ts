import { EmquadError } from '@emquad/core';
import { checkFontSize } from '../limits.ts';
import { damaged, parsing, tagAt, viewOf } from './binary.ts';
import { checkTableCount } from './tables.ts';
import { woff2TablesSize } from './woff2.ts';
import { writeSfnt } from './write.ts';

const WOFF_HEADER = 44;
const WOFF_RECORD = 20;
/** Built into the decoder, which would fail as it does on a damaged file. */
const LARGEST_WOFF2 = 30 << 20;

/** Throws if a font may not unpack to so many bytes. */
type SizeCheck = (size: number) => void;

/** The TrueType or OpenType file within a WOFF or WOFF2 file. Any other comes back as it is. */
export async function unpack(file: Uint8Array, maxFontBytes: number): Promise<Uint8Array> {
  const signature = String.fromCharCode(...file.subarray(0, 4));
  if (signature !== 'wOFF' && signature !== 'wOF2') return file;
  const check: SizeCheck = (size) => checkFontSize('The font unpacks to', size, maxFontBytes);
  parsing('its header', () => check(viewOf(file).getUint32(16)));
  return signature === 'wOFF' ? translated(unpackWoff(file, check)) : unpackWoff2(file, check);
}

async function translated(unpacking: Promise<Uint8Array>): Promise<Uint8Array> {
  try {
    return await unpacking;
  } catch (error) {
    throw error instanceof EmquadError ? error : damaged('it cannot be decompressed', error);
  }
}

async function unpackWoff2(file: Uint8Array, check: SizeCheck): Promise<Uint8Array> {
  const size = parsing('its list of tables', () => woff2TablesSize(file));
  check(size);
  if (size > LARGEST_WOFF2) {
    const message = `The font unpacks to ${size} bytes, and the WOFF2 decoder stops at ${LARGEST_WOFF2}. Add it as a TTF or OTF file`;
    throw new EmquadError('unsupported-font', message);
  }
  const { default: decompress } = await import('woff2-encoder/decompress');
  const unpacked = await translated(decompress(file));
  // The size of rebuilt outlines is known only now.
  check(unpacked.length);
  return unpacked;
}

async function unpackWoff(file: Uint8Array, check: SizeCheck): Promise<Uint8Array> {
  const view = viewOf(file);
  const records = Array.from({ length: checkTableCount(view.getUint16(12)) }, (_, index) => {
    const record = WOFF_HEADER + index * WOFF_RECORD;
    const [offset, stored, size] = [4, 8, 12].map((field) => view.getUint32(record + field));
    return { tag: tagAt(view, record), bytes: file.subarray(offset, offset + stored), size };
  });
  check(records.reduce((sum, { size }) => sum + size, 0));
  const tables = new Map<string, Uint8Array>();
  for (const { tag, bytes, size } of records) {
    tables.set(tag, bytes.length === size ? bytes : await inflate(bytes, size));
  }
  return writeSfnt(tables);
}

/** Stops with an error as soon as the data proves larger than it claimed. */
async function inflate(packed: Uint8Array, size: number): Promise<Uint8Array> {
  const stream = new Blob([packed.slice()])
    .stream()
    .pipeThrough(new DecompressionStream('deflate'));
  const bytes = new Uint8Array(size);
  let length = 0;
  const write = (chunk: Uint8Array): void => {
    bytes.set(chunk, length);
    length += chunk.length;
  };
  await stream.pipeTo(new WritableStream({ write }));
  if (length < size) throw damaged('a table is cut short');
  return bytes;
}
