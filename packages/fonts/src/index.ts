export type { FontOptions } from './collection/options.ts';
export { type FaceInfo, FontCollection } from './font-collection.ts';
