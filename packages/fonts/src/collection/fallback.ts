import type { Font } from '@emquad/core';
import type { FaceDescription } from '../sfnt/description.ts';
import type { Style } from '../variations.ts';
import { type FaceEntry, SOURCES } from './entry.ts';
import { type HanRegion, regionPenalty } from './han.ts';
import { sortByPenalties, styleDistance } from './match.ts';

/** A face that fallback may turn to. */
export interface Candidate {
  readonly entry: FaceEntry;
  /** Whether the user named it in a fallback list. */
  readonly listed: boolean;
  font(): Font;
}

/** What the text would ideally be set in. */
export interface Preference {
  readonly primary: FaceDescription;
  readonly style: Style;
  readonly region: HanRegion | undefined;
  readonly emoji: boolean;
}

/** The order in which to try candidates. What is equal in all respects keeps the order given. */
export function rankCandidates(candidates: readonly Candidate[], wanted: Preference): Candidate[] {
  const genre = wanted.primary.genre === 'other' ? 'sans' : wanted.primary.genre;
  return sortByPenalties(candidates, ({ entry: { description: face, source }, listed }) => {
    const first = [
      Number(face.hasColor !== wanted.emoji),
      Number(!listed),
      regionPenalty(face, wanted.region),
    ];
    if (listed) return first;
    // Fonts that the user added are all wanted; among the others, taste has to choose.
    const isChosen = source === 'added';
    return [
      ...first,
      Number(face.family !== wanted.primary.family),
      SOURCES.indexOf(source),
      Number(!face.embeddable),
      isChosen || face.genre === genre ? 0 : face.genre === 'sans' ? 1 : 2,
      isChosen ? 0 : familyPenalty(face.family),
      ...styleDistance(face, wanted.style),
    ];
  });
}

/**
 * Noto's fonts are each made for one script, and so shape it better than a font for many. Among
 * them, Kufi, Looped, Rashi and the like are not for ordinary text.
 */
function familyPenalty(family: string): number {
  if (/^Noto (Sans|Serif|Naskh)\b/.test(family)) return 0;
  return family.startsWith('Noto ') ? 1 : 2;
}
