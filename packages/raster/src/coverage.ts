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
export function coverageOf({ width, height, data }: ImageData): Coverage {
  const shares = new Uint8Array(width * height);
  for (let index = 0; index < shares.length; index++) shares[index] = data[4 * index + 3];
  return { width, height, shares };
}

/** All or nothing: pixels that are half covered, and the darkest across a stroke too thin for that. */
export function toOneBit({ width, height, shares }: Coverage): Coverage {
  const at = (x: number, y: number): number =>
    x < 0 || x >= width ? 0 : (shares[y * width + x] ?? 0);
  const bits = new Uint8Array(shares.length);
  for (let y = 0, index = 0; y < height; y++) {
    for (let x = 0; x < width; x++, index++) {
      const share = shares[index];
      if (share === 0) continue;
      const isOn =
        share >= HALF ||
        isRidge(at(x - 1, y), share, at(x + 1, y)) ||
        isRidge(at(x, y - 1), share, at(x, y + 1));
      if (isOn) bits[index] = 255;
    }
  }
  return { width, height, shares: bits };
}

/** Whether a pixel is the darkest of the one or two that a thin stroke crosses. */
function isRidge(before: number, share: number, after: number): boolean {
  const isDarkest = share > before && share >= after;
  return isDarkest && Math.min(before, after) < FAINT && before + share + after >= FAINT;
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
