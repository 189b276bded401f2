import { concatenate, unreadable } from '../image-file.ts';

const SIGNATURE_LENGTH = 8;
const PICTURE_CHUNKS = ['IHDR', 'PLTE', 'tRNS', 'IDAT', 'IEND'];
const INDEXED = 3;
/** Enough for 2 GB in libpng's chunks of 8 KB. An empty one costs far more than its 12 bytes. */
const MOST_CHUNKS = 2 ** 18;

/** For each colour type, its number of channels and the depths that they may have. */
const COLOR_TYPES: Readonly<Record<number, { channels: number; depths: number[] }>> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  3: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** A PNG file whose structure has been read, but none of its pixels. */
export interface Png {
  /** A copy without the orientation and colour profile, which only some viewers would apply. */
  readonly bytes: Uint8Array;
  readonly exif: Uint8Array | undefined;
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly channels: number;
  readonly interlaced: boolean;
  /** Only where the pixels are indices into it. */
  readonly palette: Uint8Array | undefined;
  /** The alpha of each palette entry, or else the one colour that is transparent. */
  readonly transparency: Uint8Array | undefined;
  readonly compressed: readonly Uint8Array[];
}

interface Chunk {
  readonly name: string;
  readonly body: Uint8Array;
  readonly whole: Uint8Array;
}

export function readPng(source: Uint8Array): Png {
  const chunks = readChunks(source);
  const kept = chunks.filter(({ name }) => PICTURE_CHUNKS.includes(name));
  const damaged = kept.find(({ whole }) => !hasRightChecksum(whole));
  if (damaged) throw unreadable('PNG', `its ${damaged.name} chunk is damaged`);
  const signature = source.subarray(0, SIGNATURE_LENGTH);
  const bytes = concatenate([signature, ...kept.map(({ whole }) => whole)]);
  const exif = chunks.find(({ name }) => name === 'eXIf')?.body;
  return { ...describe(readChunks(bytes)), bytes, exif: exif && new Uint8Array(exif) };
}

function describe(chunks: readonly Chunk[]): Omit<Png, 'bytes' | 'exif'> {
  const find = (name: string): Uint8Array | undefined =>
    chunks.find((chunk) => chunk.name === name)?.body;
  const header = chunks[0].body;
  if (chunks[0].name !== 'IHDR' || header.length !== 13)
    throw unreadable('PNG', 'it has no header');
  const [width, height] = [readUint32(header, 0), readUint32(header, 4)];
  const [depth, colorType, compression, filtering, interlacing] = header.subarray(8);
  if (width === 0 || height === 0) throw unreadable('PNG', `its size is ${width} by ${height}`);
  if (!COLOR_TYPES[colorType]?.depths.includes(depth)) {
    throw unreadable('PNG', `there is no colour type ${colorType} of ${depth} bits`);
  }
  if (compression !== 0 || filtering !== 0 || interlacing > 1) {
    throw unreadable('PNG', 'it is compressed, filtered or interlaced in an unknown way');
  }
  const palette = colorType === INDEXED ? find('PLTE') : undefined;
  if (colorType === INDEXED && !palette) throw unreadable('PNG', 'its palette is missing');
  const compressed = chunks.filter(({ name }) => name === 'IDAT').map(({ body }) => body);
  if (compressed.length === 0) throw unreadable('PNG', 'it holds no pixels');
  const { channels } = COLOR_TYPES[colorType];
  const [interlaced, transparency] = [interlacing === 1, find('tRNS')];
  return { width, height, depth, channels, interlaced, palette, transparency, compressed };
}

function readChunks(bytes: Uint8Array): Chunk[] {
  const chunks: Chunk[] = [];
  for (let at = SIGNATURE_LENGTH; chunks.at(-1)?.name !== 'IEND'; ) {
    const end = at + 12 + readUint32(bytes, at);
    if (end > bytes.length) throw unreadable('PNG', `it is cut short after ${bytes.length} bytes`);
    if (chunks.length === MOST_CHUNKS) throw unreadable('PNG', `it has over ${MOST_CHUNKS} chunks`);
    const name = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    chunks.push({ name, body: bytes.subarray(at + 8, end - 4), whole: bytes.subarray(at, end) });
    at = end;
  }
  return chunks;
}

function hasRightChecksum(chunk: Uint8Array): boolean {
  const end = chunk.length - 4;
  let crc = -1;
  for (let at = 4; at < end; at++) crc = CRC_TABLE[(crc ^ chunk[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0 === readUint32(chunk, end);
}

function readUint32(bytes: Uint8Array, at: number): number {
  return ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) >>> 0;
}
