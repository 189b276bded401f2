import type { Typeface } from '@emquad/core';
import { METRIC_TWINS } from '../collection/aliases.ts';
import { type FaceEntry, loads, loadVaried, plainDescription } from '../collection/entry.ts';
import { sortByPenalties, styleDistance } from '../collection/match.ts';
import type { FaceDescription } from '../sfnt/description.ts';
import { variationsFor } from '../variations.ts';
import { StandardFace, type StandIn } from './face.ts';

const OBLIQUES = ['', '-Bold', '-Oblique', '-BoldOblique'];

const FAMILIES = [
  { family: 'Helvetica', genre: 'sans', suffixes: OBLIQUES },
  { family: 'Times', genre: 'serif', suffixes: ['-Roman', '-Bold', '-Italic', '-BoldItalic'] },
  { family: 'Courier', genre: 'mono', suffixes: OBLIQUES },
  { family: 'Symbol', genre: 'serif', suffixes: [''] },
  { family: 'ZapfDingbats', genre: 'sans', suffixes: [''] },
] as const;

/** The 14 standard fonts, which borrow outlines from `lenders`, a list that may grow. */
export function standardEntries(lenders: readonly FaceEntry[]): FaceEntry[] {
  return FAMILIES.flatMap(({ family, genre, suffixes }) =>
    suffixes.map((suffix): FaceEntry => {
      const description = plainDescription({
        family,
        fullName: family + suffix.replace(/-?([A-Z])/g, ' $1'),
        postScriptName: family + suffix,
        weight: suffix.includes('Bold') ? 700 : 400,
        italic: /Italic|Oblique/.test(suffix),
        genre,
      });
      let face: Typeface | undefined;
      const load = (): Typeface => {
        face ??= new StandardFace(description, standIn(description, METRIC_TWINS[genre], lenders));
        return face;
      };
      return { description, source: 'standard', covers: (it) => load().glyphFor(it) !== 0, load };
    }),
  );
}

function standIn(
  wanted: FaceDescription,
  twins: readonly string[],
  lenders: readonly FaceEntry[],
): StandIn {
  let ranked: FaceEntry[] = [];
  return (codePoint) => {
    if (ranked.length !== lenders.length) {
      ranked = sortByPenalties(lenders, ({ description }) => [
        twins.includes(description.family) ? twins.indexOf(description.family) : twins.length,
        Number(description.genre !== wanted.genre),
        ...styleDistance(description, wanted),
      ]);
    }
    const entry = ranked.find(
      (it) =>
        !it.description.hasColor && it.description.embeddable && it.covers(codePoint) && loads(it),
    );
    return entry && loadVaried(entry, variationsFor(entry.description, wanted));
  };
}
