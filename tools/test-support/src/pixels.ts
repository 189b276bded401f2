/** Rows from the top, four bytes to a pixel: red, green, blue and straight alpha. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: ArrayLike<number>;
}

/** An area in pixels. */
export interface Region {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Red, green, blue and alpha at a pixel. */
export function pixelAt({ width, data }: Pixels, x: number, y: number): number[] {
  return [0, 1, 2, 3].map((channel) => data[4 * (y * width + x) + channel]);
}

/**
 * The box around the pixels in `region` that, shown on white, are at least `threshold` (0 to 1)
 * away from white in some channel; `undefined` when there are none.
 */
export function inkBox(
  pixels: Pixels,
  region: Region = { x: 0, y: 0, width: pixels.width, height: pixels.height },
  threshold = 0.25,
): Region | undefined {
  const endX = Math.min(Math.ceil(region.x + region.width), pixels.width);
  const endY = Math.min(Math.ceil(region.y + region.height), pixels.height);
  let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
  for (let y = Math.max(Math.floor(region.y), 0); y < endY; y++) {
    for (let x = Math.max(Math.floor(region.x), 0); x < endX; x++) {
      const darkest = Math.max(ink(pixels, x, y, 0), ink(pixels, x, y, 1), ink(pixels, x, y, 2));
      if (darkest < threshold) continue;
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x + 1);
      bottom = y + 1;
    }
  }
  return right === 0 ? undefined : { x: left, y: top, width: right - left, height: bottom - top };
}

/** How far apart the most distant matching edges of two boxes are. A missing box is endlessly far. */
export function edgeDistance(first: Region | undefined, second: Region | undefined): number {
  if (!first || !second) return Infinity;
  const [dx, dy] = [first.x - second.x, first.y - second.y];
  const edges = [dx, dy, dx + first.width - second.width, dy + first.height - second.height];
  return Math.max(...edges.map(Math.abs));
}

/**
 * How much two pictures, shown on white, differ at their worst place: 0 for the same, 1 for black
 * against white. Squares of `window` pixels a side are averaged, which forgives unlike smoothing.
 * A moved or missing shape counts in full however large the rest of the picture is.
 */
export function difference(first: Pixels, second: Pixels, window = 4): number {
  const { width, height } = first;
  if (width !== second.width || height !== second.height) {
    throw new Error(`Sizes differ: ${width}x${height} and ${second.width}x${second.height}`);
  }
  const step = Math.ceil(window / 2);
  let worst = 0;
  for (let channel = 0; channel < 3; channel++) {
    for (let top = 0; top < height; top += step) {
      for (let left = 0; left < width; left += step) {
        let sum = 0;
        for (let y = top; y < Math.min(top + window, height); y++) {
          for (let x = left; x < Math.min(left + window, width); x++) {
            sum += ink(first, x, y, channel) - ink(second, x, y, channel);
          }
        }
        worst = Math.max(worst, Math.abs(sum) / window ** 2);
      }
    }
  }
  return worst;
}

/** How far one channel of a pixel is from white, when shown on white. */
function ink({ width, data }: Pixels, x: number, y: number, channel: number): number {
  const start = 4 * (y * width + x);
  return ((255 - data[start + channel]) * data[start + 3]) / 255 ** 2;
}
