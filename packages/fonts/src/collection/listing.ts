import type { VariationAxis } from '@emquad/core';
import type { FaceEntry } from './entry.ts';

/** What a collection knows of a face without loading it. */
export interface FaceInfo {
  readonly family: string;
  readonly fullName: string;
  readonly postScriptName: string;
  readonly weight: number;
  readonly stretch: number;
  readonly italic: boolean;
  readonly hasColor: boolean;
  /** Empty unless the font is variable. */
  readonly axes: readonly VariationAxis[];
  /** The full names of a variable font's named instances. */
  readonly instances: readonly string[];
  /** Whether it came from a file or bytes, from `addStockFonts` or from `addSystemFonts`. */
  readonly source: 'added' | 'stock' | 'system';
  /** The file of an installed font. */
  readonly path: string | undefined;
}

/** Which faces to list. */
export interface ListOptions {
  /** Only those that have all of this text, apart from its spaces and invisible characters. */
  readonly covering?: string | undefined;
}

const INKLESS = /[\p{White_Space}\p{Cc}\p{Default_Ignorable_Code_Point}]/gu;

export function faceInfo({ description, source, path }: FaceEntry): FaceInfo {
  const { family, fullName, postScriptName, weight, stretch, italic, hasColor, axes } = description;
  return {
    family,
    fullName,
    postScriptName,
    weight,
    stretch,
    italic,
    hasColor,
    axes,
    instances: description.instances.map((instance) => instance.fullName),
    // The standard fonts are not among a catalog's entries.
    source: source as FaceInfo['source'],
    path,
  };
}

/** Tells whether a face has a text. As in shaping, a letter may be composed or in its parts. */
export function coverageTest(text: string): (entry: FaceEntry) => boolean {
  const letters = [...new Set(text.replace(INKLESS, '').match(/.\p{M}*/gsu))].map((letter) =>
    [...new Set([letter, letter.normalize('NFC'), letter.normalize('NFD')])].map(codePointsOf),
  );
  return (entry) =>
    letters.every((spellings) =>
      spellings.some((codePoints) => codePoints.every((it) => entry.covers(it))),
    );
}

function codePointsOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) as number);
}
