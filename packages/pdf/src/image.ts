import { EmquadError, type Image } from '@emquad/core';
import { checkFunction, checkInteger } from '@emquad/core/internal';
import type { PDFObject } from 'pdf-lib';
import type { Entries, ObjectStore } from './objects.ts';

const COLOR_SPACES: Record<number, string> = { 1: 'DeviceGray', 3: 'DeviceRGB', 4: 'DeviceCMYK' };
const JPEG_BASELINE = 0xc0;
const JPEG_PROGRESSIVE = 0xc2;
const JPEG_SCAN = 0xda;
const JPEG_ADOBE = 0xee;
const PNG_FILTER_UP = 2;

/** An image XObject: a JPEG as it is, anything else without loss. */
export function imageObject(store: ObjectStore, image: Image, smooth: boolean): PDFObject {
  const entries = {
    Type: 'XObject',
    Subtype: 'Image',
    Width: checkInteger("an image's width", image.width, 1, Infinity),
    Height: checkInteger("an image's height", image.height, 1, Infinity),
    BitsPerComponent: 8,
    Interpolate: smooth,
  };
  if (image.file?.type === 'image/jpeg') {
    const jpeg = describeJpeg(image.file.bytes);
    if (jpeg) return store.rawStream(new Uint8Array(image.file.bytes), { ...entries, ...jpeg });
  }
  checkFunction('image.pixels', image.pixels);
  const pixels = image.pixels();
  if (pixels?.length !== 4 * image.width * image.height) {
    const size = `${image.width} by ${image.height}`;
    const message = `An image of ${size} needs four bytes for each pixel; got ${pixels?.length} bytes`;
    throw new EmquadError('invalid-image', message);
  }
  const plane = (first: number, count: number, more?: Entries): PDFObject =>
    store.stream(filteredRows(pixels, image.width, first, count), {
      ...entries,
      ...more,
      ColorSpace: COLOR_SPACES[count],
      DecodeParms: { Predictor: 10 + PNG_FILTER_UP, Colors: count, Columns: image.width },
    });
  let opaque = true;
  let grey = true;
  for (let at = 0; at < pixels.length; at += 4) {
    grey &&= pixels[at] === pixels[at + 1] && pixels[at] === pixels[at + 2];
    opaque &&= pixels[at + 3] === 255;
  }
  return plane(0, grey ? 1 : 3, { SMask: opaque ? undefined : store.put(plane(3, 1)) });
}

/** Some channels of each pixel, less the pixel above, which compresses far better. */
function filteredRows(pixels: Uint8Array, width: number, first: number, count: number): Uint8Array {
  const stride = 4 * width;
  const rows = new Uint8Array((pixels.length / stride) * (1 + count * width));
  let next = 0;
  for (let pixel = 0; pixel < pixels.length; pixel += 4) {
    if (pixel % stride === 0) rows[next++] = PNG_FILTER_UP;
    for (let at = pixel + first; at < pixel + first + count; at++) {
      rows[next++] = pixels[at] - (at < stride ? 0 : pixels[at - stride]);
    }
  }
  return rows;
}

/** How to read a JPEG, or `undefined` when it is of a kind that PDF does not take. */
function describeJpeg(bytes: Uint8Array): Entries | undefined {
  let components = 0;
  let adobe = false;
  let at = 2;
  while (bytes[at] === 0xff && bytes[at + 1] !== JPEG_SCAN) {
    const marker = bytes[at + 1];
    const isFrame = marker >= JPEG_BASELINE && marker <= JPEG_PROGRESSIVE;
    if (isFrame && bytes[at + 4] === 8) components = bytes[at + 9];
    adobe ||= marker === JPEG_ADOBE;
    at += marker === 0xff ? 1 : 2 + ((bytes[at + 2] << 8) | bytes[at + 3]);
  }
  if (!COLOR_SPACES[components]) return undefined;
  // Adobe's programs store CMYK inverted.
  const Decode = components === 4 && adobe ? [1, 0, 1, 0, 1, 0, 1, 0] : undefined;
  return { Filter: 'DCTDecode', ColorSpace: COLOR_SPACES[components], Decode };
}
