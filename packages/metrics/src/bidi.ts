import bidiModule, { type Bidi, type BidiCharTypeName } from 'bidi-js';
import { RIGHT_TO_LEFT, traitsIn } from './characters.ts';

/** A paragraph's direction. With `'auto'`, its first strong character decides. */
export type Direction = 'ltr' | 'rtl' | 'auto';

/** A range of one embedding level, which starts where the one before it ends. Odd is RTL. */
export interface LevelRun {
  readonly end: number;
  readonly level: number;
  /** The level of the paragraph around it: 0 or 1. */
  readonly baseLevel: number;
}

// Up to and with each paragraph separator of UAX #9, CRLF counting as one.
const PARAGRAPH: RegExp = /[^\n\r\u0085\u2029]*(?:\r\n|[\n\r\u0085\u2029]|$)/g;
const ASTRAL: RegExp = /[\u{10000}-\u{10FFFF}]/gu;

// bidi-js knows the class of every character, but reads text one UTF-16 unit at a time. So each
// surrogate pair is handed over as two characters of its class from the basic plane.
const STAND_INS: Partial<Record<BidiCharTypeName, string>> = {
  R: '\u05D0',
  AL: '\u0627',
  AN: '\u0660',
  EN: '0',
  ET: '#',
  ON: '!',
  NSM: '\u0300',
  BN: '\u200B',
};

let algorithm: Bidi | undefined;

/** Resolves embedding levels by UAX #9. `traits` are those of the whole text. */
export function levelRuns(text: string, direction: Direction, traits: number): LevelRun[] {
  const needsBidi = (found: number): boolean => direction === 'rtl' || (found & RIGHT_TO_LEFT) > 0;
  if (!needsBidi(traits) || text === '') {
    const level = direction === 'rtl' ? 1 : 0;
    return [{ end: text.length, level, baseLevel: level }];
  }
  const runs: LevelRun[] = [];
  for (const { 0: paragraph, index: start } of text.matchAll(PARAGRAPH)) {
    if (paragraph === '') continue;
    if (needsBidi(traitsIn(paragraph))) addLevelRuns(runs, paragraph, start, direction);
    else runs.push({ end: start + paragraph.length, level: 0, baseLevel: 0 });
  }
  return runs;
}

function addLevelRuns(runs: LevelRun[], text: string, start: number, direction: Direction): void {
  // The package is CommonJS but declares a default export, so its types add one layer too many.
  algorithm ??= (bidiModule as unknown as () => Bidi)();
  const bidi = algorithm;
  const basic = text.replace(ASTRAL, (pair) =>
    (STAND_INS[bidi.getBidiCharTypeName(pair)] ?? 'a').repeat(2),
  );
  const { levels, paragraphs } = bidi.getEmbeddingLevels(basic, direction);
  const baseLevel = paragraphs[0].level;
  for (let end = 1; end <= text.length; end++) {
    const level = levels[end - 1];
    if (end === text.length || levels[end] !== level)
      runs.push({ end: start + end, level, baseLevel });
  }
}

/** Puts the pieces of one line from logical into visual order, in place, by rule L2. */
export function reorder(pieces: { readonly level: number }[]): void {
  let highest = 0;
  for (const piece of pieces) highest = Math.max(highest, piece.level);
  for (let level = highest; level > 0; level--) {
    for (let start = 0; start < pieces.length; start++) {
      let end = start;
      while (end < pieces.length && pieces[end].level >= level) end++;
      for (let left = start, right = end - 1; left < right; left++, right--) {
        [pieces[left], pieces[right]] = [pieces[right], pieces[left]];
      }
      start = end;
    }
  }
}
