import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import type { EmquadError, Typeface } from '@emquad/core';
import { checkFunction, checkObject, invalid } from '@emquad/core/internal';
import type { FaceEntry } from '../collection/entry.ts';
import { catalogOf, type FontCollection } from '../font-collection.ts';
import { characterMap, checkCopies } from '../font-program.ts';
import { loadEngine } from '../harfbuzz/engine.ts';
import { loadFontkit, needsFontkit } from '../legacy.ts';
import { checkFontSize } from '../limits.ts';
import { openFaces } from '../load.ts';
import { damaged } from '../sfnt/binary.ts';
import { describeFaces, type FaceDescription } from '../sfnt/description.ts';
import { readFaces, type Tables } from '../sfnt/tables.ts';
import { fileError } from './font-file.ts';
import { findFontFiles, fontFolders } from './font-folders.ts';

/** Where to look for installed fonts, and what to do about broken ones. */
export interface SystemFontOptions {
  /** Folders to search, with their subfolders, in place of the platform's own. */
  readonly folders?: readonly string[] | undefined;
  /** Told of each file that is passed over. By default it becomes a process warning. */
  readonly onWarning?: ((warning: EmquadError) => void) | undefined;
}

/** macOS hides its interface fonts behind a dot, and has one that shows a sign for any character. */
const HIDDEN_FAMILY = /^\.|^Last ?Resort/;

/** Adds the installed fonts. Only their names are read now; each is loaded when it is first used. */
export async function addSystemFonts(
  fonts: FontCollection,
  options: SystemFontOptions = {},
): Promise<void> {
  const catalog = catalogOf(fonts);
  const { folders = fontFolders(), onWarning = emitWarning } = checkObject('the options', options);
  checkFunction('onWarning', onWarning);
  if (!Array.isArray(folders) || folders.some((folder) => typeof folder !== 'string')) {
    throw invalid('folders', 'an array of paths', folders);
  }
  const warn = (path: string, error: unknown): void => onWarning(fileError(path, error));

  const entries: FaceEntry[] = [];
  let wantsFontkit = false;
  for (const path of findFontFiles(folders, warn)) {
    try {
      const file = new InstalledFile(path, catalog.maxFontBytes, warn);
      file.inspect((faces) => {
        checkCopies(faces, catalog.maxFontBytes);
        wantsFontkit ||= faces.some(needsFontkit);
        entries.push(...describeFaces(faces).map((face, index) => file.entry(index, face)));
      });
    } catch (error) {
      warn(path, error);
    }
  }
  // Faces load synchronously, so whatever they may need has to be here already.
  await Promise.all([loadEngine(), wantsFontkit && loadFontkit()]);
  const known = new Set(catalog.entries.map(({ path }) => path));
  for (const entry of entries) {
    if (!known.has(entry.path) && !HIDDEN_FAMILY.test(entry.description.family)) catalog.add(entry);
  }
}

function emitWarning({ message, code }: EmquadError): void {
  process.emitWarning(message, { type: 'EmquadWarning', code });
}

class InstalledFile {
  readonly #path: string;
  readonly #maxFontBytes: number;
  readonly #warn: (path: string, error: unknown) => void;
  #faces: Typeface[] | undefined;
  #isBroken = false;

  constructor(path: string, maxFontBytes: number, warn: (path: string, error: unknown) => void) {
    this.#path = path;
    this.#maxFontBytes = maxFontBytes;
    this.#warn = warn;
  }

  /** Lends out the file's faces, of which only the tables that are asked for are read. */
  inspect<Result>(read: (faces: Tables[]) => Result): Result {
    const descriptor = openSync(this.#path, 'r');
    try {
      const { size } = fstatSync(descriptor);
      checkFontSize('The font is', size, this.#maxFontBytes);
      const readAt = (offset: number, length: number): Uint8Array => {
        const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, size - offset)));
        return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, offset));
      };
      return read(readFaces({ size, read: readAt }));
    } finally {
      closeSync(descriptor);
    }
  }

  entry(index: number, description: FaceDescription): FaceEntry {
    let characters: Pick<Typeface, 'glyphFor'> | undefined;
    const load = (): Typeface => this.#load(index, description);
    const onBroken = (error: unknown): void => {
      this.#isBroken = true;
      this.#warn(this.#path, error);
    };
    // Only the whole face can tell which of its glyphs are SVG pictures and nothing else.
    const open = (faces: Tables[]): Pick<Typeface, 'glyphFor'> =>
      faces[index].has('SVG ') ? load() : characterMap(faces[index], description.fullName);
    const covers = (codePoint: number): boolean => {
      if (this.#isBroken) return false;
      try {
        if (this.#faces) characters = undefined;
        else characters ??= this.inspect(open);
        return (characters ?? load()).glyphFor(codePoint) !== 0;
      } catch (error) {
        onBroken(error);
        return false;
      }
    };
    return { description, source: 'system', path: this.#path, covers, load, onBroken };
  }

  #load(index: number, { postScriptName }: FaceDescription): Typeface {
    try {
      this.#faces ??= this.inspect(() => openFaces(readFileSync(this.#path), this.#maxFontBytes));
      const face = this.#faces[index];
      if (face?.postScriptName === postScriptName) return face;
      throw damaged(`it no longer holds ${postScriptName}`);
    } catch (error) {
      throw fileError(this.#path, error);
    }
  }
}
