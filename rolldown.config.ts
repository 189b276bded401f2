// Builds the package in the current folder into one module for each entry. Node loads that several
// times faster than a module for each source file.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { defineConfig, type Plugin } from 'rolldown';

interface Manifest {
  readonly exports: Readonly<Record<string, { readonly default: string }>>;
}

const manifest: Manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** A data file beside a module is the first thing to go missing from a user's bundle. */
const inlineHarfBuzz: Plugin = {
  name: 'inline-harfbuzz',
  load: {
    filter: { id: /harfbuzz[\\/]binary\.ts$/ },
    handler(id: string): string {
      const wasm = createRequire(id).resolve('harfbuzzjs/dist/harfbuzz.wasm');
      const licence = readFileSync(join(dirname(wasm), '../LICENSE'), 'utf8');
      return `/*! HarfBuzz, as built by harfbuzzjs.\n\n${licence}*/
const BASE64 = '${readFileSync(wasm, 'base64')}';

export async function readBinary() {
  if (globalThis.Buffer) return globalThis.Buffer.from(BASE64, 'base64');
  const characters = atob(BASE64);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = characters.charCodeAt(index);
  return bytes;
}`;
    },
  },
};

const INTERNAL: RegExp = /^@emquad\/\w+\/internal$/;
const STAND_IN = '\0numbers:';

/**
 * V8 reads an imported constant anew at each use, which slows the loops over glyph records. This
 * stands a module of the same names before each `/internal` entry, with its numbers spelt out.
 */
const inlineSharedNumbers: Plugin = {
  name: 'inline-shared-numbers',
  resolveId: {
    filter: { id: INTERNAL },
    handler: (id, importer) =>
      importer?.startsWith(STAND_IN) ? { id, external: true } : STAND_IN + id,
  },
  async load(id: string): Promise<string | undefined> {
    if (!id.startsWith(STAND_IN)) return undefined;
    const entry = id.slice(STAND_IN.length);
    const path = createRequire(resolve('package.json')).resolve(entry);
    const exported: object = await import(pathToFileURL(path).href);
    const lines = Object.entries(exported).map(([name, value]) =>
      typeof value === 'number'
        ? `export const ${name} = ${value};`
        : `export { ${name} } from '${entry}';`,
    );
    return lines.join('\n');
  },
};

export default defineConfig({
  input: Object.values(manifest.exports).map((entry) =>
    resolve(entry.default.replace('dist', 'src').replace(/js$/, 'ts')),
  ),
  external: (id, _, isResolved) =>
    !isResolved && /^[@#a-z][^:]|^node:/.test(id) && !INTERNAL.test(id),
  platform: 'neutral',
  plugins: [inlineHarfBuzz, inlineSharedNumbers],
  optimization: { inlineConst: { mode: 'all' } },
  output: {
    dir: 'dist',
    cleanDir: true,
    chunkFileNames: 'chunks/[name].js',
    minifyInternalExports: false,
  },
});
