// Writes dist/fonts.cjs, which holds the twelve files for programs that are bundled for Node.
import { readFileSync, writeFileSync } from 'node:fs';
import { brotliCompressSync, constants } from 'node:zlib';
import { URLS } from '../src/urls.ts';

const options = { params: { [constants.BROTLI_PARAM_QUALITY]: 6 } };
const licences = new Set();
const files = {};
for (const file of Object.keys(URLS)) {
  const [, family, style] = /^(.+?)_(.+)$/.exec(file);
  const specifier = `@expo-google-fonts/${family.toLowerCase()}/${style}/${file}.ttf`;
  const url = new URL(import.meta.resolve(specifier));
  licences.add(readFileSync(new URL('../LICENSE_FONT', url), 'utf8'));
  files[file] = brotliCompressSync(readFileSync(url), options).toString('base64');
}

const source = `/*!\n${[...licences].join('\n')}\n*/\nmodule.exports = ${JSON.stringify(files)};\n`;
writeFileSync(new URL('../dist/fonts.cjs', import.meta.url), source);
