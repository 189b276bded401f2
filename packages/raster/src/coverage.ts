import type { Size } from '@emquad/core';

/** How much ink each pixel has, from 0 to 255, in rows from the top. */
export interface Coverage {
  readonly width: number;
  readonly height: number;
  readonly shares: Uint8Array;
}

const HALF = 128;
/** A stroke narrower than this share of a pixel may vanish; a pixel with less counts as empty. */
const FAINT = 48;
/** Weights in 256ths that spread a stripe's light over its neighbours, to calm colour fringes. */
const LCD_FILTER = [8, 77, 86, 77, 8];

/** The alpha of RGBA pixels. */
export function coverageOf({
  width,
  height,
  data,
}: Size & { readonly data: ArrayLike<number> }): Coverage {
  const shares = new Uint8Array(width * height);
  for (let index = 0; index < shares.length; index++) shares[index] = data[4 * index + 3];
  return { width, height, shares };
}

/** All or nothing: pixels that are half covered, and the darkest across a stroke too thin for that. */
export function toOneBit({ width, height, shares }: Coverage): Coverage {
  const at = (x: number, y: number): number =>
    x < 0 || x >= width ? 0 : (shares[y * width + x] ?? 0);
  /** Whether a pixel is the darkest of the one or two that a thin stroke has in one direction. */
  const isRidge = (x: number, y: number, dx: number, dy: number): boolean => {
    const [before, share, after] = [at(x - dx, y - dy), at(x, y), at(x + dx, y + dy)];
    if (share <= before || share < after || before + share + after < FAINT) return false;
    // Ink that goes on is the side of a stem, and not a stroke that is crossed.
    const step = before > after ? -2 : 2;
    const goesOn = Math.max(before, after) >= FAINT && at(x + step * dx, y + step * dy) >= FAINT;
    if (goesOn || Math.min(before, after) >= FAINT) return false;
    // Nor is it one where solid ink on one side fades into nothing on the other.
    const sideAt = (way: number): number =>
      Math.max(...[-1, 0, 1].map((turn) => at(x + way * dy + turn * dx, y + way * dx + turn * dy)));
    const sides = [sideAt(-1), sideAt(1)];
    return Math.max(...sides) < HALF || Math.min(...sides) >= FAINT;
  };
  const bits = new Uint8Array(shares.length);
  for (let y = 0, index = 0; y < height; y++) {
    for (let x = 0; x < width; x++, index++) {
      const share = shares[index];
      if (share === 0) continue;
      if (share >= HALF || isRidge(x, y, 1, 0) || isRidge(x, y, 0, 1)) bits[index] = 255;
    }
  }
  return { width, height, shares: bits };
}

/** Blurs each row of a picture that has three columns to a pixel: red, green and blue. */
export function filterStripes({ width, height, shares }: Coverage): Coverage {
  const filtered = new Uint8Array(shares.length);
  for (let index = 0; index < shares.length; index++) {
    const x = index % width;
    let sum = 128;
    for (let step = Math.max(-2, -x); step <= Math.min(2, width - 1 - x); step++) {
      sum += LCD_FILTER[step + 2] * shares[index + step];
    }
    filtered[index] = sum >> 8;
  }
  return { width, height, shares: filtered };
}
