/// <reference types="vite/client" />
import { EmquadError } from '@emquad/core';

/** Vite copies each of these files beside the page, and gives its address. */
const URLS = import.meta.glob<string>(
  [
    '../node_modules/@expo-google-fonts/noto-*/400Regular/*.ttf',
    '../node_modules/@fontsource/noto-color-emoji/files/*-emoji-emoji-400-normal.woff2',
    '../node_modules/source-serif/WOFF2/VAR/*.ttf.woff2',
  ],
  { query: '?url', import: 'default', eager: true, exhaustive: true },
);

/** Fetches a font, named by a path into its npm package, from the page's own host. */
export async function fetchFont(specifier: string): Promise<ArrayBuffer> {
  const url = URLS[`../node_modules/${specifier}`];
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`status ${response.status}`);
    return await response.arrayBuffer();
  } catch (error) {
    const reason = (error as Error).message;
    throw new EmquadError(
      'font-not-found',
      `Cannot fetch ${url} (${reason}); edit the text to retry`,
    );
  }
}
