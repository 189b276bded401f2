export {
  cmyk,
  type GradientOptions,
  type GradientStop,
  linearGradient,
  type RadialGradientOptions,
  radialGradient,
} from './brushes.ts';
export type { CoordinateSpace, GraphicsOptions, MatrixOrder, Unit } from './coordinates.ts';
export { Graphics } from './graphics.ts';
export { type HatchOptions, hatch } from './hatch.ts';
export type { HatchStyle } from './hatch-names.ts';
export { HATCH_STYLES } from './hatch-styles.ts';
export { type LoadImageOptions, loadImage } from './images/load-image.ts';
export type { DrawImageOptions, Parallelogram } from './images/placement.ts';
export type { DashStyle, LineCap, Pen } from './pen.ts';
export type { PlacedLayout, PlacedLine } from './placed-layout.ts';
export type { CharacterRange, Place, StringMeasurement } from './text-box.ts';
export { type TextureOptions, texture, type WrapMode } from './texture.ts';
