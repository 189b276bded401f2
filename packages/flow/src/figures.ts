import type { Image, Size, Surface } from '@emquad/core';
import { checkFunction, checkPositive, invalid } from '@emquad/core/internal';
import type { DrawingBlock, ImageBlock, RuleBlock } from './blocks.ts';
import { fillRect, inkOf } from './decoration.ts';
import { type Element, TOLERANCE } from './part.ts';
import { combine, type Painter, scaled } from './piece.ts';
import type { Style } from './style.ts';

const POINTS_PER_PIXEL = 72 / 96;

export function checkImage(image: Image): Image {
  if (typeof image?.pixels !== 'function') {
    throw invalid('image', 'an Image, such as loadImage gives', image);
  }
  checkPositive('image.width', image.width);
  checkPositive('image.height', image.height);
  return image;
}

export function imageElement({ image, width, height }: ImageBlock, share: number): Element {
  const aspect = checkImage(image).width / image.height;
  const unsized = typeof width === 'number' ? width : image.width * POINTS_PER_PIXEL;
  const wanted = height === undefined ? unsized : checkPositive('height', height) * aspect;
  const draw = (surface: Surface): void => surface.drawImage(image, [1, 0, 0, 1, 0, 0]);
  return figure(image, wanted, share, draw);
}

export function drawingElement({ width, height, draw }: DrawingBlock, share: number): Element {
  const size = { width: checkPositive('width', width), height: checkPositive('height', height) };
  return figure(size, width, share, checkFunction('draw', draw));
}

export function ruleElement({ thickness = 0.5 }: RuleBlock, style: Style): Element {
  checkPositive('thickness', thickness);
  const ink = inkOf(style);
  return {
    widths: () => ({ min: 0, max: 0 }),
    open: (width) => ({
      place(room) {
        if (thickness > room.height + TOLERANCE && !room.forced) return undefined;
        const height = Math.min(thickness, room.height);
        const paint: Painter = (surface, x, y) => fillRect(surface, ink, x, y, width, height);
        return { piece: { height, paint } };
      },
    }),
  };
}

/** Something that cannot be split, drawn in a box of `size` and shown `wanted` points wide. */
function figure(
  size: Size,
  wanted: number,
  share: number,
  draw: (surface: Surface) => void,
): Element {
  return {
    hugs: true,
    widths: () => ({ min: wanted, max: wanted }),
    open: (width) => ({
      place({ height, forced }) {
        const across = Math.min(wanted, width) / size.width;
        if (size.height * across > height + TOLERANCE && !forced) return undefined;
        const scale = Math.min(across, height / size.height);
        const piece = scaled({ height: size.height, paint: (surface) => draw(surface) }, scale);
        const x = (width - size.width * scale) * share;
        return { piece: combine(piece.height, [{ piece, x, y: 0 }]) };
      },
    }),
  };
}
