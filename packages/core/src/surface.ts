import type { Matrix, Rect, Size } from './geometry.ts';
import type { GlyphRun } from './glyph-run.ts';
import type { Paint, Stroke } from './paint.ts';
import type { FillRule, Path } from './path.ts';

/** A picture that never changes, so that a target may keep it by identity. Sizes are pixels. */
export interface Image extends Size {
  /** The file that holds these pixels as they are stored, for targets that can embed it. */
  readonly file?:
    | { readonly type: 'image/png' | 'image/jpeg'; readonly bytes: Uint8Array }
    | undefined;
  /** Rows from the top, four bytes to a pixel: red, green, blue and straight alpha. */
  pixels(): Uint8Array;
}

/** How an image's pixels are blended when it is scaled. */
export type Interpolation = 'nearest' | 'bilinear' | 'bicubic';

/** How a group's colours mix with those under it, as in CSS's `mix-blend-mode`. */
export type BlendMode =
  | 'normal'
  | 'multiply'
  | 'screen'
  | 'overlay'
  | 'darken'
  | 'lighten'
  | 'color-dodge'
  | 'color-burn'
  | 'hard-light'
  | 'soft-light'
  | 'difference'
  | 'exclusion'
  | 'hue'
  | 'saturation'
  | 'color'
  | 'luminosity';

/** How something that was drawn apart is laid on a surface. */
export interface Group {
  /** A box around all that is drawn. */
  readonly bounds: Rect;
  /** From 0 to 1. */
  readonly opacity: number;
  readonly blend: BlendMode;
}

/**
 * A place to draw: the calls that a target implements. Coordinates are points from the top left,
 * y down, through the current transform. A target never shapes, wraps or measures.
 */
export interface Surface extends Size {
  /** Pixels to the inch, where the target has pixels. */
  readonly dpi?: number | undefined;
  /** Draws a run with the origin of its layout at `x`, `y`. */
  drawGlyphs(run: GlyphRun, x: number, y: number): void;
  /** Fills a path, by the nonzero rule unless told otherwise. */
  fillPath(path: Path, paint: Paint, rule?: FillRule): void;
  /** Outlines a path. */
  strokePath(path: Path, stroke: Stroke): void;
  /** Draws an image. `matrix` maps its pixel coordinates to the surface's. Default bilinear. */
  drawImage(image: Image, matrix: Matrix, interpolation?: Interpolation): void;
  /**
   * Has `draw` draw on a clear sheet, in the current coordinates, and lays that on the surface.
   * Only colour glyphs call it, and they make do where a target leaves it out.
   */
  drawGroup?(group: Group, draw: (sheet: Surface) => void): void;
  /** Narrows the clip to the inside of a path. */
  clip(path: Path, rule?: FillRule): void;
  /** Applies `matrix` to everything drawn from now on, before the current transform. */
  transform(matrix: Matrix): void;
  /** Remembers the transform and the clip. */
  save(): void;
  /** Returns to what the matching `save` remembered. */
  restore(): void;
  /** Makes an area lead to `url`, where the target can be clicked and the URL is safe. */
  link(area: Rect, url: string): void;
}
