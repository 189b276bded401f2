import type { GlyphRun } from '@emquad/core';
import { clusterEnd, clusterText, runsDown, textStart } from './clusters.ts';
import type { PdfFont } from './font.ts';
import type { Placements } from './placements.ts';

const SPACE = 0x20;
/** Each bracket beside its mirror image. */
const MIRRORS = '()<>[]{}«»‹›≤≥';
const WIDTHLESS = /[\p{Mn}\p{Cf}]/u;
const INKLESS = /[\s\p{Cf}\p{Variation_Selector}]/u;

/**
 * Encodes a run for a font that is not in the file. The reader knows nothing of our glyphs, so a
 * ligature is taken apart, and its characters share the room that it had.
 */
export function spellOut(font: PdfFont, run: GlyphRun, to: Placements): void {
  const { glyphs, positions, typeface } = run;
  const axis = runsDown(run) ? 1 : 0;
  const rtl = run.direction === 'rtl';
  const unit = run.direction === 'ttb' && !run.sideways ? 0 : (run.size * run.textRatio) / 1000;
  for (let first = 0, end = 0; first < glyphs.length; first = end) {
    end = clusterEnd(run, first);
    const widths = Array.from(glyphs.subarray(first, end), (glyph) => font.widthOf(glyph));
    const lead =
      first +
      Math.max(
        0,
        widths.findIndex((width) => width > 0),
      );
    let offset = textStart(run, first, end);
    const letters = Array.from(clusterText(run, first, end), (text) => {
      offset = run.text.indexOf(text, offset) + text.length;
      const shown = shownAs(run, text, offset - text.length);
      const glyph = typeface.glyphFor(shown) || typeface.glyphFor(text.codePointAt(0) as number);
      return { text, shown, share: WIDTHLESS.test(text) ? 0 : font.widthOf(glyph) || 1 };
    });
    const scale = sum(widths) / (sum(letters.map((letter) => letter.share)) || 1);
    let along = positions[2 * lead + axis];
    for (const { text, shown, share } of rtl ? letters.reverse() : letters) {
      const width = Math.round(share * scale);
      to.spoken.push(font.code(shown, text, width), along, axis ? positions[2 * lead] : 0);
      along += width * unit;
    }
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The code point whose glyph, in any font, looks as the character at `offset` should. */
function shownAs(run: GlyphRun, character: string, offset: number): number {
  const codePoint = character.codePointAt(0) as number;
  if (INKLESS.test(character)) return SPACE;
  if (run.direction !== 'rtl') return codePoint;
  const mirror = MIRRORS.indexOf(character);
  if (mirror >= 0) return MIRRORS.charCodeAt(mirror ^ 1);
  return joinedForm(run.text, offset) ?? codePoint;
}

const TATWEEL = '\u0640';
let forms: Map<string, number[]> | undefined;

/** An Arabic letter's presentation forms: isolated and final, and maybe initial and medial. */
function formsOf(letter: string): number[] {
  if (letter === TATWEEL) return Array(4).fill(TATWEEL.charCodeAt(0));
  if (!forms) {
    forms = new Map();
    for (const [first, last] of [
      [0xfe80, 0xfef4],
      [0xfb50, 0xfbff],
    ]) {
      for (let form = first; form <= last; form++) {
        const plain = String.fromCharCode(form).normalize('NFKC');
        forms.set(plain, [...(forms.get(plain) ?? []), form]);
      }
    }
  }
  return forms.get(letter) ?? [];
}

function joinedForm(text: string, offset: number): number | undefined {
  const neighbour = (step: number): number[] => {
    let at = offset + step;
    while (/\p{Mn}/u.test(text.charAt(at))) at += step;
    return formsOf(text.charAt(at));
  };
  const own = formsOf(text[offset]);
  const joinsBefore = own.length > 1 && neighbour(-1).length > 2;
  const joinsAfter = own.length > 2 && neighbour(1).length > 1;
  return own[(joinsBefore ? 1 : 0) + (joinsAfter ? 2 : 0)];
}
