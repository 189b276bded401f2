import { describe, invalid } from '@emquad/core/internal';
import { IDEOGRAPHIC, type Source, styleAt, traitsIn, UNSPACED } from '@emquad/metrics/internal';
import type { Hyphenator } from './options.ts';

const SOFT_HYPHEN = '\u00AD';

const WORD: RegExp = /[\p{L}\p{M}\u00AD]{2,}/gu;
/** No language has longer words, and pattern matchers can be slow on them. */
const LONGEST_WORD = 100;

/** The offsets, in order, where `hyphenate` allows a word to be divided. */
export function hyphenationPoints(source: Source, hyphenate: Hyphenator): number[] {
  const points: number[] = [];
  const known = new Map<string, readonly string[]>();
  for (const { 0: word, index: start } of source.text.matchAll(WORD)) {
    // An author who put in a soft hyphen has said where the word divides.
    if (word.length > LONGEST_WORD || word.includes(SOFT_HYPHEN)) continue;
    if (traitsIn(word) & (IDEOGRAPHIC | UNSPACED)) continue;
    const { language } = styleAt(source, start);
    const key = `${language} ${word}`;
    const pieces = known.get(key) ?? checkPieces(word, hyphenate(word, language));
    known.set(key, pieces);
    let offset = start;
    for (const { length } of pieces) {
      offset += length;
      const inside = length > 0 && offset < start + word.length;
      if (inside && source.graphemes.isBoundary(offset)) points.push(offset);
    }
  }
  return points;
}

function checkPieces(word: string, pieces: readonly string[]): readonly string[] {
  const isList = Array.isArray(pieces) && pieces.every((piece) => typeof piece === 'string');
  if (isList && pieces.join('') === word) return pieces;
  const name = `the result of hyphenate(${describe(word)})`;
  throw invalid(
    name,
    'a list of strings that join up to the word',
    isList ? pieces.join('|') : pieces,
  );
}
