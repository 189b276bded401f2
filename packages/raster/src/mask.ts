import { areaOf, type Box } from './box.ts';
import type { Coverage } from './coverage.ts';

/** A dot keeps its row and its column in a byte each. */
export const LONGEST_MASK_SIDE = 256;

/** How much a glyph covers of each pixel that it touches. */
export interface Mask {
  /** From the glyph's origin to the mask's top left corner. */
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /**
   * One number for each pixel with ink. Most of a glyph's box is empty, and a list lets the
   * painting loop run without a branch that the processor cannot predict.
   */
  readonly dots: Int32Array;
  /** For LCD text: each dot's coverage of its red, green and blue stripe. */
  readonly stripes: Uint8Array | undefined;
}

/** A mask with its top left corner at a pixel. */
export interface PlacedMask {
  readonly mask: Mask;
  readonly x: number;
  readonly y: number;
}

export function rowOf(dot: number): number {
  return dot >> 16;
}

export function columnOf(dot: number): number {
  return (dot >> 8) & 255;
}

/** How much of its pixel a dot covers, from 1 to 255. */
export function shareOf(dot: number): number {
  return dot & 255;
}

/** The pixels that have ink. */
export function findDots({ width, height, shares }: Coverage): Int32Array {
  const dots: number[] = [];
  for (let row = 0, index = 0; row < height; row++) {
    for (let column = 0; column < width; column++, index++) {
      if (shares[index] > 0) dots.push((row << 16) | (column << 8) | shares[index]);
    }
  }
  return new Int32Array(dots);
}

/** The same for a picture with three columns to a pixel. A dot's share is their mean. */
export function findStripedDots({
  width,
  height,
  shares,
}: Coverage): Pick<Mask, 'dots' | 'stripes'> {
  const stripes: number[] = [];
  const means = new Uint8Array(shares.length / 3).map((_, index) => {
    const [red, green, blue] = [shares[3 * index], shares[3 * index + 1], shares[3 * index + 2]];
    if (red + green + blue > 0) stripes.push(red, green, blue);
    return Math.ceil((red + green + blue) / 3);
  });
  const dots = findDots({ width: width / 3, height, shares: means });
  return { dots, stripes: new Uint8Array(stripes) };
}

/** Those dots of a mask at `x`, `y` that fall inside `box`. */
export function dotsInside(dots: Int32Array, x: number, y: number, box: Box): Int32Array {
  return dots.filter((dot) => indexIn(box, x + columnOf(dot), y + rowOf(dot)) >= 0);
}

/** How much the masks together cover of each pixel of `box`. */
export function sumShares(masks: readonly PlacedMask[], box: Box): Uint8ClampedArray {
  const sums = new Uint8ClampedArray(areaOf(box));
  for (const { mask, x, y } of masks) {
    for (const dot of mask.dots) {
      const pixel = indexIn(box, x + columnOf(dot), y + rowOf(dot));
      if (pixel >= 0) sums[pixel] += shareOf(dot);
    }
  }
  return sums;
}

/** The same for LCD masks, with three numbers to a pixel. */
export function sumStripes(masks: readonly PlacedMask[], box: Box): Uint8ClampedArray {
  const sums = new Uint8ClampedArray(3 * areaOf(box));
  for (const { mask, x, y } of masks) {
    const { dots, stripes } = mask;
    for (let index = 0; stripes && index < dots.length; index++) {
      const pixel = indexIn(box, x + columnOf(dots[index]), y + rowOf(dots[index]));
      if (pixel < 0) continue;
      for (let stripe = 0; stripe < 3; stripe++)
        sums[3 * pixel + stripe] += stripes[3 * index + stripe];
    }
  }
  return sums;
}

/** A pixel's place among those of `box`, row by row; -1 if it is outside. */
function indexIn({ left, top, right, bottom }: Box, x: number, y: number): number {
  const isInside = x >= left && x < right && y >= top && y < bottom;
  return isInside ? (y - top) * (right - left) + x - left : -1;
}
