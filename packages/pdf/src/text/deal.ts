/**
 * Readers rebuild text from where the codes are. They end a word at a gap, a step back or a step
 * off the baseline, and shaped glyphs are full of those. So a cluster's characters are dealt out,
 * one to a code, as an unbroken row on the baseline:
 *
 * - A glyph that sits in that row carries a character, though not always "its own": of कि, the
 *   vowel sign is drawn first and so carries the consonant.
 * - A character that is left over rides on a blank glyph.
 * - A glyph that is left over, or sits elsewhere, is silent.
 *
 * Right-to-left text is dealt from its last character, since readers reverse what they find.
 */
import type { GlyphRun, Typeface } from '@emquad/core';
import {
  clusterEnd,
  clusterText,
  encodeWholeClusters,
  placeSilent,
  textEnd,
  textStart,
} from './clusters.ts';
import type { PdfFont } from './font.ts';
import { mirrored, readsBackwards } from './mirror.ts';
import type { Placements } from './placements.ts';

// In thousandths of an em. Poppler and pdf.js see a space in a gap of 100.
const SLACK = 70;
const LONGEST_OVERLAP = 180;
const LONGEST_STEP_BACK = 460;
const WIDEST_SPACING = 2000;
/** Made-up widths are multiples of this, so that few codes are needed. */
const WIDTH_STEP = 20;

const SPACE = 0x20;
/** A character, with any invisible ones before it: pdf.js drops a code that ends in one. */
const CHARACTERS = /\p{Cf}*[^\p{Cf}]|\p{Cf}+/gu;
/** pdf.js does not move the pen for such text, whatever its width. */
const WIDTHLESS = /\p{Mn}|\p{Cf}$/u;
const MARK = /\p{Mn}/u;
const INVISIBLE_END = /\p{Cf}$/u;
/** Text that one code can hold and every reader gives back, as for the ligature "ffi". */
const PLAIN = /^[^\s\p{M}\p{Cf}]+$/u;

export function dealCharacters(font: PdfFont, run: GlyphRun, to: Placements): void {
  const blank = blankGlyph(font.typeface);
  if (blank === undefined) {
    encodeWholeClusters(font, run, to);
  } else if (readsBackwards(run)) {
    new Dealer(font, mirrored(font, run, blank), to, blank).deal();
    for (let index = 0; index < run.glyphs.length; index++) placeSilent(font, run, index, to);
  } else {
    new Dealer(font, run, to, blank).deal();
  }
}

const blanks = new WeakMap<Typeface, number | undefined>();

function blankGlyph(typeface: Typeface): number | undefined {
  if (!blanks.has(typeface)) {
    const candidates = [typeface.glyphFor(SPACE), 1, 2, 3];
    const isBlank = (glyph: number): boolean =>
      glyph > 0 && glyph < typeface.glyphCount && typeface.bounds(glyph).width === 0;
    blanks.set(typeface, candidates.find(isBlank));
  }
  return blanks.get(typeface);
}

class Dealer {
  readonly #font: PdfFont;
  readonly #run: GlyphRun;
  readonly #to: Placements;
  readonly #blank: number;
  /** Which of a position's two numbers is along the line. */
  readonly #axis: number;
  /** Points in a thousandth of an em. */
  readonly #unit: number;
  /** Invisible characters that wait for the next code. */
  #waiting = '';

  constructor(font: PdfFont, run: GlyphRun, to: Placements, blank: number) {
    this.#font = font;
    this.#run = run;
    this.#to = to;
    this.#blank = blank;
    this.#axis = run.sideways ? 1 : 0;
    this.#unit = (run.size * run.textRatio) / 1000;
  }

  deal(): void {
    const run = this.#run;
    for (let first = 0; first < run.glyphs.length; ) {
      if (this.#waiting === '') first = this.#placeSimple(first);
      if (first === run.glyphs.length) break;
      const end = clusterEnd(run, first);
      this.#dealCluster(first, end);
      first = end;
    }
  }

  /** The hot path: places glyphs that are one character each, and returns the first that is not. */
  #placeSimple(first: number): number {
    const font = this.#font;
    const run = this.#run;
    const { glyphs, positions, text } = run;
    const { spoken } = this.#to;
    const axis = this.#axis;
    const perPoint = 1 / this.#unit;
    for (let index = first; index < glyphs.length; index++) {
      const start = textStart(run, index, index + 1);
      const next = index + 1;
      if (textEnd(run, index, next) !== start + 1) return index;
      if (next < glyphs.length && run.clusters[next] === run.clusters[index]) return index;
      if (positions[2 * index + 1 - axis] !== 0) return index;
      const unit = text.charCodeAt(start);
      const code = font.codeForUnit(glyphs[index], unit);
      const along = positions[2 * index + axis];
      if (next < glyphs.length && unit !== SPACE) {
        const gap = (positions[2 * next + axis] - along) * perPoint - font.widths[code];
        if (gap > SLACK || gap < -LONGEST_OVERLAP) return index;
      }
      spoken.push(code, along, 0);
    }
    return glyphs.length;
  }

  #dealCluster(first: number, end: number): void {
    const characters = this.#characters(first, end);
    const bases = this.#bases(first, end);
    const right = this.#rightEdge(first, end);
    const dealt = new Set<number>();
    let wide = characters.filter((character) => !WIDTHLESS.test(character)).length;
    let pen = this.#leftEdge(first, end);
    let next = 0;
    if (this.#run.direction !== 'rtl') {
      this.#openSpan(characters, first, pen);
    } else if (wide > 0 && this.#isSpace(first - 1) && MARK.test(characters[0])) {
      this.#placeFinalMark(characters.shift() as string, pen, pen - this.#along(first - 1));
    }
    for (const character of characters) {
      let index: number | undefined;
      let width = 0;
      if (WIDTHLESS.test(character)) {
        index = this.#markAt(pen, first, end, dealt);
      } else {
        index = bases[next++];
        if (index !== undefined) pen = this.#along(index);
        // The last base shares the rest of the room with the blanks that follow it.
        const follows = next < bases.length && wide > 1;
        const room = follows ? this.#along(bases[next]) - pen : (right - pen) / wide;
        width = this.#widthFor(index, room / this.#unit);
        wide--;
      }
      const glyph = index === undefined ? this.#blank : this.#run.glyphs[index];
      const along = index === undefined ? pen : this.#along(index);
      this.#to.spoken.push(this.#font.code(glyph, character, width), along, 0);
      if (index !== undefined) dealt.add(index);
      pen += width * this.#unit;
    }
    for (let index = first; index < end; index++) {
      if (!dealt.has(index)) placeSilent(this.#font, this.#run, index, this.#to);
    }
  }

  /**
   * The mark that ends a right-to-left word comes first. pdf.js would put the space before it and
   * then find the gap again before its letter, so the mark has a width, which pdf.js ignores, and
   * the step back from there hides the gap.
   */
  #placeFinalMark(mark: string, pen: number, gap: number): void {
    const width = this.#widthFor(undefined, Math.min(gap / this.#unit, LONGEST_STEP_BACK));
    const along = pen - (WIDTH_STEP / 2) * this.#unit;
    this.#to.spoken.push(this.#font.code(this.#blank, mark, width), along, 0);
  }

  /**
   * Poppler ends a word at a code of no width, unless it is inside a span. Only left-to-right text
   * gets one: pdf.js would reverse each span on its own.
   */
  #openSpan(characters: readonly string[], first: number, pen: number): void {
    if (!characters.some((character) => WIDTHLESS.test(character))) return;
    const { spoken } = this.#to;
    if (spoken.spans.at(-1)?.end === spoken.length - 1 && this.#isSpace(first - 1)) {
      // PDFium drops a space that is alone between two spans. Readers copy two spaces as one.
      spoken.push(this.#font.code(this.#blank, ' ', 0), pen, 0);
    }
    const end = spoken.length + characters.length;
    spoken.spans.push({ first: spoken.length, end, text: characters.join('') });
  }

  /** The texts of a cluster's codes, from the left. */
  #characters(first: number, end: number): string[] {
    const run = this.#run;
    const rtl = run.direction === 'rtl';
    const source = clusterText(run, first, end);
    if (!rtl && end === first + 1 && this.#waiting === '' && PLAIN.test(source)) return [source];
    const text = this.#waiting + (rtl ? [...source].reverse().join('') : source);
    const characters: string[] = text.match(CHARACTERS) ?? [];
    this.#waiting = '';
    if (characters.length > 1 && INVISIBLE_END.test(text)) {
      if (end < run.glyphs.length) this.#waiting = characters.pop() as string;
      else if (!rtl && /\s/.test(run.text.slice(run.end - 1, run.end + 1)))
        characters.push(`${characters.pop()} `);
    }
    return characters;
  }

  /** The cluster's glyphs that take up room on the baseline, from the left. */
  #bases(first: number, end: number): number[] {
    const bases: number[] = [];
    let along = -Infinity;
    for (let index = first; index < end; index++) {
      if (this.#isBase(index) && this.#along(index) > along) {
        bases.push(index);
        along = this.#along(index);
      }
    }
    return bases;
  }

  /** A glyph of no width, not yet dealt, that sits at the pen. */
  #markAt(pen: number, first: number, end: number, dealt: Set<number>): number | undefined {
    for (let index = first; index < end; index++) {
      const offset = (this.#along(index) - pen) / this.#unit;
      const isMark = this.#advance(index) === 0 && this.#onBaseline(index);
      if (isMark && !dealt.has(index) && Math.abs(offset) < SLACK / 2) return index;
    }
    return undefined;
  }

  /** Where a cluster's codes start: at its first base, or else at its first glyph with a width. */
  #leftEdge(first: number, end: number): number {
    let raised: number | undefined;
    for (let index = first; index < end; index++) {
      if (this.#isBase(index)) return this.#along(index);
      if (this.#advance(index) > 0) raised ??= index;
    }
    return this.#along(raised ?? first);
  }

  /** Where a cluster's codes end: at the next cluster, so that spacing does not read as a space. */
  #rightEdge(first: number, end: number): number {
    const run = this.#run;
    let own = this.#leftEdge(first, end);
    for (let index = first; index < end; index++) {
      const advance = this.#advance(index) * this.#unit;
      if (advance > 0) own = Math.max(own, this.#along(index) + advance);
    }
    if (end === run.glyphs.length) return own;
    const nextEnd = clusterEnd(run, end);
    const next = this.#leftEdge(end, nextEnd);
    const from = Math.min(textStart(run, first, end), textStart(run, end, nextEnd));
    const to = Math.max(textEnd(run, first, end), textEnd(run, end, nextEnd));
    const parted =
      next - own > WIDEST_SPACING * this.#unit || run.text.slice(from, to).includes('\t');
    return parted ? own : next;
  }

  /** The glyph's own width where that fills `room` well enough. */
  #widthFor(index: number | undefined, room: number): number {
    const own = index === undefined ? -Infinity : this.#advance(index);
    if (room - own < SLACK / 2 && own - room < SLACK) return own;
    return Math.max(1, Math.floor(room / WIDTH_STEP)) * WIDTH_STEP;
  }

  #isBase(index: number): boolean {
    return this.#onBaseline(index) && this.#advance(index) > 0;
  }

  #isSpace(index: number): boolean {
    return index >= 0 && /\s/.test(this.#run.text[this.#run.clusters[index]]);
  }

  #onBaseline(index: number): boolean {
    return this.#run.positions[2 * index + 1 - this.#axis] === 0;
  }

  #along(index: number): number {
    return this.#run.positions[2 * index + this.#axis];
  }

  #advance(index: number): number {
    return this.#font.widthOf(this.#run.glyphs[index]);
  }
}
