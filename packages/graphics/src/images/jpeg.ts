import { concatenate, unreadable } from '@emquad/core/internal';
import { hasText, type ImageFile } from './image-file.ts';
import { BASELINE, checkSegments, PROGRESSIVE, SCAN, type Segment } from './jpeg-check.ts';

const END = 0xd9;
const EXIF = 0xe1;
const PROFILE = 0xe2;
const ADOBE = 0xee;
/** Frames that are lossless, hierarchical or arithmetic-coded, which PDF and browsers lack too. */
const RARE_FRAMES = [0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];
/** Room for 250 MB of metadata. An empty segment costs far more than its four bytes. */
const MOST_SEGMENTS = 4096;

export function readJpeg(source: Uint8Array): ImageFile {
  const segments = readSegments(source);
  const find = (marker: number, text: string): Uint8Array | undefined =>
    segments.find((one) => one.marker === marker && hasText(one.body, 0, text))?.body;
  const frame = readFrame(segments);
  const adobe = find(ADOBE, 'Adobe');
  if (frame.channels.length === 4 && !adobe) {
    throw unreadable(
      'JPEG',
      "it has four channels, but not Adobe's marker that says what they are",
    );
  }
  const isRgb = adobe ? adobe[11] === 0 : String.fromCharCode(...frame.channels) === 'RGB';
  const kept = segments.filter(({ marker }) => marker !== EXIF && marker !== PROFILE);
  const bytes = concatenate([
    Uint8Array.of(0xff, 0xd8),
    ...kept.map(({ whole }) => whole),
    Uint8Array.of(0xff, END),
  ]);
  const exif = find(EXIF, 'Exif\0\0');
  return {
    type: 'image/jpeg',
    width: frame.width,
    height: frame.height,
    bytes,
    exif: exif?.slice(6),
    loadDecoder: () => loadDecoder(bytes, !isRgb),
  };
}

async function loadDecoder(bytes: Uint8Array, colorTransform: boolean): Promise<() => Uint8Array> {
  const { default: jpeg } = await import('jpeg-js');
  // The caller's limit on pixels stands in for the library's own.
  const limits = { maxResolutionInMP: Infinity, maxMemoryUsageInMB: Infinity };
  return () => jpeg.decode(bytes, { useTArray: true, colorTransform, ...limits }).data;
}

function readFrame(segments: Segment[]): { width: number; height: number; channels: number[] } {
  if (segments.some(({ marker }) => RARE_FRAMES.includes(marker))) {
    throw unreadable('JPEG', 'it is lossless, hierarchical or arithmetic-coded');
  }
  const frames = segments.filter(({ marker }) => marker >= BASELINE && marker <= PROGRESSIVE);
  if (frames.length !== 1 || !segments.some(({ marker }) => marker === SCAN)) {
    throw unreadable('JPEG', 'it does not hold exactly one picture');
  }
  const { body } = frames[0];
  const [height, width] = [(body[1] << 8) | body[2], (body[3] << 8) | body[4]];
  const [depth, count] = [body[0], body[5]];
  if (depth !== 8) throw unreadable('JPEG', `it has ${depth} bits to a sample instead of 8`);
  if (![1, 3, 4].includes(count)) throw unreadable('JPEG', `it has ${count} channels`);
  if (width === 0 || height === 0) throw unreadable('JPEG', `its size is ${width} by ${height}`);
  checkSegments(segments);
  return { width, height, channels: Array.from({ length: count }, (_, at) => body[6 + 3 * at]) };
}

function readSegments(bytes: Uint8Array): Segment[] {
  const segments: Segment[] = [];
  for (let at = nextMarker(bytes, 2); bytes[at + 1] !== END; ) {
    if (segments.length === MOST_SEGMENTS)
      throw unreadable('JPEG', `it has over ${MOST_SEGMENTS} segments`);
    const marker = bytes[at + 1];
    const end = at + 2 + Math.max((bytes[at + 2] << 8) | bytes[at + 3], 2);
    const next = nextMarker(bytes, end);
    const whole = bytes.subarray(at, marker === SCAN ? next : end);
    segments.push({ marker, body: bytes.subarray(at + 4, end), whole });
    at = next;
  }
  return segments;
}

/** Passes over coded data, with its escaped bytes and restart markers, and over padding. */
function nextMarker(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(0xff, from); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const code = bytes[at + 1];
    if (code >= BASELINE && code < 0xff && (code < 0xd0 || code > 0xd7)) return at;
  }
  throw unreadable('JPEG', `it is cut short after ${bytes.length} bytes`);
}
