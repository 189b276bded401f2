/**
 * Most of most text is a word, perhaps a comma, a space and another word, or one ideograph after
 * another. A line may break there, and no rule of UAX #14 reaches across. This finds those places
 * with a small automaton, and tells which of the stretches between them hold anything else.
 */
import { ALPHABETIC, MARK, traitsOf, UNSPACED } from '@emquad/metrics/internal';

// The kinds of character. A letter may be a digit, or of a script that a dictionary breaks later.
const LETTER = 1;
const ACCENT = 2;
const APOSTROPHE = 3;
const COMMA = 4;
const SPACE = 5;
const LINE_FEED = 6;
const IDEOGRAPH = 7;
const WIDE_COMMA = 8;
const OTHER = 9;
const KINDS = 10;

const PUNCTUATION: readonly (readonly [kind: number, characters: string])[] = [
  [APOSTROPHE, "'’"],
  [COMMA, ',.:;\u060C'],
  [SPACE, ' '],
  [LINE_FEED, '\n'],
  [WIDE_COMMA, '、。，'],
];
/** No line starts with a small kana. */
const SMALL_KANA = 'ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮ';

// The states, by what was last read.
const AT_START = 0;
const IN_WORD = 1;
const AFTER_APOSTROPHE = 2;
const AFTER_COMMA = 3;
const AFTER_SPACE = 4;
const AFTER_LINE = 5;
const AFTER_IDEOGRAPH = 6;
const ELSEWHERE = 7;
const STATE_MASK = 7;
// What a step does besides: it starts a stretch at the character, or marks its stretch irregular.
const BREAKS = 8;
const IRREGULAR = 16;

/** For each state, the steps that keep a stretch regular, by the kind of the next character. */
const REGULAR_STEPS: Readonly<Record<number, Readonly<Record<number, number>>>> = {
  [AT_START]: { [LETTER]: IN_WORD, [IDEOGRAPH]: AFTER_IDEOGRAPH, [LINE_FEED]: AFTER_LINE },
  [IN_WORD]: {
    [LETTER]: IN_WORD,
    [ACCENT]: IN_WORD,
    [APOSTROPHE]: AFTER_APOSTROPHE,
    [COMMA]: AFTER_COMMA,
    [SPACE]: AFTER_SPACE,
    [LINE_FEED]: AFTER_LINE,
  },
  [AFTER_APOSTROPHE]: { [LETTER]: IN_WORD },
  [AFTER_COMMA]: { [SPACE]: AFTER_SPACE, [LINE_FEED]: AFTER_LINE },
  [AFTER_SPACE]: { [LETTER]: IN_WORD | BREAKS },
  [AFTER_IDEOGRAPH]: {
    [IDEOGRAPH]: AFTER_IDEOGRAPH | BREAKS,
    [WIDE_COMMA]: AFTER_IDEOGRAPH,
    [LINE_FEED]: AFTER_LINE,
  },
};

const STEPS: Uint8Array = new Uint8Array(KINDS * (STATE_MASK + 1)).map((_, index) =>
  stepFrom(Math.floor(index / KINDS), index % KINDS),
);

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
  for (let offset = 0, { length } = text; offset < length; offset++) {
    const unit = text.charCodeAt(offset);
    step = STEPS[(step & STATE_MASK) * KINDS + (kinds[unit] || classify(unit))];
    if (step < BREAKS) continue;
    if (step & BREAKS) breaks.push(offset);
    if (step & IRREGULAR && irregular.at(-1) !== breaks.length) irregular.push(breaks.length);
  }
  return { breaks, irregular };
}

function stepFrom(state: number, kind: number): number {
  if (state === AFTER_LINE) return stepFrom(AT_START, kind) | BREAKS;
  return REGULAR_STEPS[state]?.[kind] ?? (REGULAR_STEPS[AT_START][kind] ?? ELSEWHERE) | IRREGULAR;
}

function classify(unit: number): number {
  const traits = traitsOf(unit);
  const character = String.fromCharCode(unit);
  const isKana = (unit >= 0x3041 && unit <= 0x3094) || (unit >= 0x30a1 && unit <= 0x30f4);
  const isHan = unit >= 0x4e00 && unit <= 0x9fff;
  if (traits & (ALPHABETIC | UNSPACED)) kinds[unit] = traits & MARK ? ACCENT : LETTER;
  else if (isHan || (isKana && !SMALL_KANA.includes(character))) kinds[unit] = IDEOGRAPH;
  else kinds[unit] = PUNCTUATION.find(([, each]) => each.includes(character))?.[0] ?? OTHER;
  return kinds[unit];
}
