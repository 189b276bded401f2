export { type CanvasOptions, CanvasSurface } from './canvas-surface.ts';
