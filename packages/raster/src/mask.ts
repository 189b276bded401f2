import type { Box } from './box.ts';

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

/** The dots in the alpha of RGBA pixels, `width` to a row. */
export function findDots(pixels: Uint8ClampedArray, width: number): Int32Array {
  const dots: number[] = [];
  for (let index = 0; index < pixels.length / 4; index++) {
    const share = pixels[4 * index + 3];
    if (share > 0) dots.push((Math.floor(index / width) << 16) | ((index % width) << 8) | share);
  }
  return new Int32Array(dots);
}

/** Those dots of a mask at `x`, `y` that fall inside `box`. */
export function dotsInside(dots: Int32Array, x: number, y: number, box: Box): Int32Array {
  return dots.filter((dot) => {
    const [column, row] = [x + columnOf(dot), y + rowOf(dot)];
    return column >= box.left && column < box.right && row >= box.top && row < box.bottom;
  });
}
