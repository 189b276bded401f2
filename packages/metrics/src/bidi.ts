import type { Bidi, BidiCharTypeName } from 'bidi-js';
// The main entry is CommonJS, which Node scans at length for the names that it exports.
import createBidi from 'bidi-js/dist/bidi.min.mjs';
import { RIGHT_TO_LEFT, splitsPair, traitsIn } from './characters.ts';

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
// A line of Arabic or Hebrew with no number, Latin letter or control has one level throughout.
const ONLY_RIGHT_TO_LEFT: RegExp =
  /^[\u0620-\u064A\u05D0-\u05EA][\u0620-\u0652\u05D0-\u05EA\u05B0-\u05BE\u060C\u061B\u061F ,.:;!?"'()«»-]*$/;
// A phrase of Arabic, Hebrew or Latin letters resolves as its first letter would, so that one is
// all that the algorithm is given. It takes time for each character.
const PHRASE_OR_ASTRAL: RegExp = new RegExp(
  [
    /[\u0620-\u064A][\u0620-\u0652 ,.\u060C]*[\u0620-\u064A]/,
    /[\u05D0-\u05EA][\u05D0-\u05EA\u05B0-\u05BD ,.]*[\u05D0-\u05EA]/,
    /[A-Za-z][A-Za-z ,.]*[A-Za-z]/,
    /[\uD800-\uDBFF][\uDC00-\uDFFF]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

// bidi-js knows the class of every character, but reads text one UTF-16 unit at a time. So each
// surrogate pair is handed over as a character of its class from the basic plane.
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

const LONGEST_WINDOW = 4096;
const OPENS: RegExp = /[\p{Ps}\u202A\u202B\u202D\u202E\u2066-\u2068]/u;
const CLOSES: RegExp = /[\p{Pe}\u202C\u2069]/u;
const STRONG: readonly BidiCharTypeName[] = ['L', 'R', 'AL'];

let algorithm: Bidi | undefined;

/** Resolves embedding levels by UAX #9. `traits` are those of the whole text. */
export function levelRuns(text: string, direction: Direction, traits: number): LevelRun[] {
  const needsBidi = (found: number): boolean => direction === 'rtl' || (found & RIGHT_TO_LEFT) > 0;
  if (!needsBidi(traits) || text === '') {
    const level = direction === 'rtl' ? 1 : 0;
    return [{ end: text.length, level, baseLevel: level }];
  }
  if (direction !== 'ltr' && ONLY_RIGHT_TO_LEFT.test(text)) {
    return [{ end: text.length, level: 1, baseLevel: 1 }];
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
  algorithm ??= createBidi();
  const { letters, ends } = abridge(text, algorithm);
  const { levels, baseLevel } = resolveLevels(letters, direction, algorithm);
  for (let index = 0; index < ends.length; index++) {
    const level = levels[index];
    const isLast = index === ends.length - 1;
    if (isLast || levels[index + 1] !== level)
      runs.push({ end: start + ends[index], level, baseLevel });
  }
}

/** bidi-js can take time in the square of the length, so a huge paragraph goes through in windows. */
function resolveLevels(
  letters: string,
  direction: Direction,
  bidi: Bidi,
): { levels: Uint8Array; baseLevel: number } {
  let end = windowEnd(letters, 0, bidi);
  const first = bidi.getEmbeddingLevels(letters.slice(0, end), direction);
  const baseLevel = first.paragraphs[0].level;
  if (end === letters.length) return { levels: first.levels, baseLevel };
  const levels = new Uint8Array(letters.length);
  levels.set(first.levels);
  while (end < letters.length) {
    // The letter that ends one window is the context of the next.
    const start = end - 1;
    end = windowEnd(letters, start, bidi);
    const next = bidi.getEmbeddingLevels(letters.slice(start, end), baseLevel ? 'rtl' : 'ltr');
    levels.set(next.levels.subarray(1), start + 1);
  }
  return { levels, baseLevel };
}

/** No rule reaches past a strong letter that is outside all brackets, isolates and embeddings. */
function windowEnd(letters: string, start: number, bidi: Bidi): number {
  let end = start + LONGEST_WINDOW;
  if (end >= letters.length) return letters.length;
  let depth = 0;
  for (let offset = start; offset < start + LONGEST_WINDOW; offset++) {
    const letter = letters[offset];
    if (OPENS.test(letter)) depth++;
    else if (CLOSES.test(letter)) depth = Math.max(0, depth - 1);
    else if (
      offset > start + LONGEST_WINDOW / 4 &&
      STRONG.includes(bidi.getBidiCharTypeName(letter))
    ) {
      end = offset + 1;
      if (depth === 0) break;
    }
  }
  return end;
}

/** A shorter text with the same levels, and where the text that each letter stands for ends. */
function abridge(text: string, bidi: Bidi): { letters: string; ends: number[] } {
  let letters = '';
  const ends: number[] = [];
  let offset = 0;
  const keepUpTo = (end: number): void => {
    letters += text.slice(offset, end);
    while (offset < end) ends.push(++offset);
  };
  for (const { 0: match, index } of text.matchAll(PHRASE_OR_ASTRAL)) {
    keepUpTo(index);
    letters += splitsPair(match, 1)
      ? (STAND_INS[bidi.getBidiCharTypeName(match)] ?? 'a')
      : match[0];
    offset += match.length;
    ends.push(offset);
  }
  keepUpTo(text.length);
  return { letters, ends };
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
