import { EmquadError } from '@emquad/core';

/** A binary file that ships in an npm package. */
export interface Asset {
  /** The package and the path within it. */
  readonly specifier: string;
  /** `import.meta.url` of a module that depends on that package. */
  readonly importer: string;
  /** Where a browser finds it. Bundlers copy the file when they see a literal `new URL`. */
  url(): URL;
}

/** Whether files can be read synchronously. Nothing of Node's is imported, for bundlers' sake. */
export function hasFileSystem(): boolean {
  return typeof globalThis.process?.getBuiltinModule === 'function';
}

/** Reads an asset from beside the running script, where a bundle keeps it, or from its package. */
export function readAsset({ specifier, importer }: Asset): Uint8Array<ArrayBuffer> {
  const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
  const { createRequire } = process.getBuiltinModule('node:module');
  const fileName = specifier.slice(specifier.lastIndexOf('/') + 1);
  try {
    const beside = new URL(fileName, importer);
    return readFileSync(existsSync(beside) ? beside : createRequire(importer).resolve(specifier));
  } catch (cause) {
    const message = `Cannot read ${specifier}. In a bundled program, copy it beside the ES module`;
    throw new EmquadError('unreadable-file', message, { cause });
  }
}

export async function fetchAsset(asset: Asset): Promise<Uint8Array<ArrayBuffer>> {
  try {
    const response = await fetch(asset.url());
    if (!response.ok) throw new Error(`HTTP status ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (cause) {
    const message = `Cannot fetch ${asset.url()}. Serve ${asset.specifier} at that address`;
    throw new EmquadError('unreadable-file', message, { cause });
  }
}
