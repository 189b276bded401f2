import type { GlyphRun } from '@emquad/core';
import { toColor } from '@emquad/core/internal';
import { packColor } from './bitmap.ts';
import { type Box, contains, intersect, isEmpty, roundOut } from './box.ts';
import { type DrawingState, snapsGlyphs } from './drawing-state.ts';
import type { PlacedMask } from './mask.ts';
import { PHASE_BITS, PHASES, strikeFor } from './mask-cache.ts';
import { nearest } from './snap.ts';

/** In pixels to the em. Larger glyphs are few to a page, and would crowd the cache. */
const LARGEST_SIZE = 128;
/** In pixels. No mask whose origin is further outside the clip can reach into it. */
const FAR = 4096;

/** A run as masks at whole pixels, and the pixels that it may change. */
export interface MaskedRun {
  readonly glyphs: readonly PlacedMask[];
  readonly color: number;
  readonly box: Box;
}

/** Finds a run's masks, or returns `undefined` if it has to be drawn as a path. */
export function maskRun(
  run: GlyphRun,
  x: number,
  y: number,
  state: DrawingState,
): MaskedRun | undefined {
  const { matrix, clip } = state;
  const [scale, b, c, d, e, f] = matrix;
  const { fill } = run;
  const isPlain = !run.stroke && (fill?.type === 'rgb' || fill?.type === 'cmyk');
  if (run.typeface.hasColor) return undefined;
  const isUpright = scale > 0 && scale === d && b === 0 && c === 0;
  if (!isPlain || !isUpright || run.size * scale > LARGEST_SIZE || clip.paths.length > 0) {
    return undefined;
  }
  const glyphs = placeMasks(run, scale, (x + run.x) * scale + e, (y + run.y) * scale + f, state);
  if (!glyphs) return undefined;
  const box = intersect(boxAround(glyphs), roundOut(clip.box));
  // A clip edge that cuts through a pixel of the text needs smoothing.
  if (!isEmpty(box) && !contains(clip.box, box)) return undefined;
  return { glyphs, box, color: packColor(toColor('run.fill', fill)) };
}

function placeMasks(
  run: GlyphRun,
  scale: number,
  originX: number,
  originY: number,
  { clip: { box: clip }, textRendering }: DrawingState,
): PlacedMask[] | undefined {
  const { glyphs, positions } = run;
  const strike = strikeFor(run, scale, textRendering);
  const snaps = snapsGlyphs(textRendering);
  const placed: PlacedMask[] = [];
  for (let index = 0; index < glyphs.length; index++) {
    const x = originX + positions[2 * index] * scale;
    const y = originY + positions[2 * index + 1] * scale;
    const distance = Math.max(clip.left - x, x - clip.right, clip.top - y, y - clip.bottom);
    if (distance > FAR) continue;
    // The path route reports a position that is not a number.
    if (Number.isNaN(distance)) return undefined;
    const fineX = snaps ? nearest(x - strike.drift(glyphs[index])) * PHASES : nearest(x * PHASES);
    const fineY = snaps ? nearest(y) * PHASES : nearest(y * PHASES);
    const mask = strike.mask(glyphs[index], fineX & (PHASES - 1), fineY & (PHASES - 1));
    if (!mask) return undefined;
    const left = (fineX >> PHASE_BITS) + mask.left;
    const top = (fineY >> PHASE_BITS) + mask.top;
    const reaches =
      left < clip.right &&
      top < clip.bottom &&
      left + mask.width > clip.left &&
      top + mask.height > clip.top;
    if (reaches && mask.width > 0) placed.push({ mask, x: left, y: top });
  }
  return placed;
}

function boxAround(glyphs: readonly PlacedMask[]): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { mask, x, y } of glyphs) {
    box.left = Math.min(box.left, x);
    box.top = Math.min(box.top, y);
    box.right = Math.max(box.right, x + mask.width);
    box.bottom = Math.max(box.bottom, y + mask.height);
  }
  return box;
}
