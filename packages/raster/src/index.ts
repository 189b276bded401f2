export type { TextRendering } from './drawing-state.ts';
export type { EncodeOptions, ImageFormat } from './encode.ts';
export { type Pixels, type RasterOptions, RasterSurface } from './raster-surface.ts';
export { type Drawable, type RasterizeOptions, rasterize } from './rasterize.ts';
