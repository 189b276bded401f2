// Writes dist/harfbuzz/binary.js with HarfBuzz inside it. A data file beside a module is the first
// thing to go missing from a bundle.
import { readFileSync, writeFileSync } from 'node:fs';

const wasm = new URL(import.meta.resolve('harfbuzzjs/dist/harfbuzz.wasm'));
const licence = readFileSync(new URL('../LICENSE', wasm), 'utf8');

const source = `/*! HarfBuzz, as built by harfbuzzjs.

${licence}*/
const BASE64 = '${readFileSync(wasm, 'base64')}';

export async function readBinary() {
  if (globalThis.Buffer) return globalThis.Buffer.from(BASE64, 'base64');
  const characters = atob(BASE64);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = characters.charCodeAt(index);
  return bytes;
}
`;
writeFileSync(new URL('../dist/harfbuzz/binary.js', import.meta.url), source);
