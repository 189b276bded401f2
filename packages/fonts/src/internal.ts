// Shared among emquad's own packages, which are versioned together. Not public API.
export { type Asset, fetchAsset, hasFileSystem, readAsset } from './assets.ts';
export { type FaceEntry, plainDescription } from './collection/entry.ts';
export { catalogOf } from './font-collection.ts';
export { loadEngine } from './harfbuzz/engine.ts';
export { openCharacters, openFaces } from './load.ts';
