export { addFontFile } from './node/font-file.ts';
export { addSystemFonts, type SystemFontOptions } from './node/system-fonts.ts';
