import { EmquadError, type Image } from '@emquad/core';
import { checkChoice, checkFunction, checkInteger, invalid } from '@emquad/core/internal';
import { encode } from 'fast-png';
import type { Definitions } from './definitions.ts';

type ImageFile = NonNullable<Image['file']>;

/** How many bytes are passed as the arguments of one call. */
const BYTES_PER_CALL = 8192;
const JPEG_EXIF = 0xe1;
const JPEG_SCAN = 0xda;

/** The id of an image, one unit to a pixel. */
export function defineImage(definitions: Definitions, image: Image): string {
  return definitions.remember(image, 'image', () => {
    const width = checkInteger('image.width', image.width, 1, Infinity);
    const height = checkInteger('image.height', image.height, 1, Infinity);
    const { type, bytes } = image.file ? withoutExif(image.file) : encodePng(image);
    return definitions.add('image', {
      width,
      height,
      href: `data:${type};base64,${base64(bytes)}`,
    });
  });
}

function encodePng(image: Image): ImageFile {
  const { width, height } = image;
  checkFunction('image.pixels', image.pixels);
  const data = image.pixels();
  if (data?.length !== width * height * 4) {
    throw new EmquadError(
      'invalid-image',
      `image.pixels() gave ${data?.length} bytes; ${width} by ${height} pixels of RGBA take ` +
        `${width * height * 4}`,
    );
  }
  return { type: 'image/png', bytes: encode({ width, height, data }) };
}

/** Browsers turn a picture as its EXIF says, but the caller's matrix has done that already. */
function withoutExif({ type, bytes }: ImageFile): ImageFile {
  checkChoice('image.file.type', type, ['image/png', 'image/jpeg']);
  if (!ArrayBuffer.isView(bytes)) throw invalid('image.file.bytes', 'a Uint8Array', bytes);
  const exif = type === 'image/png' ? findPngExif(bytes) : findJpegExif(bytes);
  if (!exif) return { type, bytes };
  const [before, after] = [bytes.subarray(0, exif.start), bytes.subarray(exif.end)];
  const rest = new Uint8Array(before.length + after.length);
  rest.set(before);
  rest.set(after, before.length);
  return { type, bytes: rest };
}

interface ByteRange {
  readonly start: number;
  readonly end: number;
}

function findPngExif(bytes: Uint8Array): ByteRange | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let start = 8; start + 12 <= bytes.length; ) {
    const end = start + 12 + view.getUint32(start);
    if (latin1(bytes, start + 4, 4) === 'eXIf') return { start, end };
    start = end;
  }
  return undefined;
}

function findJpegExif(bytes: Uint8Array): ByteRange | undefined {
  for (let start = 2; bytes[start] === 0xff && bytes[start + 1] !== JPEG_SCAN; ) {
    const marker = bytes[start + 1];
    // Any number of 0xff bytes may come before a marker.
    const end = start + (marker === 0xff ? 1 : 2 + ((bytes[start + 2] << 8) | bytes[start + 3]));
    if (marker === JPEG_EXIF && latin1(bytes, start + 4, 4) === 'Exif') return { start, end };
    start = end;
  }
  return undefined;
}

function base64(bytes: Uint8Array): string {
  let binary = '';
  for (let start = 0; start < bytes.length; start += BYTES_PER_CALL) {
    binary += latin1(bytes, start, BYTES_PER_CALL);
  }
  return btoa(binary);
}

function latin1(bytes: Uint8Array, start: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(start, start + length));
}
