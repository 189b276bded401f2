import type { Image, Interpolation, Matrix, Point, Rect, Surface } from '@emquad/core';
import { EmquadError, Path } from '@emquad/core';
import {
  checkFinite,
  checkInterpolation,
  checkObject,
  checkPoint,
  checkPoints,
  checkRect,
  invalid,
  invert,
  multiply,
} from '@emquad/core/internal';
import { rectangle } from '../clip.ts';
import { fitting } from '../matrices.ts';
import type { Place } from '../text-box.ts';
import { asStored } from './orientation.ts';

/** In pixels. A crop that was worked out by division may overshoot by this much. */
const ROUNDING = 1e-6;

/** Where three corners of an image go. The fourth follows from them. */
export type Parallelogram = readonly [topLeft: Point, topRight: Point, bottomLeft: Point];

/** Which part of an image is drawn, and how it is scaled. */
export interface DrawImageOptions {
  /** In the image's pixels. Default: all of it. */
  readonly source?: Rect | undefined;
  /** Default `'bilinear'`. */
  readonly interpolation?: Interpolation | undefined;
}

/** Checks how an image is to be drawn, and gives the function that draws it so. */
export function placeImage(
  image: Image,
  at: Place | Parallelogram,
  options: DrawImageOptions,
  pixelSize: number,
): (surface: Surface) => void {
  const { interpolation = 'bilinear', source: part } = checkObject('options', options);
  checkInterpolation(interpolation);
  const source = checkSource(image, part);
  const matrix = Array.isArray(at) ? toCorners(source, at) : toBox(source, at as Place, pixelSize);
  const isCropped = source.width < image.width || source.height < image.height;
  const { stored, toUpright } = asStored(image);
  return (surface) => {
    if (!invert(matrix)) return;
    // A clip crops it, so that a document holds one copy whichever parts are drawn.
    if (isCropped) surface.save();
    try {
      if (isCropped) surface.clip(new Path().addPath(rectangle(source), matrix));
      surface.drawImage(stored, multiply(matrix, toUpright), interpolation);
    } finally {
      if (isCropped) surface.restore();
    }
  };
}

/** The part of an image that `source` names. */
export function checkSource(image: Image, source: Rect | undefined): Rect {
  if (typeof image?.pixels !== 'function' || !(image.width > 0 && image.height > 0)) {
    throw invalid('image', "an Image, from loadImage() or a bitmap's snapshot()", image);
  }
  if (source === undefined) return { x: 0, y: 0, width: image.width, height: image.height };
  const { x, y, width, height } = checkRect('source', source);
  const overshoot = Math.max(-x, -y, x + width - image.width, y + height - image.height);
  if (overshoot > ROUNDING || width === 0 || height === 0) {
    const message = `source must be an area within the image's ${image.width} by ${image.height} pixels; got ${width} by ${height} at ${x}, ${y}`;
    throw new EmquadError('invalid-argument', message);
  }
  return { x, y, width, height };
}

function toBox(source: Rect, at: Place, pixelSize: number): Matrix {
  const { x, y } = checkPoint('at', at);
  const scaleFor = (side: 'width' | 'height'): number | undefined =>
    at[side] === undefined ? undefined : checkFinite(`at.${side}`, at[side]) / source[side];
  const [across, down] = [scaleFor('width'), scaleFor('height')];
  const width = source.width * (across ?? Math.abs(down ?? pixelSize));
  const height = source.height * (down ?? Math.abs(across ?? pixelSize));
  return fitting(source, { x, y, width, height });
}

function toCorners(source: Rect, corners: readonly Point[]): Matrix {
  if (corners.length !== 3) {
    throw invalid('the number of corners', '3: top left, top right, bottom left', corners.length);
  }
  const [{ x, y }, right, below] = checkPoints('at', corners);
  const fromSquare: Matrix = [right.x - x, right.y - y, below.x - x, below.y - y, x, y];
  return multiply(fromSquare, fitting(source, { x: 0, y: 0, width: 1, height: 1 }));
}
