import type { Size, Surface } from '@emquad/core';
import type { Bitmap } from './bitmap.ts';
import { areaOf, type Box } from './box.ts';
import type { Context } from './context.ts';
import type { DrawingState } from './drawing-state.ts';
import { PathSurface } from './path-surface.ts';
import { createContext } from './skia.ts';

/** What one read from the canvas costs beyond its area, as a number of pixels. */
const COST_OF_A_READ = 8192;

/**
 * A transparent canvas above the bitmap, on which paths and images collect. Before masks go onto
 * the bitmap, the layer's pixels there are moved down, and that keeps the drawing order.
 */
export class PathLayer {
  readonly #bitmap: Bitmap;
  readonly #page: Box;
  readonly #context: Context;
  readonly #surface: PathSurface;
  #isBlank = true;
  /** The cost of the reads since the last drawing. */
  #spent = 0;

  constructor({ width, height }: Size, bitmap: Bitmap, state: DrawingState) {
    const context = createContext(bitmap.width, bitmap.height);
    this.#bitmap = bitmap;
    this.#page = state.page;
    this.#context = context;
    this.#surface = new PathSurface({ width, height, context, createContext, state });
  }

  /** Whether all that was drawn here is on the bitmap. */
  get isBlank(): boolean {
    return this.#isBlank;
  }

  /** The surface for the next thing to be drawn. */
  open(): Surface {
    this.#isBlank = false;
    this.#spent = 0;
    return this.#surface;
  }

  /** Moves at least the pixels of `box` down to the bitmap. */
  settle(box: Box): void {
    if (this.#isBlank) return;
    // Once small reads have cost as much as the whole page, reading that ends the need for more.
    this.#spent += areaOf(box) + COST_OF_A_READ;
    this.#isBlank = this.#spent >= areaOf(this.#page);
    const area = this.#isBlank ? this.#page : box;
    const { left, top, right, bottom } = area;
    const { data } = this.#context.getImageData(left, top, right - left, bottom - top);
    this.#bitmap.blendPixels(data, area);
    this.#context.clearRect(left, top, right - left, bottom - top);
  }
}
