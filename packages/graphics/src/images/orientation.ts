import type { Image, Matrix } from '@emquad/core';
import { IDENTITY } from '@emquad/core/internal';

const ORIENTATION_TAG = 0x0112;
const LITTLE_ENDIAN = 0x4949;

/** For EXIF's orientations 2 to 8, where a step right and a step down in the file lead. */
const TURNS: Readonly<Record<number, readonly [number, number, number, number]>> = {
  2: [-1, 0, 0, 1],
  3: [-1, 0, 0, -1],
  4: [1, 0, 0, -1],
  5: [0, 1, 1, 0],
  6: [0, 1, -1, 0],
  7: [0, -1, -1, 0],
  8: [0, -1, 1, 0],
};

/** An image as its file has it, with the map from those pixels to the upright ones. */
interface Stored {
  readonly stored: Image;
  readonly toUpright: Matrix;
}

const turnedImages = new WeakMap<Image, Stored>();

/** Lets a turned photograph be drawn through a matrix, so that its file is embedded undecoded. */
export function asStored(image: Image): Stored {
  return turnedImages.get(image) ?? { stored: image, toUpright: IDENTITY };
}

/** The image the right way up, by the EXIF block of its file. */
export function upright(stored: Image, exif: Uint8Array | undefined): Image {
  const turn = exif && TURNS[readOrientation(exif)];
  if (!turn) return stored;
  const [a, b, c, d] = turn;
  const [width, height] = a === 0 ? [stored.height, stored.width] : [stored.width, stored.height];
  const toUpright: Matrix = [a, b, c, d, a + c < 0 ? width : 0, b + d < 0 ? height : 0];
  const image = Object.freeze({
    width,
    height,
    pixels: () => turnPixels(stored, toUpright, width),
  });
  turnedImages.set(image, { stored, toUpright });
  return image;
}

function turnPixels(stored: Image, [a, b, c, d, e, f]: Matrix, width: number): Uint8Array {
  const { buffer, byteOffset, length } = stored.pixels();
  const from = new Uint32Array(buffer, byteOffset, length / 4);
  const to = new Uint32Array(from.length);
  const first = Math.max(e - 1, 0) + Math.max(f - 1, 0) * width;
  for (let y = 0, next = 0; y < stored.height; y++) {
    const row = first + y * (c + d * width);
    for (let x = 0; x < stored.width; x++) to[row + x * (a + b * width)] = from[next++];
  }
  return new Uint8Array(to.buffer);
}

/** Damaged EXIF counts as upright, as it does in browsers. */
function readOrientation(exif: Uint8Array): number {
  if (exif.length < 8) return 1;
  const view = new DataView(exif.buffer, exif.byteOffset, exif.length);
  const little = view.getUint16(0) === LITTLE_ENDIAN;
  const directory = view.getUint32(4, little);
  if (directory + 2 > exif.length) return 1;
  const end = Math.min(directory + 2 + 12 * view.getUint16(directory, little), exif.length);
  for (let at = directory + 2; at + 12 <= end; at += 12) {
    if (view.getUint16(at, little) === ORIENTATION_TAG) return view.getUint16(at + 8, little);
  }
  return 1;
}
