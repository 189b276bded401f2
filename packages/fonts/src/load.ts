import type { Typeface } from '@emquad/core';
import { invalid } from '@emquad/core/internal';
import { characterMap, openPrograms } from './font-program.ts';
import { loadEngine } from './harfbuzz/engine.ts';
import { loadFontkit, needsFontkit } from './legacy.ts';
import { checkFontSize } from './limits.ts';
import { OpenTypeFace } from './opentype-face.ts';
import { memorySource, readFaces } from './sfnt/tables.ts';
import { unpack } from './sfnt/woff.ts';

/** A private copy of the caller's bytes. */
export function copyBytes(data: Uint8Array | ArrayBuffer, maxFontBytes: number): Uint8Array {
  const isView = ArrayBuffer.isView(data);
  // By tag, because `instanceof` fails on a buffer from another realm.
  if (!isView && Object.prototype.toString.call(data) !== '[object ArrayBuffer]') {
    throw invalid('the font', 'the bytes of a font file, as a Uint8Array or an ArrayBuffer', data);
  }
  checkFontSize('The font is', data.byteLength, maxFontBytes);
  // A buffer that was handed to a worker is empty, and throws when it is read.
  if (data.byteLength === 0) return new Uint8Array(0);
  const bytes = isView
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
  return bytes.slice();
}

/** The faces of a file in any format. The bytes must never change afterwards. */
export async function loadFaces(file: Uint8Array, maxFontBytes: number): Promise<OpenTypeFace[]> {
  const [unpacked] = await Promise.all([unpack(file, maxFontBytes), loadEngine()]);
  if (readFaces(memorySource(unpacked)).some(needsFontkit)) await loadFontkit();
  return openFaces(unpacked, maxFontBytes);
}

/** The faces of an uncompressed file, once the engines that it needs are loaded. */
export function openFaces(file: Uint8Array, maxFontBytes: number = Infinity): OpenTypeFace[] {
  return openPrograms(file, maxFontBytes).map((program) => new OpenTypeFace(program));
}

/** Tells which characters an uncompressed font has, and keeps nothing else of it. */
export function openCharacters(file: Uint8Array, name: string): Pick<Typeface, 'glyphFor'> {
  return characterMap(readFaces(memorySource(file))[0], name);
}
