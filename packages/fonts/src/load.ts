import type { Typeface } from '@emquad/core';
import { invalid } from '@emquad/core/internal';
import { characterMap, openProgram } from './font-program.ts';
import { loadEngine } from './harfbuzz/engine.ts';
import { loadFontkit, needsFontkit } from './legacy.ts';
import { OpenTypeFace } from './opentype-face.ts';
import { memorySource, readFaces } from './sfnt/tables.ts';
import { unpack } from './sfnt/woff.ts';

/** A private copy of the caller's bytes. */
export function copyBytes(data: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(data)) {
    return new Uint8Array(data.buffer, data.byteOffset, data.byteLength).slice();
  }
  // By tag, because `instanceof` fails on a buffer from another realm.
  if (Object.prototype.toString.call(data) === '[object ArrayBuffer]') {
    return new Uint8Array(data).slice();
  }
  throw invalid('the font', 'the bytes of a font file, as a Uint8Array or an ArrayBuffer', data);
}

/** The faces of a file in any format. The bytes must never change afterwards. */
export async function loadFaces(file: Uint8Array): Promise<OpenTypeFace[]> {
  const [unpacked] = await Promise.all([unpack(file), loadEngine()]);
  if (readFaces(memorySource(unpacked)).some(needsFontkit)) await loadFontkit();
  return openFaces(unpacked);
}

/** The faces of an uncompressed file, once the engines that it needs are loaded. */
export function openFaces(file: Uint8Array): OpenTypeFace[] {
  return readFaces(memorySource(file)).map(
    (tables, index) => new OpenTypeFace(openProgram(file, index, tables)),
  );
}

/** Tells which characters an uncompressed font has, and keeps nothing else of it. */
export function openCharacters(file: Uint8Array, name: string): Pick<Typeface, 'glyphFor'> {
  return characterMap(readFaces(memorySource(file))[0], name);
}
