export type { FaceInfo, ListOptions } from './collection/listing.ts';
export type { FontOptions } from './collection/options.ts';
export { FontCollection, type FontCollectionOptions } from './font-collection.ts';
