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
  // On a canvas's ImageData these are native getters, too slow to call for each pixel.
  const { width, data } = pixels;
  const endX = Math.min(Math.ceil(region.x + region.width), width);
  const endY = Math.min(Math.ceil(region.y + region.height), pixels.height);
  let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
  for (let y = Math.max(Math.floor(region.y), 0); y < endY; y++) {
    for (let x = Math.max(Math.floor(region.x), 0); x < endX; x++) {
      const at = 4 * (y * width + x);
      const darkest = Math.min(data[at], data[at + 1], data[at + 2]);
      if (((255 - darkest) * data[at + 3]) / 255 ** 2 < threshold) continue;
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
  const above = runningGaps(first, second);
  const stride = 3 * width;
  let worst = 0;
  for (let top = 0; top < height; top += step) {
    const [from, to] = [top * stride, Math.min(top + window, height) * stride];
    for (let left = 0; left < width; left += step) {
      const end = 3 * Math.min(left + window, width);
      for (let channel = 0; channel < 3; channel++) {
        let sum = 0;
        for (let at = 3 * left + channel; at < end; at += 3)
          sum += (above[to + at] - above[from + at]) | 0;
        worst = Math.max(worst, Math.abs(sum));
      }
    }
  }
  return worst / 255 ** 2 / window ** 2;
}

/**
 * For each row, column and channel, how much more ink `first` has than `second` in the pixels above,
 * in whole units of 1 / 255². A square's column is then one subtraction, exact even if these wrap.
 */
function runningGaps({ width, height, data: first }: Pixels, { data: second }: Pixels): Int32Array {
  const stride = 3 * width;
  const sums = new Int32Array(stride * (height + 1));
  for (let pixel = 0, at = 0; at < stride * height; pixel += 4) {
    for (let byte = pixel; byte < pixel + 3; byte++, at++) {
      const gap = (255 - first[byte]) * first[pixel + 3] - (255 - second[byte]) * second[pixel + 3];
      sums[at + stride] = sums[at] + gap;
    }
  }
  return sums;
}
