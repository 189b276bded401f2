// Shared among emquad's own packages, which are versioned together. Not public API.
export * from './arguments.ts';
export * from './brush.ts';
export * from './check.ts';
export { drawColorGlyph, type PlacedColorGlyph, takeColorGlyphs } from './color-glyph.ts';
export type { FallbackRequest } from './font.ts';
export * from './geometry.ts';
export { runInk } from './glyph-run.ts';
export { drawGroup } from './group.ts';
export * from './image-file.ts';
export { LinkFilter } from './links.ts';
export { CubicSink } from './path.ts';
export * from './shaper.ts';
export type { FontSubset } from './typeface.ts';
