export type { TabStop } from '@emquad/metrics/internal';
export { type Fit, type FitOptions, fitText } from './fit-text.ts';
export type { Layout, Measurement, Paragraph, PlacedBox } from './interfaces.ts';
export type { Hyphenator, LayoutOptions, LineArea, ParagraphOptions } from './options.ts';
export { layoutText, prepare } from './paragraph.ts';
export type { Line } from './set-line.ts';
