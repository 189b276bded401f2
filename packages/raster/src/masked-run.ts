import type { GlyphRun } from '@emquad/core';
import { toColor } from '@emquad/core/internal';
import { type Bitmap, type Mask, packColor } from './bitmap.ts';
import { areaOf, type Box, contains, intersect, isEmpty, roundOut } from './box.ts';
import type { DrawingState } from './drawing-state.ts';
import { PHASE_BITS, PHASES, strikeFor } from './mask-cache.ts';

/** In pixels to the em. Larger glyphs are few to a page, and would crowd the cache. */
const LARGEST_SIZE = 128;
/** In pixels. No mask whose origin is further outside the clip can reach into it. */
const FAR = 4096;

interface PlacedMask {
  readonly mask: Mask;
  readonly x: number;
  readonly y: number;
}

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
  { matrix, clip }: DrawingState,
): MaskedRun | undefined {
  const [scale, b, c, d, e, f] = matrix;
  const { fill } = run;
  const isPlain = !run.stroke && (fill?.type === 'rgb' || fill?.type === 'cmyk');
  const isUpright = scale > 0 && scale === d && b === 0 && c === 0;
  if (!isPlain || !isUpright || run.size * scale > LARGEST_SIZE || clip.paths.length > 0) {
    return undefined;
  }
  const glyphs = placeMasks(run, scale, (x + run.x) * scale + e, (y + run.y) * scale + f, clip.box);
  if (!glyphs) return undefined;
  const box = intersect(boxAround(glyphs), roundOut(clip.box));
  // A clip edge that cuts through a pixel of the text needs smoothing.
  if (!isEmpty(box) && !contains(clip.box, box)) return undefined;
  return { glyphs, box, color: packColor(toColor('run.fill', fill)) };
}

export function paintRun(bitmap: Bitmap, { glyphs, color, box }: MaskedRun): void {
  if (color >>> 24 === 255) {
    for (const { mask, x, y } of glyphs) bitmap.blendMask(mask, x, y, color, box);
  } else {
    bitmap.blendMask(unite(glyphs, box), 0, 0, color, box);
  }
}

function placeMasks(
  run: GlyphRun,
  scale: number,
  originX: number,
  originY: number,
  clip: Box,
): PlacedMask[] | undefined {
  const { glyphs, positions } = run;
  const strike = strikeFor(run, scale);
  const placed: PlacedMask[] = [];
  for (let index = 0; index < glyphs.length; index++) {
    const x = originX + positions[2 * index] * scale;
    const y = originY + positions[2 * index + 1] * scale;
    const distance = Math.max(clip.left - x, x - clip.right, clip.top - y, y - clip.bottom);
    if (distance > FAR) continue;
    // The path route reports a position that is not a number.
    if (Number.isNaN(distance)) return undefined;
    const fineX = Math.round(x * PHASES);
    const fineY = Math.round(y * PHASES);
    const mask = strike.mask(glyphs[index], fineX & (PHASES - 1), fineY & (PHASES - 1));
    if (!mask) return undefined;
    if (mask.width > 0) placed.push({ mask, x: fineX >> PHASE_BITS, y: fineY >> PHASE_BITS });
  }
  return placed;
}

function boxAround(glyphs: readonly PlacedMask[]): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { mask, x, y } of glyphs) {
    box.left = Math.min(box.left, x + mask.left);
    box.top = Math.min(box.top, y + mask.top);
    box.right = Math.max(box.right, x + mask.left + mask.width);
    box.bottom = Math.max(box.bottom, y + mask.top + mask.height);
  }
  return box;
}

/** One mask for the run, so that translucent glyphs are no darker where they overlap. */
function unite(glyphs: readonly PlacedMask[], box: Box): Mask {
  const width = box.right - box.left;
  const coverage = new Uint8Array(areaOf(box));
  for (const glyph of glyphs) {
    const { mask } = glyph;
    const { left, top } = boxAround([glyph]);
    const visible = intersect(boxAround([glyph]), box);
    for (let y = visible.top; y < visible.bottom; y++) {
      for (let x = visible.left; x < visible.right; x++) {
        const target = (y - box.top) * width + x - box.left;
        const share = mask.coverage[(y - top) * mask.width + x - left];
        coverage[target] = Math.min(coverage[target] + share, 255);
      }
    }
  }
  return { left: box.left, top: box.top, width, height: box.bottom - box.top, coverage };
}
