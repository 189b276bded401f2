import { EmquadError, type Image } from '@emquad/core';
import { checkObject, checkPositive, invalid } from '@emquad/core/internal';
import { hasText, type ImageFile, unreadable } from './image-file.ts';
import { readJpeg } from './jpeg.ts';
import { upright } from './orientation.ts';
import { readPng } from './png.ts';

/**
 * Deflate packs at most 1,032 bytes of 1-bit pixels into one, and JPEG spends at least a bit on a
 * block of 64. A header that claims more is wrong, and must not cost the memory that it names.
 */
const MOST_PIXELS_PER_BYTE = { PNG: 1032 * 8, JPEG: 64 * 8 };

/** Limits on what `loadImage` takes. */
export interface LoadImageOptions {
  /** A larger image is refused from its header alone. Default 100 million. */
  readonly maxPixels?: number | undefined;
}

/** Reads a PNG or JPEG file, turned as its EXIF says. Pixels are decoded when first needed. */
export async function loadImage(
  bytes: Uint8Array | ArrayBuffer,
  options: LoadImageOptions = {},
): Promise<Image> {
  const { maxPixels = 100_000_000 } = checkObject('options', options);
  checkPositive('maxPixels', maxPixels);
  const file = readFile(toBytes(bytes));
  const { width, height, type } = file;
  if (width * height > maxPixels) {
    const message = `An image of ${width} by ${height} pixels is over the limit of ${maxPixels}; scale it down or raise maxPixels`;
    throw new EmquadError('limit-exceeded', message);
  }
  const format = type === 'image/png' ? 'PNG' : 'JPEG';
  if (width * height > MOST_PIXELS_PER_BYTE[format] * file.bytes.length) {
    throw unreadable(format, `${file.bytes.length} bytes cannot hold ${width} by ${height} pixels`);
  }
  const exif = file.exif && new Uint8Array(file.exif);
  const decode = await file.loadDecoder();
  let decoded: Uint8Array | undefined;
  const pixels = (): Uint8Array => {
    try {
      decoded ??= decode();
      return decoded.slice();
    } catch (cause) {
      if (cause instanceof EmquadError) throw cause;
      const fault = `its pixels do not decode (${(cause as Error).message})`;
      throw unreadable(format, fault, cause);
    }
  };
  return upright(Object.freeze({ width, height, file: { type, bytes: file.bytes }, pixels }), exif);
}

function toBytes(bytes: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(bytes)) {
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }
  if (bytes instanceof ArrayBuffer) return new Uint8Array(bytes);
  throw invalid('bytes', "a file's contents, as a Uint8Array or an ArrayBuffer", bytes);
}

function readFile(bytes: Uint8Array): ImageFile {
  if (hasText(bytes, 0, '\x89PNG\r\n\x1a\n')) return readPng(bytes);
  if (hasText(bytes, 0, '\xff\xd8\xff')) return readJpeg(bytes);
  const start = String.fromCharCode(...bytes.subarray(0, 12)).replace(/[^ -~]/g, '.');
  const found = bytes.length === 0 ? 'is empty' : `starts with "${start}"`;
  const message = `An image must be a PNG or JPEG file, and this one ${found}; convert it first`;
  throw new EmquadError('invalid-image', message);
}
