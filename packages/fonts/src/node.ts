export { addFontFile } from './node/font-file.ts';
