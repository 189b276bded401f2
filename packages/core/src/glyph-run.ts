import type { Embedding } from './font.ts';
import { BoundsBuilder, type Matrix, type Rect, transformRect } from './geometry.ts';
import type { Paint, Stroke } from './paint.ts';
import { Path } from './path.ts';
import type { RunDirection } from './shaper.ts';
import type { Typeface } from './typeface.ts';

/** Glyphs of one face, size and paint at their final positions: what every target draws. */
export interface GlyphRun {
  readonly typeface: Typeface;
  readonly size: number;
  /** The run's origin on the baseline, in the layout. */
  readonly x: number;
  readonly y: number;
  /** In drawing order: from the left, or from the top. */
  readonly glyphs: Uint16Array;
  /** The x and y of each glyph's outline, from the run's origin, with all spacing applied. */
  readonly positions: Float32Array;
  /** For each glyph, the offset in `text` where its cluster starts. */
  readonly clusters: Uint32Array;
  /** The whole source, of which the run covers `start` to `end`. An added hyphen or ellipsis has its own. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly direction: RunDirection;
  /** Whether the run is turned clockwise, as Latin is in vertical text. Positions already are. */
  readonly sideways: boolean;
  readonly fill: Paint | undefined;
  /** Drawn over the fill, with round joins. */
  readonly stroke: Pick<Stroke, 'paint' | 'width'> | undefined;
  /** The glyphs' width as a share of their designed width. */
  readonly textRatio: number;
  /** Synthetic bold: the width in points of a round-joined stroke in the fill's paint, or 0. */
  readonly embolden: number;
  /** Synthetic italic: how far a point moves right for each point that it is above the baseline. */
  readonly slant: number;
  readonly embed: Embedding;
}

/** Maps a run's outlines from font units to points about each glyph's position. */
export function glyphMatrix(run: GlyphRun): Matrix {
  const scale = run.size / run.typeface.unitsPerEm;
  const along = scale * run.textRatio;
  const lean = run.slant === 0 ? 0 : -along * run.slant;
  return run.sideways ? [0, along, -scale, lean, 0, 0] : [along, 0, lean, scale, 0, 0];
}

/** A run's outlines as one path, with the origin of its layout at `x`, `y`. */
export function glyphOutlines(run: GlyphRun, x = 0, y = 0): Path {
  const [a, b, c, d] = glyphMatrix(run);
  const path = new Path();
  run.glyphs.forEach((glyph, index) => {
    const left = x + run.x + run.positions[2 * index];
    const top = y + run.y + run.positions[2 * index + 1];
    path.addPath(run.typeface.outline(glyph), [a, b, c, d, left, top]);
  });
  return path;
}

/** The tightest box around a run's ink, in the layout. */
export function runInk(run: GlyphRun): Rect {
  const matrix = glyphMatrix(run);
  const bounds = new BoundsBuilder();
  run.glyphs.forEach((glyph, index) => {
    // Slanting a glyph's box would overshoot where its corners are empty.
    const outline = run.slant === 0 ? undefined : run.typeface.outline(glyph);
    const box =
      outline?.isEmpty === false
        ? outline.bounds(matrix)
        : transformRect(matrix, run.typeface.bounds(glyph));
    bounds.addRect(box, run.x + run.positions[2 * index], run.y + run.positions[2 * index + 1]);
  });
  const ink = bounds.toRect();
  const spread = Math.max(run.fill ? run.embolden : 0, run.stroke?.width ?? 0);
  if (spread === 0 || ink.width === 0) return ink;
  const { x, y, width, height } = ink;
  return { x: x - spread / 2, y: y - spread / 2, width: width + spread, height: height + spread };
}
