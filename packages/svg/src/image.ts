import { EmquadError, type Image } from '@emquad/core';
import { checkChoice, checkFunction, checkInteger, invalid } from '@emquad/core/internal';
import { encode } from 'fast-png';
import type { Definitions } from './definitions.ts';

type ImageFile = NonNullable<Image['file']>;

/** How many bytes are passed as the arguments of one call. */
const BYTES_PER_CALL = 8192;

/** The id of an image, one unit to a pixel. */
export function defineImage(definitions: Definitions, image: Image): string {
  return definitions.remember(image, 'image', () => {
    const width = checkInteger('image.width', image.width, 1, Infinity);
    const height = checkInteger('image.height', image.height, 1, Infinity);
    const { type, bytes } = image.file ? checkFile(image.file) : encodePng(image);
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

function checkFile({ type, bytes }: ImageFile): ImageFile {
  checkChoice('image.file.type', type, ['image/png', 'image/jpeg']);
  if (!ArrayBuffer.isView(bytes)) throw invalid('image.file.bytes', 'a Uint8Array', bytes);
  return { type, bytes };
}

function base64(bytes: Uint8Array): string {
  let binary = '';
  for (let start = 0; start < bytes.length; start += BYTES_PER_CALL) {
    binary += String.fromCharCode(...bytes.subarray(start, start + BYTES_PER_CALL));
  }
  return btoa(binary);
}
