import { readFile, stat } from 'node:fs/promises';
import { EmquadError, type Typeface } from '@emquad/core';
import { invalid } from '@emquad/core/internal';
import { loadedEntry } from '../collection/entry.ts';
import { catalogOf, type FontCollection } from '../font-collection.ts';
import { loadFaces } from '../load.ts';

/** Adds a font file to a collection, and gives its faces in the file's order. */
export async function addFontFile(fonts: FontCollection, path: string | URL): Promise<Typeface[]> {
  const catalog = catalogOf(fonts);
  if (typeof path !== 'string' && !(path instanceof URL)) {
    throw invalid('path', 'a string or a file URL', path);
  }
  try {
    // A device or a pipe might never end.
    if (!(await stat(path)).isFile()) throw new Error('it is not a file');
    const faces = await loadFaces(await readFile(path));
    for (const face of faces) catalog.add(loadedEntry(face));
    return faces;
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
