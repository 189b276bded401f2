import { crc32 } from 'node:zlib';
import { EmquadError } from '@emquad/core';
import { checkChoice, checkInteger, checkObject, invalid } from '@emquad/core/internal';
import { Bitmap } from './bitmap.ts';
import { compress } from './skia.ts';

/** A kind of image file. */
export type ImageFormat = 'png' | 'jpeg' | 'webp';

/** How to compress an image. */
export interface EncodeOptions {
  /** For JPEG and WebP: a whole number from 1 to 100. Default 90. WebP is lossless at 100. */
  readonly quality?: number | undefined;
}

const OPAQUE_WHITE = 0xffffffff;
const LONGEST_WEBP_SIDE = 16_383;
const METRES_PER_INCH = 0.0254;
/** The length of a PNG's signature and header chunk. */
const PNG_HEADER_END = 33;
/** Where the JFIF segment, which opens a JPEG, has its unit and its two densities. */
const JFIF_DENSITY = 13;

export async function encodeBitmap(
  bitmap: Bitmap,
  dpi: number,
  format: ImageFormat,
  options: EncodeOptions,
): Promise<Uint8Array> {
  checkChoice('format', format, ['png', 'jpeg', 'webp']);
  const { quality = 90 } = checkObject('options', options);
  if (format === 'png' && options.quality !== undefined) {
    throw invalid('quality', 'left out for PNG, which is lossless', quality);
  }
  checkInteger('quality', quality, 1, 100);
  if (format === 'png') return pngWithDpi(await compress(bitmap, format, quality), dpi);
  if (format === 'jpeg') return jpegWithDpi(await compress(onWhite(bitmap), format, quality), dpi);
  if (Math.max(bitmap.width, bitmap.height) > LONGEST_WEBP_SIDE) {
    throw new EmquadError(
      'limit-exceeded',
      `WebP holds ${LONGEST_WEBP_SIDE} pixels a side, not ${bitmap.width} by ${bitmap.height}; ` +
        'use PNG or JPEG',
    );
  }
  return new Uint8Array(await compress(bitmap, format, quality));
}

/** JPEG has no alpha, and an encoder left to itself puts black behind. */
function onWhite({ width, height, data }: Bitmap): Bitmap {
  const opaque = new Bitmap(width, height, OPAQUE_WHITE);
  opaque.blendPixels(data, { left: 0, top: 0, right: width, bottom: height });
  return opaque;
}

function pngWithDpi(png: Uint8Array, dpi: number): Uint8Array {
  const perMetre = wholeDensity(dpi / METRES_PER_INCH, 2 ** 31 - 1);
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9, 0);
  chunk.write('pHYs', 4);
  chunk.writeUInt32BE(perMetre, 8);
  chunk.writeUInt32BE(perMetre, 12);
  chunk.writeUInt8(1, 16);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  const parts = [png.subarray(0, PNG_HEADER_END), chunk, png.subarray(PNG_HEADER_END)];
  return new Uint8Array(Buffer.concat(parts));
}

function jpegWithDpi(jpeg: Uint8Array, dpi: number): Uint8Array {
  const bytes = new Uint8Array(jpeg);
  const density = new DataView(bytes.buffer, JFIF_DENSITY);
  density.setUint8(0, 1);
  density.setUint16(1, wholeDensity(dpi, 0xffff));
  density.setUint16(3, wholeDensity(dpi, 0xffff));
  return bytes;
}

function wholeDensity(density: number, most: number): number {
  return Math.min(Math.max(Math.round(density), 1), most);
}
