import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** The path of a file in one of this package's dependencies. */
export function packageFile(specifier: string): string {
  return require.resolve(specifier);
}

/** The path of a Google font: `fontPath('Noto Sans Thai')`, `fontPath('Tinos', '700Bold_Italic')`. */
export function fontPath(family: string, style = '400Regular'): string {
  const name = family.toLowerCase().replaceAll(' ', '-');
  const file = `${family.replaceAll(' ', '')}_${style}.ttf`;
  return packageFile(`@expo-google-fonts/${name}/${style}/${file}`);
}

export function fontBytes(family: string, style?: string): Uint8Array {
  return readFileSync(fontPath(family, style));
}
