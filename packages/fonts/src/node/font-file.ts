import { readFile, stat } from 'node:fs/promises';
import { EmquadError, type Typeface } from '@emquad/core';
import { invalid } from '@emquad/core/internal';
import { catalogOf, type FontCollection } from '../font-collection.ts';
import { checkFontSize } from '../limits.ts';
import { loadFaces } from '../load.ts';

/** Adds a font file to a collection, and gives its faces in the file's order. */
export async function addFontFile(fonts: FontCollection, path: string | URL): Promise<Typeface[]> {
  const catalog = catalogOf(fonts);
  if (typeof path !== 'string' && !(path instanceof URL)) {
    throw invalid('path', 'a string or a file URL', path);
  }
  const copy = typeof path === 'string' ? path : new URL(path);
  return catalog.addInTurn(loadFile(copy, catalog.maxFontBytes));
}

async function loadFile(path: string | URL, maxFontBytes: number): Promise<Typeface[]> {
  try {
    const stats = await stat(path);
    // A device or a pipe might never end.
    if (!stats.isFile()) throw new Error('it is not a file');
    checkFontSize('The font is', stats.size, maxFontBytes);
    return await loadFaces(await readFile(path), maxFontBytes);
  } catch (error) {
    throw fileError(path, error);
  }
}

/** An error that names the file at fault. */
export function fileError(path: string | URL, cause: unknown): EmquadError {
  const name = JSON.stringify(String(path));
  if (cause instanceof EmquadError) {
    if (cause.message.includes(name)) return cause;
    return new EmquadError(cause.code, `Cannot use ${name}. ${cause.message}`, { cause });
  }
  const { code, message } = cause as NodeJS.ErrnoException;
  const reason = code === 'ENOENT' ? 'there is no such file' : message;
  return new EmquadError('unreadable-file', `Cannot read the font ${name}: ${reason}`, { cause });
}
