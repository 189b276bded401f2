export { type SvgOptions, SvgSurface } from './svg-surface.ts';
