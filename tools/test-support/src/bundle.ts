import { fileURLToPath } from 'node:url';
import { build as esbuild } from 'esbuild';

export { build as vite } from 'vite';
export { esbuild };

/**
 * A module and all that it imports as one script for a browser, which puts its exports in the
 * global `name`. It fails if anything needs Node. emquad's packages resolve to their sources.
 */
export async function bundleForBrowser(entry: URL, name: string): Promise<string> {
  const { outputFiles } = await esbuild({
    entryPoints: [fileURLToPath(entry)],
    tsconfig: fileURLToPath(new URL('../../../tsconfig.json', import.meta.url)),
    bundle: true,
    platform: 'browser',
    globalName: name,
    write: false,
  });
  return outputFiles[0].text;
}
