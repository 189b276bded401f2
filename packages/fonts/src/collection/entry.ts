import type { Typeface } from '@emquad/core';
import { OpenTypeFace } from '../opentype-face.ts';
import type { FaceDescription, Variations } from '../sfnt/description.ts';
import { StandardFace } from '../standard/face.ts';

/** Where a face came from. When two have one name, the earlier kind in this list wins. */
export const SOURCES = ['added', 'stock', 'system', 'standard'] as const;

export type Source = (typeof SOURCES)[number];

/** A face in a collection, which may not be loaded yet. */
export interface FaceEntry {
  readonly description: FaceDescription;
  readonly source: Source;
  /** The file of an installed font. */
  readonly path?: string;
  /** Whether the face has a character. Cheaper than loading it, and false if it is broken. */
  covers(codePoint: number): boolean;
  /** The face, always as the same object. */
  load(): Typeface;
  /** Present if a face that fails to load is to be passed over, when nobody asked for it by name. */
  readonly onBroken?: (error: unknown) => void;
}

/** Loads a face that was not asked for by name, and tells whether it can be used. */
export function loads(entry: FaceEntry): boolean {
  try {
    entry.load();
    return true;
  } catch (error) {
    if (!entry.onBroken) throw error;
    entry.onBroken(error);
    return false;
  }
}

/** An entry for a face that is already loaded, which may be the caller's own implementation. */
export function loadedEntry(face: Typeface): FaceEntry {
  return {
    description:
      face instanceof OpenTypeFace || face instanceof StandardFace
        ? face.description
        : plainDescription(styleAndNames(face)),
    source: 'added',
    covers: (codePoint) => face.glyphFor(codePoint) !== 0,
    load: () => face,
  };
}

export function loadVaried(entry: FaceEntry, variations: Variations): Typeface {
  const face = entry.load();
  return face instanceof OpenTypeFace ? face.vary(variations) : face;
}

type Essentials = Pick<
  FaceDescription,
  'family' | 'fullName' | 'postScriptName' | 'weight' | 'italic'
>;

/** The description of an ordinary static face. */
export function plainDescription(known: Essentials & Partial<FaceDescription>): FaceDescription {
  return {
    otherFamilies: [],
    subfamilies: [],
    otherFullNames: [],
    stretch: 100,
    genre: 'other',
    axes: [],
    instances: [],
    hasColor: false,
    embeddable: true,
    codePages: 0,
    ...known,
  };
}

function styleAndNames(face: Typeface): Essentials & Partial<FaceDescription> {
  const { family, fullName, postScriptName, weight, italic, stretch, hasColor, embeddable } = face;
  return { family, fullName, postScriptName, weight, italic, stretch, hasColor, embeddable };
}
