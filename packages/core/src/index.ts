export { type ColorGlyph, drawColorGlyphs } from './color-glyph.ts';
export { EmquadError, type ErrorCode } from './error.ts';
export type { Embedding, Font, FontChange } from './font.ts';
export type { Matrix, Point, Rect, Size } from './geometry.ts';
export { type GlyphRun, glyphMatrix, glyphOutlines } from './glyph-run.ts';
export type { LinkOptions } from './links.ts';
export type {
  Brush,
  CmykColor,
  Color,
  ColorStop,
  LinearGradient,
  Paint,
  Pattern,
  RadialGradient,
  RgbColor,
  Stroke,
} from './paint.ts';
export { type FillRule, Path, type PathSink } from './path.ts';
export type { RunDirection } from './shaper.ts';
export type { BlendMode, Group, Image, Interpolation, Surface } from './surface.ts';
export type { InlineBox, RuleStyle, Span, SpanStyle, TextStyle } from './text-style.ts';
export type { FontMetrics, Typeface, VariationAxis } from './typeface.ts';
