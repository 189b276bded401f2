// What the engine needs to know about each character, as bits of one number. Asking a regular
// expression is slow, so each answer is worked out on first sight and kept in a flat table.

/** Ends a line: LF, VT, FF, CR, NEL and Unicode's line and paragraph separators. */
export const NEWLINE = 1 << 0;
/** A control character, newlines and the tab among them. */
export const CONTROL = 1 << 1;
/** Steers shaping, breaking or direction, and has no glyph of its own. */
export const IGNORABLE = 1 << 2;
export const MARK = 1 << 3;
/** May share a grapheme with a neighbour. Between two characters without it, one always ends. */
export const JOINS = 1 << 4;
/** Makes the bidirectional algorithm necessary. */
export const RIGHT_TO_LEFT = 1 << 5;
/** Is an emoji by default, or asks for one presentation or the other. */
export const PRESENTATION = 1 << 6;
/** White space that may hang past the end of a line. */
export const HANGS = 1 << 7;
/** Takes word spacing, and stretches in justified text. */
export const SEPARATOR = 1 << 8;
/** Chinese, Japanese and their punctuation, which justify between characters. */
export const IDEOGRAPHIC = 1 << 9;
/** A letter or mark of a script that is written without spaces and broken by dictionary. */
export const UNSPACED = 1 << 10;
/** Stands upright in vertical text. */
export const UPRIGHT = 1 << 11;
/** A digit, or a letter or mark of a script with spaces: no line breaks between two of these. */
export const ALPHABETIC = 1 << 12;
/** Its script, as far as a text of one common alphabet needs to know. Spaces and digits have none. */
export const LATIN = 1 << 13;
export const CYRILLIC = 1 << 14;
export const GREEK = 1 << 15;
export const OTHER_SCRIPT = 1 << 16;
const KNOWN = 1 << 17;

const RULES: readonly (readonly [trait: number, pattern: RegExp])[] = [
  [NEWLINE, /[\n\v\f\r\u0085\u2028\u2029]/],
  [CONTROL, /[\p{Cc}\u2028\u2029]/u],
  // HarfBuzz draws the Hangul fillers and the shorthand controls, though Unicode lists them.
  [IGNORABLE, /(?![\u115F\u1160\u3164\uFFA0\u{1BCA0}-\u{1BCA3}])\p{DI}/u],
  [MARK, /\p{M}/u],
  [JOINS, /[\r\p{M}\p{Cf}\p{Gr_Ext}\p{EMod}\p{RI}\u0D4E\u0E33\u0EB3]/u],
  [JOINS, /[\u1100-\u11FF\uA960-\uA97F\uD7B0-\uD7FF\u{11000}-\u{11FFF}\u{16D40}-\u{16D7F}]/u],
  [RIGHT_TO_LEFT, /[\u0590-\u08FF\u200F\u202B\u202E\u2067\uFB1D-\uFDFF\uFE70-\uFEFE]/],
  [RIGHT_TO_LEFT, /[\u{10800}-\u{10FFF}\u{1E800}-\u{1EFFF}]/u],
  [PRESENTATION, /\p{EPres}|\uFE0E|\uFE0F/u],
  [HANGS, /[ \u1680\u2000-\u2006\u2008-\u200B\u205F\u3000]/],
  [SEPARATOR, /[ \u00A0\u1361\u{10100}\u{10101}\u{1039F}\u{1091F}]/u],
  [
    IDEOGRAPHIC | UPRIGHT,
    /[\u2E80-\u312F\u3190-\uA4CF\uF900-\uFAFF\uFE10-\uFE1F\uFE30-\uFE6F\uFF01-\uFF60\uFFE0-\uFFE7]/,
  ],
  [IDEOGRAPHIC | UPRIGHT, /[\u{16FE0}-\u{1B2FF}\u{20000}-\u{3FFFD}]/u],
  [
    UNSPACED,
    /(?=[\p{L}\p{M}])[\u0E00-\u0EFF\u1000-\u109F\u1780-\u17FF\uA9E0-\uA9FF\uAA60-\uAA7F]/u,
  ],
  // After UAX #50, by block: Hangul, then the symbols that East Asian text sets upright.
  [UPRIGHT, /[\u1100-\u11FF\u3130-\u318F\uA960-\uA97F\uAC00-\uD7FF\uE000-\uF8FF]/],
  [UPRIGHT, /[§©®±¼½¾×÷‖†‡‰‱※‼⁂⁇-⁉∞∴∵℃℉№℡™\u2150-\u2189\u2460-\u24FF\u25A0-\u2619\u2620-\u2767]/],
  [UPRIGHT, /[\p{EPres}\u2776-\u2793\u{1F000}-\u{1F7FF}\u{1F900}-\u{1FAFF}]/u],
  [ALPHABETIC, /(?=\p{L})[A-z\u00C0-\u02AF\u0370-\u06FF\u0900-\u0DFF\u10A0-\u10FF\u1E00-\u1FFF]/u],
  [ALPHABETIC, /\d|(?=\p{M})[\u0300-\u034E\u0590-\u06FF\u0900-\u0DFF]/u],
  [LATIN, /\p{sc=Latn}/u],
  [CYRILLIC, /\p{sc=Cyrl}/u],
  [GREEK, /\p{sc=Grek}/u],
  [OTHER_SCRIPT, /[^\p{sc=Latn}\p{sc=Cyrl}\p{sc=Grek}\p{sc=Zyyy}\p{sc=Zinh}]/u],
];

// Pages that are never written take no memory.
const table: Int32Array = new Int32Array(0x110000);

export function traitsOf(codePoint: number): number {
  return table[codePoint] || classify(codePoint);
}

function classify(codePoint: number): number {
  const character = String.fromCodePoint(codePoint);
  let traits = KNOWN;
  for (const [trait, pattern] of RULES) if (pattern.test(character)) traits |= trait;
  table[codePoint] = traits;
  return traits;
}

/** The traits of the character that starts at `offset`; none past the end. */
export function traitsAt(text: string, offset: number): number {
  return offset < text.length ? traitsOf(text.codePointAt(offset) as number) : 0;
}

/** The traits of the character that ends at `offset`; none before the start. */
export function traitsBefore(text: string, offset: number): number {
  if (offset <= 0) return 0;
  return traitsAt(text, splitsPair(text, offset - 1) ? offset - 2 : offset - 1);
}

/** Every trait that any character of `text` has. */
export function traitsIn(text: string): number {
  let traits = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const unit = text.charCodeAt(offset);
    traits |= (unit & 0xfc00) === 0xd800 ? traitsAt(text, offset) : traitsOf(unit);
  }
  return traits;
}

/** Whether `offset` lies between the two halves of a surrogate pair. */
export function splitsPair(text: string, offset: number): boolean {
  return (
    (text.charCodeAt(offset) & 0xfc00) === 0xdc00 &&
    (text.charCodeAt(offset - 1) & 0xfc00) === 0xd800
  );
}

/** Where the characters with `trait` that end at `end` begin, looking no further than `start`. */
export function skipBack(text: string, start: number, end: number, trait: number): number {
  let offset = end;
  while (offset > start && traitsOf(text.charCodeAt(offset - 1)) & trait) offset--;
  return offset;
}

/** Where the characters with `trait` that begin at `start` stop, looking no further than `end`. */
export function skipForward(text: string, start: number, end: number, trait: number): number {
  let offset = start;
  while (offset < end && traitsOf(text.charCodeAt(offset)) & trait) offset++;
  return offset;
}

/** Whether a cluster is a space. An ignorable character before one may have joined its cluster. */
export function isSeparator(text: string, start: number, end: number): boolean {
  const first = skipForward(text, start, end - 1, IGNORABLE);
  return (traitsAt(text, first) & SEPARATOR) !== 0;
}

/** The offset after the next newline from `start`, CRLF counting as one, or the text's end. */
export function nextLineStart(text: string, start: number): number {
  for (let offset = start; offset < text.length; offset++) {
    if (traitsOf(text.charCodeAt(offset)) & NEWLINE) {
      return offset + (text.startsWith('\r\n', offset) ? 2 : 1);
    }
  }
  return text.length;
}
