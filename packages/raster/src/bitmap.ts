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
  readonly #background: number;
  /** `#rampColor` on the background at each coverage. Most text lands on nothing else. */
  readonly #ramp = new Int32Array(256);
  #rampColor: number | undefined;

  constructor(width: number, height: number, background: number) {
    this.width = width;
    this.height = height;
    this.data = new Uint8ClampedArray(4 * width * height);
    this.#pixels = new Int32Array(this.data.buffer);
    this.#background = background >>> 24 === 0 ? 0 : background | 0;
    if (this.#background !== 0) this.#pixels.fill(this.#background);
  }

  /** Paints a packed colour through masks, but only inside `box`. */
  blendMasks(masks: readonly PlacedMask[], color: number, box: Box): void {
    if (masks[0]?.mask.stripes) {
      this.#blendStripes(masks, color, box);
      return;
    }
    if (color >>> 24 === 255) {
      this.#prepareRamp(color);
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
        if (color !== 0) pixels[target] = over(color, color >>> 24, pixels[target]);
      }
    }
  }

  #prepareRamp(color: number): void {
    if (color === this.#rampColor) return;
    this.#rampColor = color;
    for (let share = 0; share < 256; share++) {
      this.#ramp[share] = over(color, share, this.#background);
    }
  }

  /** The hottest loop in drawing text. */
  #blendOpaque({ mask, x, y }: PlacedMask, color: number, box: Box): void {
    const { dots } = mask;
    const pixels = this.#pixels;
    const ramp = this.#ramp;
    const background = this.#background;
    const stride = this.width;
    const origin = y * stride + x;
    const isInside =
      x >= box.left && y >= box.top && x + mask.width <= box.right && y + mask.height <= box.bottom;
    const visible = isInside ? dots : dotsInside(dots, x, y, box);
    for (let index = 0; index < visible.length; index++) {
      const dot = visible[index];
      const target = (origin + Math.imul(rowOf(dot), stride) + columnOf(dot)) | 0;
      const below = pixels[target];
      pixels[target] = below === background ? ramp[shareOf(dot)] : over(color, shareOf(dot), below);
    }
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
