import { createRequire } from 'node:module';
import { FontCollection } from '@emquad/fonts';
import { addFontFile } from '@emquad/fonts/node';

const FAMILIES = {
  Inter: ['400Regular', '600SemiBold', '700Bold'],
  'Source Serif 4': ['400Regular', '400Regular_Italic', '600SemiBold'],
  'Noto Sans Arabic': ['400Regular'],
  'Noto Sans Hebrew': ['400Regular'],
  'Noto Sans Devanagari': ['400Regular'],
  'Noto Sans JP': ['400Regular'],
};

/** The examples' fonts, all from npm, so that they come out the same on any machine. */
export async function loadFonts(): Promise<FontCollection> {
  const { resolve } = createRequire(import.meta.url);
  const fonts = new FontCollection();
  for (const [family, styles] of Object.entries(FAMILIES)) {
    const folder = `@expo-google-fonts/${family.toLowerCase().replaceAll(' ', '-')}`;
    for (const style of styles) {
      await addFontFile(
        fonts,
        resolve(`${folder}/${style}/${family.replaceAll(' ', '')}_${style}.ttf`),
      );
    }
  }
  return fonts;
}
