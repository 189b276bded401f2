import type { Typeface } from '@emquad/core';
import type { FontCollection } from '@emquad/fonts';
import {
  type Asset,
  catalogOf,
  type FaceEntry,
  fetchAsset,
  hasFileSystem,
  loadEngine,
  openCharacters,
  openFaces,
  plainDescription,
  readAsset,
} from '@emquad/fonts/internal';
import loadInlined from '#inlined';
import { URLS } from './urls.ts';

const FAMILIES = [
  { family: 'Arimo', genre: 'sans' },
  { family: 'Tinos', genre: 'serif' },
  { family: 'Cousine', genre: 'mono' },
] as const;

const STYLES = [
  { name: 'Regular', folder: '400Regular', weight: 400, italic: false },
  { name: 'Italic', folder: '400Regular_Italic', weight: 400, italic: true },
  { name: 'Bold', folder: '700Bold', weight: 700, italic: false },
  { name: 'Bold Italic', folder: '700Bold_Italic', weight: 700, italic: true },
] as const;

/**
 * Adds Arimo, Tinos and Cousine in four styles each. They also answer to Arial, Times New Roman,
 * Courier New and the generic families. Node reads a file when it is first used; a browser, which
 * cannot, fetches all twelve now.
 */
export async function addStockFonts(fonts: FontCollection): Promise<void> {
  const catalog = catalogOf(fonts);
  const pending = FAMILIES.flatMap((family) => STYLES.map((style) => stockEntry(family, style)));
  const [entries] = await Promise.all([Promise.all(pending), loadEngine()]);
  if (catalog.entries.some(({ source }) => source === 'stock')) return;
  for (const entry of entries) catalog.add(entry);
}

async function stockEntry(
  { family, genre }: (typeof FAMILIES)[number],
  { name, folder, weight, italic }: (typeof STYLES)[number],
): Promise<FaceEntry> {
  const file = `${family}_${folder}`;
  const asset: Asset = {
    specifier: `@expo-google-fonts/${family.toLowerCase()}/${folder}/${file}.ttf`,
    importer: import.meta.url,
    url: URLS[file],
  };
  const fetched = hasFileSystem() ? undefined : await fetchAsset(asset);
  const read = (): Uint8Array => fetched ?? readFont(asset, file);
  const fullName = `${family} ${name}`;
  let face: Typeface | undefined;
  let characters: Pick<Typeface, 'glyphFor'> | undefined;
  const load = (): Typeface => {
    face ??= openFaces(read())[0];
    characters = face;
    return face;
  };
  const covers = (codePoint: number): boolean => {
    characters ??= openCharacters(read(), fullName);
    return characters.glyphFor(codePoint) !== 0;
  };
  const postScriptName = `${family}-${name.replace(' ', '')}`;
  return {
    description: plainDescription({ family, fullName, postScriptName, weight, italic, genre }),
    source: 'stock',
    covers,
    load,
  };
}

/** Reads a font from its package or, in a bundle that has left its packages behind, from itself. */
function readFont(asset: Asset, file: string): Uint8Array {
  try {
    return readAsset(asset);
  } catch (error) {
    const inlined = loadInlined()?.[file];
    if (!inlined) throw error;
    return process
      .getBuiltinModule('node:zlib')
      .brotliDecompressSync(Buffer.from(inlined, 'base64'));
  }
}
