import { EmquadError, type Image } from '@emquad/core';
import { checkFunction, checkInteger, checkLimit, checkObject } from '@emquad/core/internal';

/** Skia and browsers agree on canvases up to this side and this area, which takes 1 GiB. */
const LONGEST_SIDE = 32_767;
const MOST_PIXELS = 2 ** 28;

/** Refuses a bitmap that no canvas could hold, or that is over the caller's limit. */
export function checkBitmapSize(width: number, height: number, maxPixels = 100_000_000): void {
  checkPixelSize('A bitmap', width, height);
  if (width * height <= checkLimit('maxPixels', maxPixels)) return;
  const message = `A bitmap of ${width} by ${height} pixels is over the limit of ${maxPixels}; use a smaller size or resolution, or raise maxPixels`;
  throw new EmquadError('limit-exceeded', message);
}

function checkPixelSize(name: string, width: number, height: number): void {
  if (Math.max(width, height) <= LONGEST_SIDE && width * height <= MOST_PIXELS) return;
  throw new EmquadError(
    'limit-exceeded',
    `${name} of ${width} by ${height} pixels is too large; use a smaller size or resolution, ` +
      `up to ${LONGEST_SIDE} pixels a side and ${MOST_PIXELS} in all`,
  );
}

/** An image's pixels, which must be as many as it says. */
export function readImage(image: Image): Uint8Array {
  const width = checkInteger('image.width', checkObject('image', image).width, 1, Infinity);
  const height = checkInteger('image.height', image.height, 1, Infinity);
  checkPixelSize('An image', width, height);
  checkFunction('image.pixels', image.pixels);
  const pixels = image.pixels();
  if (pixels?.length === width * height * 4) return pixels;
  throw new EmquadError(
    'invalid-image',
    `An image of ${width} by ${height} pixels needs ${width * height * 4} bytes of RGBA; ` +
      `got ${pixels?.length}`,
  );
}
