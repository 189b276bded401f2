/**
 * PDF and SVG hold a JPEG undecoded, so a file that libjpeg would give up on must be refused here,
 * or it would show as a hole in the page. These are the rules of its tables and scan headers.
 */
import { unreadable } from '@emquad/core/internal';

export const BASELINE = 0xc0;
export const PROGRESSIVE = 0xc2;
export const SCAN = 0xda;
const HUFFMAN_TABLES = 0xc4;
const QUANTIZATION_TABLES = 0xdb;
const LINE_COUNT = 0xdc;
const RESTART_INTERVAL = 0xdd;
const COMMENT = 0xfe;

/** Encoders write about ten. Each costs a pass over the whole picture, and may take a few bytes. */
const MOST_SCANS = 100;
const LONGEST_SIDE = 65_500;
const MOST_BLOCKS_IN_A_UNIT = 10;
const LAST_COEFFICIENT = 63;
/** Added to the number of a Huffman table that is for the coefficients after the first. */
const AC = 0x10;

export interface Segment {
  readonly marker: number;
  /** After the marker and the length. */
  readonly body: Uint8Array;
  /** From the marker on, with a scan's coded data. */
  readonly whole: Uint8Array;
}

interface Channel {
  readonly id: number;
  readonly across: number;
  readonly down: number;
  readonly table: number;
}

/** What the segments so far have defined. */
interface Definitions {
  readonly quantization: Set<number>;
  readonly huffman: Set<number>;
  /** Those that a scan may still name: a sequential file has one scan for each. */
  channels: readonly Channel[];
  isProgressive: boolean;
}

export function checkSegments(segments: readonly Segment[]): void {
  if (segments.filter(({ marker }) => marker === SCAN).length > MOST_SCANS) {
    throw unreadable('JPEG', `it has over ${MOST_SCANS} scans`);
  }
  const known: Definitions = {
    quantization: new Set(),
    huffman: new Set(),
    channels: [],
    isProgressive: false,
  };
  for (const segment of segments) {
    if (take(segment, known)) continue;
    throw unreadable(
      'JPEG',
      `its segment FF${segment.marker.toString(16).toUpperCase()} is damaged`,
    );
  }
}

/** Adds what a segment defines, and returns whether it is sound. */
function take({ marker, body, whole }: Segment, known: Definitions): boolean {
  if (whole[2] === 0 && whole[3] < 2) return false;
  if (marker >= BASELINE && marker <= PROGRESSIVE) {
    known.isProgressive = marker === PROGRESSIVE;
    return takeFrame(body, known);
  }
  if (marker === QUANTIZATION_TABLES) return takeQuantization(body, known.quantization);
  if (marker === HUFFMAN_TABLES) return takeHuffman(body, known.huffman);
  if (marker === SCAN) return isScan(body, known) && isCodedData(whole.subarray(4 + body.length));
  if (marker === RESTART_INTERVAL) return body.length === 2;
  return marker >> 4 === 0xe || marker === COMMENT || marker === LINE_COUNT;
}

function takeFrame(body: Uint8Array, known: Definitions): boolean {
  const channels = Array.from({ length: body[5] }, (_, index) => {
    const [id, sampling, table] = body.subarray(6 + 3 * index);
    return { id, across: sampling >> 4, down: sampling & 15, table };
  });
  known.channels = channels;
  const divides = (side: 'across' | 'down'): boolean => {
    const most = Math.max(...channels.map((channel) => channel[side]));
    return most <= 4 && channels.every((channel) => most % channel[side] === 0);
  };
  const fits = [1, 3].every((at) => ((body[at] << 8) | body[at + 1]) <= LONGEST_SIDE);
  return body.length === 6 + 3 * channels.length && fits && divides('across') && divides('down');
}

function takeQuantization(body: Uint8Array, defined: Set<number>): boolean {
  let at = 0;
  for (; at < body.length; at += 1 + 64 * (1 + (body[at] >> 4))) {
    if ((body[at] & ~0x13) !== 0) return false;
    defined.add(body[at] & 15);
  }
  return at === body.length;
}

function takeHuffman(body: Uint8Array, defined: Set<number>): boolean {
  let at = 0;
  while (at < body.length) {
    const table = body[at];
    const counts = body.subarray(at + 1, at + 17);
    const total = counts.reduce((sum, count) => sum + count, 0);
    // The share of all bit strings that the codes take. The one of all ones must stay free.
    const taken = counts.reduce((sum, count, index) => sum + count / 2 ** (index + 1), 0);
    const symbols = body.subarray(at + 17, at + 17 + total);
    if ((table & ~0x13) !== 0 || total > 256 || taken >= 1) return false;
    if (table < AC && symbols.some((bits) => bits > 15)) return false;
    defined.add(table);
    at += 17 + total;
  }
  return at === body.length;
}

function isScan(body: Uint8Array, known: Definitions): boolean {
  const count = body[0];
  if (!(count >= 1 && count <= 4) || body.length !== 4 + 2 * count) return false;
  const [first, last, bits] = body.subarray(-3);
  const [high, low] = [bits >> 4, bits & 15];
  const { isProgressive, huffman } = known;
  if (isProgressive) {
    const isBand =
      first === 0 ? last === 0 : count === 1 && first <= last && last <= LAST_COEFFICIENT;
    if (!isBand || low > 13 || (high !== 0 && low !== high - 1)) return false;
  }
  const unused = [...known.channels];
  let blocks = 0;
  for (let at = 1; at < 2 * count; at += 2) {
    const index = unused.findIndex(({ id }) => id === body[at]);
    if (index < 0) return false;
    const [{ across, down, table }] = unused.splice(index, 1);
    const lacksDc = (!isProgressive || first + high === 0) && !huffman.has(body[at + 1] >> 4);
    const lacksAc = (!isProgressive || first > 0) && !huffman.has(AC + (body[at + 1] & 15));
    if (lacksDc || lacksAc || !known.quantization.has(table)) return false;
    blocks += across * down;
  }
  if (!isProgressive) known.channels = unused;
  return count === 1 || blocks <= MOST_BLOCKS_IN_A_UNIT;
}

/** Whether each FF is escaped, or padding, or starts a restart marker. */
function isCodedData(data: Uint8Array): boolean {
  for (let at = data.indexOf(0xff); at >= 0; at = data.indexOf(0xff, at + 1)) {
    if (data[at + 1] > 0 && data[at + 1] < BASELINE) return false;
  }
  return true;
}
