import { readFile, realpath, stat } from 'node:fs/promises';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { EmquadError, type Image } from '@emquad/core';
import { Failure, fileFailure, messageOf, quote } from '../errors.ts';
import type { TextSource } from '../input/text.ts';
import type { Reporter } from '../reporter.ts';
import { inlineNodes, type Node } from './parse.ts';

const DATA_URL = /^data:image\/\w+;base64,(.*)$/is;
/** Two letters or more, since one is a Windows drive. Two slashes lead to another machine. */
const REMOTE = /^([a-z][a-z\d+.-]+:|[/\\]{2})/i;

/**
 * A document's images by their address. They may come from its own folder and from `allowed`. One
 * that cannot be had is warned of and left out.
 */
export async function loadImages(
  nodes: readonly Node[],
  { name, path }: TextSource,
  allowed: readonly string[],
  reporter: Reporter,
): Promise<Map<string, Image>> {
  // Standard input has no folder of its own, so it is trusted with none.
  const own = path === undefined ? [] : [dirname(path)];
  const folders = (await Promise.all([...own, ...allowed].map(spellings))).flat();
  const images = new Map<string, Image>();
  for (const { token, line } of inlineNodes(nodes)) {
    for (const child of token.children ?? []) {
      const address = String(child.attrGet('src'));
      if (child.type !== 'image' || images.has(address)) continue;
      try {
        const bytes = await readImage(address, own[0] ?? '.', folders);
        const { loadImage } = await import('@emquad/graphics');
        images.set(address, await loadImage(bytes));
      } catch (error) {
        if (!(error instanceof Failure || error instanceof EmquadError)) throw error;
        const fact = `the image ${quote(address)} is left out`;
        reporter.warn('images', `${name}, line ${line}: ${fact}. ${messageOf(error)}`);
      }
    }
  }
  return images;
}

/** A folder's absolute path, as it was given and without links. */
async function spellings(folder: string): Promise<string[]> {
  try {
    return [resolve(folder), await realpath(folder)];
  } catch (error) {
    throw fileFailure(`read the folder ${quote(folder)}`, error);
  }
}

async function readImage(address: string, base: string, folders: string[]): Promise<Uint8Array> {
  const data = DATA_URL.exec(address)?.[1];
  if (data !== undefined) return Buffer.from(data, 'base64');
  const checked = (path: string): string => {
    if (folders.some((folder) => isWithin(folder, path))) return path;
    throw new Failure("It lies outside the document's folder; permit another with --allow-read");
  };
  try {
    const name = decodeURIComponent(address.replace(/[?#].*/s, ''));
    if (REMOTE.test(name)) throw new Failure('Nothing is fetched; save it beside the document');
    // First by name, so that nothing outside is even touched, and then where links lead.
    const path = checked(await realpath(checked(resolve(base, name))));
    if (!(await stat(path)).isFile()) throw new Failure('It is not a file');
    return await readFile(path);
  } catch (error) {
    throw error instanceof Failure ? error : fileFailure('read it', error);
  }
}

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== '..';
}
