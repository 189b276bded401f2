import { BLACK } from './brush.ts';
import type { Matrix, Rect } from './geometry.ts';
import { type GlyphRun, glyphMatrix } from './glyph-run.ts';
import { drawGroup } from './group.ts';
import type { Color } from './paint.ts';
import type { Surface } from './surface.ts';

/** A glyph that is a picture, such as an emoji. Lengths are in font units, y down. */
export interface ColorGlyph {
  /** The tightest box around its ink. */
  readonly bounds: Rect;
  /** Whether some of it takes the text's colour. If not, it always draws the same. */
  readonly usesForeground: boolean;
  /** Draws it about the origin, and leaves the transform and the clip as they were. */
  draw(surface: Surface, foreground: Color): void;
}

/** A colour glyph at its place in a run. */
export interface PlacedColorGlyph {
  readonly picture: ColorGlyph;
  /** Equal for equal pictures of one typeface, so that a target can store each once. */
  readonly key: string;
  /** From font units to the surface. */
  readonly matrix: Matrix;
  /** Opaque: the text's alpha is `opacity`, which applies to the picture as a whole. */
  readonly foreground: Color;
  readonly opacity: number;
}

/**
 * Draws a run's colour glyphs through the surface's other calls, and returns the rest of the run,
 * to be drawn as outlines. For plain text that is the run itself.
 */
export function drawColorGlyphs(surface: Surface, run: GlyphRun, x: number, y: number): GlyphRun {
  return takeColorGlyphs(run, x, y, (glyph) => drawColorGlyph(surface, glyph));
}

export function drawColorGlyph(surface: Surface, glyph: PlacedColorGlyph): void {
  const { picture, matrix, foreground, opacity } = glyph;
  const group = { bounds: picture.bounds, opacity, blend: 'normal' } as const;
  surface.save();
  try {
    surface.transform(matrix);
    drawGroup(surface, group, (sheet) => picture.draw(sheet, foreground));
  } finally {
    surface.restore();
  }
}

/** Hands each colour glyph that can be seen to `draw`, and returns the run without any of them. */
export function takeColorGlyphs(
  run: GlyphRun,
  x: number,
  y: number,
  draw: (glyph: PlacedColorGlyph) => void,
): GlyphRun {
  const { typeface, glyphs, positions, clusters } = run;
  if (!typeface.hasColor) return run;
  const [a, b, c, d] = glyphMatrix(run);
  const color = textColor(run);
  const foreground = { ...color, alpha: 1 };
  const plain: number[] = [];
  glyphs.forEach((glyph, index) => {
    const picture = typeface.colorGlyph(glyph);
    if (!picture) plain.push(index);
    if (!picture || picture.bounds.width === 0 || color.alpha === 0) return;
    const key = `color ${glyph} ${picture.usesForeground ? Object.values(foreground) : ''}`;
    const [left, top] = [x + run.x + positions[2 * index], y + run.y + positions[2 * index + 1]];
    draw({ picture, key, matrix: [a, b, c, d, left, top], foreground, opacity: color.alpha });
  });
  if (plain.length === glyphs.length) return run;
  return {
    ...run,
    glyphs: Uint16Array.from(plain, (index) => glyphs[index]),
    positions: Float32Array.from(plain.flatMap((at) => [positions[2 * at], positions[2 * at + 1]])),
    clusters: Uint32Array.from(plain, (index) => clusters[index]),
  };
}

/** The one colour that stands for a run's paints. Hollow text has that of its stroke. */
function textColor({ fill, stroke }: GlyphRun): Color {
  for (const paint of [fill, stroke?.paint]) {
    if (paint?.type === 'pattern') return BLACK;
    if (paint && 'stops' in paint) return { ...paint.stops[0].color, alpha: 1 };
    if (paint && paint.alpha > 0) return paint;
  }
  return { ...BLACK, alpha: 0 };
}
