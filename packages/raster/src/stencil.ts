import type { Box } from './box.ts';
import { type Context, type CreateContext, contextWith } from './context.ts';
import { type Coverage, coverageOf, toOneBit } from './coverage.ts';

/**
 * What becomes of a pixel that an edge cuts: it is painted in proportion, or wholly if its centre
 * is inside, or wholly by the rule for one-bit text.
 */
export type Edges = 'smooth' | 'centres' | 'one-bit';

/** Draws a shape in black. It finds the context set to the bitmap's pixels. */
export type Cover = (context: Context) => void;

/** A canvas always smooths, so centres are read from a drawing this many times as fine. */
const FINENESS = 3;
/** In fine pixels. It settles edges that run through centres, as whole-numbered ones often do. */
const NUDGE = 0.25;
/** In pixels. The fine drawing is made a piece at a time, to bound its memory. */
const PIECE = 512;

/** A canvas over `box` that is opaque where a shape is. */
export function stencilOf(create: CreateContext, box: Box, edges: Edges, cover: Cover): Context {
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  const context = create(width, height);
  if (edges === 'centres') sampleCentres(context, create, box, cover);
  else drawAt(context, 1, -box.left, -box.top, cover);
  if (edges === 'smooth') return context;
  const coverage = coverageOf(context.getImageData(0, 0, width, height));
  const { shares }: Coverage = edges === 'one-bit' ? toOneBit(coverage) : coverage;
  const pixels = new Uint8Array(4 * shares.length);
  for (let index = 0; index < shares.length; index++) {
    if (shares[index] >= 128) pixels[4 * index + 3] = 255;
  }
  return contextWith(create, width, height, pixels);
}

function sampleCentres(target: Context, create: CreateContext, box: Box, cover: Cover): void {
  target.imageSmoothingEnabled = false;
  for (let top = box.top; top < box.bottom; top += PIECE) {
    for (let left = box.left; left < box.right; left += PIECE) {
      const width = Math.min(PIECE, box.right - left);
      const height = Math.min(PIECE, box.bottom - top);
      const fine = create(FINENESS * width, FINENESS * height);
      drawAt(fine, FINENESS, -FINENESS * left - NUDGE, -FINENESS * top - NUDGE, cover);
      target.drawImage(fine.canvas, left - box.left, top - box.top, width, height);
    }
  }
}

function drawAt(context: Context, scale: number, x: number, y: number, cover: Cover): void {
  context.save();
  context.setTransform(scale, 0, 0, scale, x, y);
  cover(context);
  context.restore();
}
