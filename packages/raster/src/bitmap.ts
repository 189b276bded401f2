import type { Color } from '@emquad/core';
import { type Box, roundOut } from './box.ts';
import { colorBytes } from './context.ts';
import {
  columnOf,
  dotsInside,
  type PlacedMask,
  rowOf,
  shareOf,
  sumShares,
  sumStripes,
} from './mask.ts';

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
  /** `#rampColor` on `#ground` at each coverage. Most text lands on one flat colour. */
  readonly #ramp = new Int32Array(256);
  #rampColor: number | undefined;
  #ground = 0;

  constructor(width: number, height: number, background: number) {
    this.width = width;
    this.height = height;
    this.data = new Uint8ClampedArray(4 * width * height);
    this.#pixels = new Int32Array(this.data.buffer);
    if (background >>> 24 !== 0) this.#pixels.fill(background);
  }

  /** Paints a packed colour through masks, but only inside `box`. */
  blendMasks(masks: readonly PlacedMask[], color: number, box: Box): void {
    if (masks[0]?.mask.stripes) {
      this.#blendStripes(masks, color, box);
      return;
    }
    if (color >>> 24 === 255) {
      this.#prepareRamp(color, box);
      for (const mask of masks) this.#blendOpaque(mask, color, box);
      return;
    }
    // Translucent masks are added up first, so that they are no darker where they overlap.
    this.#blendCoverage(sumShares(masks, box), color, box);
  }

  /** Paints a packed colour over `box`. Pixels that its edges cut are painted in proportion. */
  blendBox(box: Box, color: number): void {
    const { left, top, right, bottom } = roundOut(box);
    const pixels = this.#pixels;
    for (let y = top; y < bottom; y++) {
      const rowAlpha = (color >>> 24) * (Math.min(y + 1, box.bottom) - Math.max(y, box.top));
      const start = y * this.width;
      const blend = (x: number): void => {
        const share = Math.min(x + 1, box.right) - Math.max(x, box.left);
        pixels[start + x] = over(color, Math.round(rowAlpha * share), pixels[start + x]);
      };
      if (rowAlpha === 255 && right - left > 2) {
        blend(left);
        pixels.fill(color, start + left + 1, start + right - 1);
        blend(right - 1);
      } else {
        for (let x = left; x < right; x++) blend(x);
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
        if (color >>> 24 === 255) pixels[target] = color;
        else if (color !== 0) pixels[target] = over(color, color >>> 24, pixels[target]);
      }
    }
  }

  /** Two corners of `box` that agree tell the ground. A wrong guess only costs time. */
  #prepareRamp(color: number, { left, top, right, bottom }: Box): void {
    const corner = this.#pixels[top * this.width + left];
    const isFlat = corner === this.#pixels[(bottom - 1) * this.width + right - 1];
    const ground = isFlat ? corner : this.#ground;
    if (color === this.#rampColor && ground === this.#ground) return;
    this.#rampColor = color;
    this.#ground = ground;
    for (let share = 0; share < 256; share++) this.#ramp[share] = over(color, share, ground);
  }

  #blendOpaque({ mask, x, y }: PlacedMask, color: number, box: Box): void {
    const pixels = this.#pixels;
    const origin = y * this.width + x;
    const isInside =
      x >= box.left && y >= box.top && x + mask.width <= box.right && y + mask.height <= box.bottom;
    const dots = isInside ? mask.dots : dotsInside(mask.dots, x, y, box);
    for (let index = this.#paintGround(dots, 0, origin); index < dots.length; ) {
      const dot = dots[index];
      const target = origin + rowOf(dot) * this.width + columnOf(dot);
      pixels[target] = over(color, shareOf(dot), pixels[target]);
      index = this.#paintGround(dots, index + 1, origin);
    }
  }

  /**
   * Paints dots from `start` on, up to the first that is not on bare ground, and returns its index.
   * This is the hottest loop in drawing text, and with blending kept out it fits in registers.
   */
  #paintGround(dots: Int32Array, start: number, origin: number): number {
    const pixels = this.#pixels;
    const ramp = this.#ramp;
    const ground = this.#ground | 0;
    const stride = this.width | 0;
    const { length } = dots;
    for (let index = start | 0; index < length; index++) {
      const dot = dots[index];
      const target = (origin + Math.imul(dot >> 16, stride) + ((dot >> 8) & 255)) | 0;
      if (pixels[target] !== ground) return index;
      pixels[target] = ramp[dot & 255];
    }
    return length;
  }

  /** Stripes have one alpha to share, so on a pixel that is not opaque they are averaged. */
  #blendStripes(masks: readonly PlacedMask[], color: number, box: Box): void {
    const coverage = sumStripes(masks, box);
    const pixels = this.#pixels;
    const alphaAt = (stripe: number): number => divideBy255(coverage[stripe] * (color >>> 24));
    let next = 0;
    for (let row = box.top; row < box.bottom; row++) {
      const end = row * this.width + box.right;
      for (let target = row * this.width + box.left; target < end; target++, next += 3) {
        const red = alphaAt(next);
        const green = alphaAt(next + 1);
        const blue = alphaAt(next + 2);
        if (red + green + blue === 0) continue;
        const below = pixels[target];
        pixels[target] =
          below >>> 24 === 255
            ? (mix(color, below, red) & 0xff) |
              (mix(color, below, green) & 0xff00) |
              (mix(color, below, blue) & 0xff0000) |
              (255 << 24)
            : over(color, Math.ceil((red + green + blue) / 3), below);
      }
    }
  }

  #blendCoverage(coverage: Uint8ClampedArray, color: number, box: Box): void {
    const pixels = this.#pixels;
    let next = 0;
    for (let row = box.top; row < box.bottom; row++) {
      const end = row * this.width + box.right;
      for (let target = row * this.width + box.left; target < end; target++) {
        const share = coverage[next++];
        if (share === 0) continue;
        pixels[target] = over(color, divideBy255(share * (color >>> 24)), pixels[target]);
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
