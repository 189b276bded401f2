import { EmquadError, type Image } from '@emquad/core';
import { checkLimit, checkObject, invalid, unreadable } from '@emquad/core/internal';
import { hasText, type ImageFile } from './image-file.ts';
import { readJpeg } from './jpeg.ts';
import { upright } from './orientation.ts';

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
  checkLimit('maxPixels', maxPixels);
  const file = await readFile(toBytes(bytes));
  const { width, height, type } = file;
  if (width * height > maxPixels) {
    const message = `An image of ${width} by ${height} pixels is over the limit of ${maxPixels}; scale it down or raise maxPixels`;
    throw new EmquadError('limit-exceeded', message);
  }
  const format = type === 'image/png' ? 'PNG' : 'JPEG';
  if (width * height > MOST_PIXELS_PER_BYTE[format] * file.bytes.length) {
    throw unreadable(format, `${file.bytes.length} bytes cannot hold ${width} by ${height} pixels`);
  }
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
  return upright(
    Object.freeze({ width, height, file: { type, bytes: file.bytes }, pixels }),
    file.exif,
  );
}

function toBytes(bytes: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(bytes)) {
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }
  if (bytes instanceof ArrayBuffer) return new Uint8Array(bytes);
  throw invalid('bytes', "a file's contents, as a Uint8Array or an ArrayBuffer", bytes);
}

async function readFile(bytes: Uint8Array): Promise<ImageFile> {
  // Copied before the first wait, during which the caller may reuse the buffer.
  if (hasText(bytes, 0, '\x89PNG\r\n\x1a\n')) return readPngFile(new Uint8Array(bytes));
  if (hasText(bytes, 0, '\xff\xd8\xff')) return readJpeg(bytes);
  const start = String.fromCharCode(...bytes.subarray(0, 12)).replace(/[^ -~]/g, '.');
  const found = bytes.length === 0 ? 'is empty' : `starts with "${start}"`;
  const message = `An image must be a PNG or JPEG file, and this one ${found}; convert it first`;
  throw new EmquadError('invalid-image', message);
}

async function readPngFile(source: Uint8Array): Promise<ImageFile> {
  const { decodePng, readPng } = await import('@emquad/core/internal/png');
  const png = readPng(source);
  const { width, height, bytes, exif } = png;
  const loadDecoder = async (): Promise<() => Uint8Array> => () => decodePng(png);
  return { type: 'image/png', width, height, bytes, exif, loadDecoder };
}
