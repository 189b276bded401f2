import type { Rect, Surface } from '@emquad/core';
import {
  checkFinite,
  checkNonNegative,
  checkObject,
  checkPositive,
  invalid,
} from '@emquad/core/internal';
import { type Box, boxOf, EPSILON, roundOut } from './box.ts';
import { DEFAULT_DPI, POINTS_PER_INCH } from './drawing-state.ts';
import { type Pixels, type RasterOptions, RasterSurface } from './raster-surface.ts';

/** Something that knows where its ink is, such as a layout. */
export interface Drawable {
  /** A box around all that `draw` paints, in points. */
  readonly ink: Rect;
  draw(surface: Surface): void;
}

/** A bitmap's options, with a margin in place of its size. */
export interface RasterizeOptions extends Omit<RasterOptions, 'width' | 'height'> {
  /** Points of room on each side of the ink, rounded up to whole pixels. Default 0. */
  readonly padding?: number | undefined;
}

/** In pixels: more than fitting, LCD filtering or a hairline can carry ink past its outline. */
const SPILL = 3;

/** Draws a layout on the smallest bitmap that holds every pixel of its ink. */
export function rasterize(drawable: Drawable, options: RasterizeOptions = {}): RasterSurface {
  if (typeof drawable?.draw !== 'function' || !drawable.ink) {
    throw invalid('drawable', 'a layout, such as layoutText returns', drawable);
  }
  const { padding = 0, dpi = DEFAULT_DPI, ...rest } = checkObject('options', options);
  const scale = checkPositive('dpi', dpi) / POINTS_PER_INCH;
  const margin = Math.ceil(checkNonNegative('padding', padding) * scale - EPSILON);
  const { ink } = drawable;
  const [x, y, width, height] = [ink.x, ink.y, ink.width, ink.height].map(
    (length) => checkFinite('each number of ink', length) * scale,
  );

  const drawIn = ({ left, top, right, bottom }: Box, look: RasterizeOptions): RasterSurface => {
    const [across, down] = [right - left, bottom - top].map((side) => Math.max(side, 1) / scale);
    const surface = new RasterSurface({ ...look, dpi, width: across, height: down });
    surface.save();
    // A transform moves brushes with the text, and one of whole pixels changes no glyph.
    surface.transform([1, 0, 0, 1, -left / scale, -top / scale]);
    drawable.draw(surface);
    surface.restore();
    return surface;
  };

  const roomy = roundOut(boxOf({ x, y, width, height }, SPILL));
  const used = paintedRect(drawIn(roomy, { ...rest, background: undefined }).pixels());
  return drawIn(boxOf({ ...used, x: roomy.left + used.x, y: roomy.top + used.y }, margin), rest);
}

/** The box around the pixels that are not wholly transparent. */
function paintedRect({ width, height, data }: Pixels): Rect {
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (data[4 * (y * width + x) + 3] === 0) continue;
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x + 1);
      bottom = y + 1;
    }
  }
  return { x: left, y: top, width: Math.max(right - left, 0), height: Math.max(bottom - top, 0) };
}
