import type { Font, Typeface } from '@emquad/core';
import { CONTROL, IGNORABLE, PRESENTATION, traitsOf } from './characters.ts';

const PLAIN = 1;
const SPECIAL = 2;
const REPLACEMENT_CHARACTER = 0xfffd;
// The shaper makes these from the ordinary space when a font lacks them.
const SYNTHESIZED_SPACE: RegExp = /[\u00A0\u2000-\u200A\u202F\u205F\u3000]/;
const EMOJI: RegExp = /^\p{EPres}|^\p{Emoji}(\uFE0F|\p{EMod}|\u200D\p{ExtPict})/u;
const OWN_SCRIPT: RegExp = /[^\p{sc=Zyyy}\p{sc=Zinh}]/u;

/** For each face and UTF-16 unit: whether the face sets it with no question of fallback. */
const plainTables: WeakMap<Typeface, Uint8Array> = new WeakMap();

/** Where the characters that simply belong to `typeface` stop. */
export function skipPlain(typeface: Typeface, text: string, start: number, end: number): number {
  let table = plainTables.get(typeface);
  if (!table) {
    table = new Uint8Array(0x10000);
    plainTables.set(typeface, table);
  }
  for (let offset = start; offset < end; offset++) {
    const unit = text.charCodeAt(offset);
    if (table[unit] === PLAIN) continue;
    table[unit] ||= isPlain(typeface, unit) ? PLAIN : SPECIAL;
    if (table[unit] === SPECIAL) return offset;
  }
  return end;
}

function isPlain(typeface: Typeface, unit: number): boolean {
  if (isSurrogate(unit) || traitsOf(unit) & (CONTROL | PRESENTATION)) return false;
  return unit !== 0x200d && covers(typeface, unit);
}

/**
 * The font that sets one grapheme: `font` if it can, or else a fallback. `previous` set the
 * grapheme before. When no font will do, `font` draws its missing glyph.
 */
export function chooseFont(
  font: Font,
  grapheme: string,
  previous: Font | undefined,
  language: () => string | undefined,
): Font {
  const written = visibleCodePoints(grapheme);
  if (written.length === 0) return previous ?? font;
  const wantsText = grapheme.includes('\uFE0E');
  const emoji = !wantsText && EMOJI.test(grapheme);
  const asksForPresentation = emoji || wantsText;
  const has = (candidate: Font, codePoints: readonly number[]): boolean =>
    codePoints.every((codePoint) => covers(candidate.typeface, codePoint));
  if (!asksForPresentation && has(font, written)) return font;

  // The shaper composes and decomposes to suit the font, so either form will do.
  const spellings = [written];
  for (const form of ['NFC', 'NFD']) {
    const normalized = grapheme.normalize(form);
    if (normalized !== grapheme) spellings.push(visibleCodePoints(normalized));
  }
  if (!asksForPresentation) {
    if (spellings.some((spelling) => has(font, spelling))) return font;
    // Punctuation that scripts share, such as the danda, should look like the words around it.
    const follows = previous && !previous.typeface.hasColor && !OWN_SCRIPT.test(grapheme);
    if (follows && has(previous, written)) return previous;
  }
  // Failing all else, a font with only the base keeps the word readable.
  if (written.length > 1) spellings.push([written[0]]);
  for (const codePoints of spellings) {
    const found = font.fallbackFor({ codePoints, language: language(), emoji });
    if (found) return found;
  }
  return font;
}

/** The characters of `grapheme` for which `typeface` draws its missing glyph. */
export function lackingCharacters(typeface: Typeface, grapheme: string): string[] {
  const lacking = [...grapheme].filter(
    (character) => !visibleCodePoints(character).every((codePoint) => covers(typeface, codePoint)),
  );
  return lacking.length > 0 ? lacking : [grapheme];
}

/** The language that kana or Hangul in a text suggest for its Han characters. */
export function guessHanLanguage(text: string): string | undefined {
  if (/[\u3041-\u3096\u30A1-\u30FA]/.test(text)) return 'ja';
  return /[\uAC00-\uD7A3]/.test(text) ? 'ko' : undefined;
}

function covers(typeface: Typeface, codePoint: number): boolean {
  if (typeface.glyphFor(codePoint) !== 0 || traitsOf(codePoint) & IGNORABLE) return true;
  return SYNTHESIZED_SPACE.test(String.fromCodePoint(codePoint)) && typeface.glyphFor(0x20) !== 0;
}

function visibleCodePoints(text: string): number[] {
  const codePoints = new Set<number>();
  for (const character of text) {
    const codePoint = character.codePointAt(0) as number;
    if (traitsOf(codePoint) & IGNORABLE) continue;
    codePoints.add(isSurrogate(codePoint) ? REPLACEMENT_CHARACTER : codePoint);
  }
  return [...codePoints];
}

function isSurrogate(codePoint: number): boolean {
  return codePoint >= 0xd800 && codePoint <= 0xdfff;
}
