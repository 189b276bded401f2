import { EmquadError } from '@emquad/core';
import { damaged, tagAt, viewOf } from './binary.ts';
import { writeSfnt } from './write.ts';

/** The most that a compressed font may unpack to. The largest real ones are a tenth of this. */
const LARGEST_UNPACKED = 256 << 20;
const WOFF_HEADER = 44;
const WOFF_RECORD = 20;

/** The TrueType or OpenType file within a WOFF or WOFF2 file. Any other comes back as it is. */
export async function unpack(file: Uint8Array): Promise<Uint8Array> {
  const signature = String.fromCharCode(...file.subarray(0, 4));
  if (signature !== 'wOFF' && signature !== 'wOF2') return file;
  const unpacker =
    signature === 'wOFF' ? unpackWoff : (await import('woff2-encoder/decompress')).default;
  try {
    checkSize(viewOf(file).getUint32(16));
    return await unpacker(file);
  } catch (error) {
    throw error instanceof EmquadError ? error : damaged('it cannot be decompressed', error);
  }
}

function checkSize(size: number): void {
  if (size <= LARGEST_UNPACKED) return;
  const message = `The font would unpack to ${size} bytes, above the limit of ${LARGEST_UNPACKED}. Add it as a TTF or OTF file`;
  throw new EmquadError('limit-exceeded', message);
}

async function unpackWoff(file: Uint8Array): Promise<Uint8Array> {
  const view = viewOf(file);
  const records = Array.from({ length: view.getUint16(12) }, (_, index) => {
    const record = WOFF_HEADER + index * WOFF_RECORD;
    const [offset, stored, size] = [4, 8, 12].map((field) => view.getUint32(record + field));
    return { tag: tagAt(view, record), bytes: file.subarray(offset, offset + stored), size };
  });
  checkSize(records.reduce((sum, { size }) => sum + size, 0));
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
