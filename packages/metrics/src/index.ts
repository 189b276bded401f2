export { measureText, type TextMetrics } from './measure-text.ts';
export type { TextOptions } from './source.ts';
