/**
 * Most of most text is a word, perhaps a comma, a space and another word. A line may break after
 * that space, and no rule of UAX #14 reaches across it. This finds those places with a small
 * automaton, and tells which of the stretches between them hold anything else.
 */
import { ALPHABETIC, MARK, traitsOf } from '@emquad/metrics/internal';

// The kinds of character. A letter may be a digit, and closing marks are , . : and ;
const LETTER = 1;
const ACCENT = 2;
const APOSTROPHE = 3;
const CLOSING_MARK = 4;
const SPACE = 5;
const LINE_FEED = 6;
const OTHER = 7;
const KINDS = 8;

// The states, by what was last read.
const AT_START = 0;
const IN_WORD = 1;
const AFTER_APOSTROPHE = 2;
const AFTER_CLOSING = 3;
const AFTER_SPACE = 4;
const AFTER_LINE = 5;
const ELSEWHERE = 6;
const STATE_MASK = 7;
// What a step does besides: a stretch starts at the character, and its stretch is irregular.
const BREAKS = 8;
const IRREGULAR = 16;

/** For each state, the kinds that may come next in a regular stretch. */
const REGULAR: readonly (readonly number[])[] = [
  [LETTER, LINE_FEED],
  [LETTER, ACCENT, APOSTROPHE, CLOSING_MARK, SPACE, LINE_FEED],
  [LETTER],
  [SPACE, LINE_FEED],
  [LETTER],
  [LETTER, LINE_FEED],
  [],
];

const STEPS: Uint8Array = Uint8Array.from({ length: KINDS * REGULAR.length }, (_, index) => {
  const [state, kind] = [Math.floor(index / KINDS), index % KINDS];
  const breaks = state === AFTER_LINE || (state === AFTER_SPACE && kind === LETTER);
  const isRegular = REGULAR[state].includes(kind);
  return stateAfter(kind, isRegular) | (breaks ? BREAKS : 0) | (isRegular ? 0 : IRREGULAR);
});

const kinds: Uint8Array = new Uint8Array(0x10000);

export interface Stretches {
  /** Where each stretch but the last ends. */
  readonly breaks: number[];
  /** The indices of the stretches that may break within. */
  readonly irregular: number[];
}

export function scanWords(text: string): Stretches {
  const breaks: number[] = [];
  const irregular: number[] = [];
  let step = AT_START;
  let noted = -1;
  for (let offset = 0; offset < text.length; offset++) {
    const unit = text.charCodeAt(offset);
    step = STEPS[(step & STATE_MASK) * KINDS + (kinds[unit] || classify(unit))];
    if (step < BREAKS) continue;
    if (step & BREAKS) breaks.push(offset);
    if (step & IRREGULAR && noted !== breaks.length)
      noted = irregular[irregular.length] = breaks.length;
  }
  return { breaks, irregular };
}

function stateAfter(kind: number, isRegular: boolean): number {
  if (kind === LINE_FEED) return AFTER_LINE;
  if (kind === LETTER) return IN_WORD;
  if (!isRegular) return ELSEWHERE;
  if (kind === ACCENT) return IN_WORD;
  if (kind === APOSTROPHE) return AFTER_APOSTROPHE;
  return kind === CLOSING_MARK ? AFTER_CLOSING : AFTER_SPACE;
}

function classify(unit: number): number {
  const traits = traitsOf(unit);
  const character = String.fromCharCode(unit);
  let kind = OTHER;
  if (traits & ALPHABETIC) kind = traits & MARK ? ACCENT : LETTER;
  else if ("'’".includes(character)) kind = APOSTROPHE;
  else if (',.:;'.includes(character)) kind = CLOSING_MARK;
  else if (character === ' ') kind = SPACE;
  else if (character === '\n') kind = LINE_FEED;
  kinds[unit] = kind;
  return kind;
}
