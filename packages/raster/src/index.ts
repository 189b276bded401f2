export type { EncodeOptions, ImageFormat } from './encode.ts';
export { type Pixels, type RasterOptions, RasterSurface } from './raster-surface.ts';
