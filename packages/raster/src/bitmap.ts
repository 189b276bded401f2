import type { Color } from '@emquad/core';
import type { Box } from './box.ts';
import { colorBytes } from './context.ts';

/** The share of each pixel that a shape covers, from 0 to 255, in rows from the top. */
export interface Mask {
  /** From the shape's origin to the mask's top left corner. */
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly coverage: Uint8Array;
}

/** A pixel as one number: red in the low byte, alpha in the high, as little-endian RGBA reads. */
export function packColor(color: Color): number {
  const [red, green, blue, alpha] = colorBytes(color);
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}

/** Pixels in RGBA with straight alpha, and the ways to lay more over them. */
export class Bitmap {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray<ArrayBuffer>;
  readonly #pixels: Int32Array;

  constructor(width: number, height: number, background: number) {
    this.width = width;
    this.height = height;
    this.data = new Uint8ClampedArray(4 * width * height);
    this.#pixels = new Int32Array(this.data.buffer);
    if (background >>> 24 !== 0) this.#pixels.fill(background);
  }

  /** Paints a packed colour through a mask whose origin is at `x`, `y`, but only inside `clip`. */
  blendMask(mask: Mask, x: number, y: number, color: number, clip: Box): void {
    const { coverage, width } = mask;
    const pixels = this.#pixels;
    const alpha = color >>> 24;
    const maskLeft = x + mask.left;
    const maskTop = y + mask.top;
    const left = Math.max(maskLeft, clip.left);
    const count = Math.min(maskLeft + width, clip.right) - left;
    const bottom = Math.min(maskTop + mask.height, clip.bottom);
    for (let row = Math.max(maskTop, clip.top); row < bottom; row++) {
      const source = ((row - maskTop) * width + left - maskLeft) | 0;
      const target = (row * this.width + left) | 0;
      for (let column = 0; column < count; column++) {
        const share = coverage[source + column];
        if (share === 0) continue;
        const weight = alpha === 255 ? share : divideBy255(share * alpha);
        pixels[target + column] = over(color, weight, pixels[target + column]);
      }
    }
  }

  /** Lays RGBA pixels over the area `box`, which they fill exactly. */
  blendPixels(data: Uint8ClampedArray, box: Box): void {
    const sources = new Int32Array(data.buffer, data.byteOffset, data.length / 4);
    const pixels = this.#pixels;
    let next = 0;
    for (let row = box.top; row < box.bottom; row++) {
      const end = row * this.width + box.right;
      for (let target = row * this.width + box.left; target < end; target++) {
        const color = sources[next++];
        if (color !== 0) pixels[target] = over(color, color >>> 24, pixels[target]);
      }
    }
  }
}

/** `color`, with `alpha` in place of its own, over `below`. */
function over(color: number, alpha: number, below: number): number {
  if (alpha === 0) return below;
  const belowAlpha = below >>> 24;
  if (belowAlpha === 255) return mix(color, below, alpha) | (255 << 24);
  const total = alpha + divideBy255(belowAlpha * (255 - alpha));
  return mix(color, below, Math.round((255 * alpha) / total)) | (total << 24);
}

/** `weight` parts in 255 of `first`, the rest of `second`. Red and blue share one multiplication. */
function mix(first: number, second: number, weight: number): number {
  const rest = 255 - weight;
  const green = divideBy255(((first >> 8) & 255) * weight + ((second >> 8) & 255) * rest);
  const pair =
    (Math.imul(first & 0xff00ff, weight) + Math.imul(second & 0xff00ff, rest) + 0x800080) | 0;
  return (((pair + ((pair >>> 8) & 0xff00ff)) >>> 8) & 0xff00ff) | (green << 8);
}

/** Rounded, and exact for the product of two bytes. */
function divideBy255(value: number): number {
  return ((value + 128) * 257) >>> 16;
}
