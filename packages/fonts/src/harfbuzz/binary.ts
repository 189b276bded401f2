// The build replaces this module with one that holds the bytes itself, so that no bundler can leave
// them behind: see rolldown.config.ts. This form serves whatever runs from the sources.
import { type Asset, fetchAsset, hasFileSystem, readAsset } from '../assets.ts';

const WASM: Asset = {
  specifier: 'harfbuzzjs/dist/harfbuzz.wasm',
  importer: import.meta.url,
  url: () => new URL('harfbuzzjs/dist/harfbuzz.wasm', import.meta.url),
};

/** HarfBuzz as WebAssembly. */
export async function readBinary(): Promise<Uint8Array<ArrayBuffer>> {
  return hasFileSystem() ? readAsset(WASM) : fetchAsset(WASM);
}
