import type { Image, Matrix, Pattern, Rect, Surface } from '@emquad/core';
import {
  checkChoice,
  checkMatrix,
  checkObject,
  checkPoint,
  checkPositive,
  IDENTITY,
  multiply,
} from '@emquad/core/internal';
import { patternPlacements } from './brush-surface.ts';
import { checkSource, type DrawImageOptions, placeImage } from './images/placement.ts';
import { fitting } from './matrices.ts';

const WRAP_MODES: readonly WrapMode[] = ['tile', 'flip-x', 'flip-y', 'flip-xy', 'clamp'];

/** How a texture repeats. The flips mirror every other copy; `'clamp'` shows just one. */
export type WrapMode = 'tile' | 'flip-x' | 'flip-y' | 'flip-xy' | 'clamp';

/** How an image becomes a brush. */
export interface TextureOptions extends DrawImageOptions {
  /** Default `'tile'`. */
  readonly wrap?: WrapMode | undefined;
  /** From the texture's coordinates to world space. */
  readonly matrix?: Matrix | undefined;
}

/** A brush that repeats an image. `tile` is where one copy lies in world space. */
export function texture(image: Image, tile: Rect, options: TextureOptions = {}): Pattern {
  const { wrap = 'tile', matrix = IDENTITY } = checkObject('options', options);
  checkChoice('wrap', wrap, WRAP_MODES);
  checkPoint('tile', tile);
  checkPositive('tile.width', tile.width);
  checkPositive('tile.height', tile.height);
  // The tile counts in the image's pixels, because some readers round a tile's size.
  const { width, height } = checkSource(image, options.source);
  const cell = { x: 0, y: 0, width, height };
  const drawCopy = placeImage(image, cell, options, 1);
  const columns = wrap === 'flip-x' || wrap === 'flip-xy' ? [1, -1] : [1];
  const rows = wrap === 'flip-y' || wrap === 'flip-xy' ? [1, -1] : [1];
  const draw = (surface: Surface): void => {
    for (const across of columns) {
      for (const down of rows) {
        surface.save();
        surface.transform([across, 0, 0, down, (1 - across) * width, (1 - down) * height]);
        drawCopy(surface);
        surface.restore();
      }
    }
  };
  if (wrap === 'clamp') patternPlacements.set(draw, 'once');
  return {
    type: 'pattern',
    width: width * columns.length,
    height: height * rows.length,
    matrix: multiply(checkMatrix('matrix', matrix), fitting(cell, tile)),
    draw,
  };
}
