import type { Color, GlyphRun } from '@emquad/core';
import { type Content, LONGEST_NUMBER, operands, round, writeNumber } from '../content.ts';
import type { GraphicsState } from '../graphics-state.ts';
import { colorOperator, isColor } from '../paint.ts';
import type { Resources } from '../resources.ts';
import { runsDown } from './clusters.ts';
import { VERTICAL_ORIGIN } from './embedded-font.ts';
import type { PdfFont } from './font.ts';
import type { CodeList, Placements } from './placements.ts';
import { utf16 } from './to-unicode.ts';

/** How far a glyph may be from its place, in points. Errors never add up. */
const TOLERANCE = 0.02;
const MATRIX_DECIMALS = 6;
/** An adjustment between brackets, and two escaped bytes. */
const LONGEST_CODE = LONGEST_NUMBER + 6;

/** Keeps a string of two-byte codes within the 32,767 bytes that the specification allows. */
const LONGEST_STRETCH = 16_383;

const OPEN = 0x28;
const CLOSE = 0x29;
const BACKSLASH = 0x5c;
const CARRIAGE_RETURN = 0x0d;
const LETTER_R = 0x72;

/** One run on its way into a content stream. */
interface Showing {
  readonly content: Content;
  readonly state: GraphicsState;
  readonly font: PdfFont;
  readonly run: GlyphRun;
  /** The run's origin. */
  readonly x: number;
  readonly y: number;
}

/** Writes the text operators of one content stream. Runs that follow one another share a `BT`. */
export class TextWriter {
  /** Whether a text object has begun and not ended. */
  #isOpen = false;
  readonly #resources: Resources;
  readonly #placements: Placements;
  /**
   * Silent glyphs that wait for the end of their line. pdf.js reverses each stretch between spans
   * on its own, so a span between two runs would put a right-to-left line out of order.
   */
  readonly #held: { readonly showing: Showing; readonly silent: CodeList }[] = [];
  // The text matrix, as it was written. A ratio of 0 means that none was.
  #ratio = 0;
  #lean = 0;
  #sideways = false;
  // The start of the line in text space, as a reader has added it up.
  #lineX = 0;
  #lineY = 0;

  constructor(resources: Resources, placements: Placements) {
    this.#resources = resources;
    this.#placements = placements;
  }

  show(showing: Showing): void {
    const { content, font, run } = showing;
    const placements = this.#placements;
    placements.clear();
    font.kind.encode(font, run, placements);
    this.#open(content, run);
    this.#showList(showing, placements.spoken);
    if (placements.silent.length === 0) return;
    if (isPlain(run)) this.#held.push({ showing, silent: placements.silent.copy() });
    else this.#showSilent(showing, placements.silent);
  }

  /** Call before a run's paint is set: shows the held glyphs unless the run carries on their line. */
  prepare(run: GlyphRun, y: number): void {
    if (this.#held.length > 0 && (y !== this.#held[0].showing.y || !isPlain(run))) this.#release();
  }

  close(content: Content): void {
    if (this.#held.length > 0) this.#release();
    if (this.#isOpen) content.write('ET\n');
    this.#isOpen = false;
  }

  #release(): void {
    for (const { showing, silent } of this.#held.splice(0)) {
      const { content, state, run } = showing;
      if (state.fill !== run.fill) content.write(colorOperator(run.fill as Color));
      state.fill = run.fill;
      this.#open(content, run);
      this.#showSilent(showing, silent);
    }
  }

  #showSilent(showing: Showing, silent: CodeList): void {
    // PDFium ignores an empty ActualText, but copies nothing for one that is not printable.
    showing.content.write(`${beginSpan('\t')}\n`);
    this.#showList(showing, silent);
    showing.content.write('EMC\n');
  }

  #open(content: Content, run: GlyphRun): void {
    if (!this.#isOpen) {
      content.write('BT\n');
      this.#isOpen = true;
      this.#ratio = 0;
    }
    const ratio = Math.max(round(run.textRatio, MATRIX_DECIMALS), 1e-6);
    const lean = round(run.textRatio * run.slant, MATRIX_DECIMALS);
    if (ratio === this.#ratio && lean === this.#lean && run.sideways === this.#sideways) return;
    this.#ratio = ratio;
    this.#lean = lean;
    this.#sideways = run.sideways;
    this.#lineX = this.#lineY = 0;
    content.write(`${operands(run.sideways ? [0, ratio, 1, lean] : [ratio, 0, lean, -1])}0 0 Tm\n`);
  }

  /** Shows the list in stretches that each lie on one line and in one font dictionary. */
  #showList(showing: Showing, list: CodeList): void {
    const { content } = showing;
    const { codes, spans } = list;
    let span = 0;
    for (let first = 0, end = 0; first < list.length; first = end) {
      end = stretchEnd(showing, list, first);
      this.#selectFont(showing, codes[first]);
      this.#moveTo(showing, list, first);
      let pen = list.along[first];
      let next = first;
      for (; span < spans.length && spans[span].first < end; span++) {
        // A cluster that two font dictionaries share does without its span.
        if (spans[span].end > end) continue;
        pen = writeCodes(showing, list, next, spans[span].first, pen);
        content.write(beginSpan(spans[span].text));
        next = spans[span].end;
        pen = writeCodes(showing, list, spans[span].first, next, pen);
        content.write('EMC\n');
      }
      writeCodes(showing, list, next, end, pen);
    }
  }

  #selectFont({ content, state, font, run }: Showing, code: number): void {
    const ref = font.refOf(code);
    if (ref === state.font && run.size === state.fontSize) return;
    state.font = ref;
    state.fontSize = run.size;
    content.write(this.#resources.name('Font', ref)).write(' ').number(run.size, 7).write('Tf\n');
  }

  #moveTo({ content, state, font, run, x, y }: Showing, list: CodeList, index: number): void {
    const down = runsDown(run);
    const pageX = x + (down ? list.across[index] : list.along[index]);
    const pageY = y + (down ? list.along[index] : list.across[index]);
    let textY = run.sideways ? pageX : -pageY;
    let textX = ((run.sideways ? pageY : pageX) - this.#lean * textY) / this.#ratio;
    if (font.kind.vertical) {
      textX += (font.widths[list.codes[index]] * run.size) / 2000;
      textY += (VERTICAL_ORIGIN * run.size) / 1000;
    }
    const { decimals } = state;
    const dx = round(textX - this.#lineX, decimals);
    const dy = round(textY - this.#lineY, decimals);
    content.number(dx, decimals).number(dy, decimals).write('Td');
    this.#lineX += dx;
    this.#lineY += dy;
  }
}

/** Whether a fill colour is all the state that a run needs, so that it is easily put back. */
function isPlain({ fill, stroke, embolden }: GlyphRun): boolean {
  return fill !== undefined && isColor(fill) && fill.alpha === 1 && !stroke && embolden === 0;
}

/** Where the codes that one movement of the pen can show from `first` on come to an end. */
function stretchEnd({ font, run, state }: Showing, list: CodeList, first: number): number {
  const { codes, across } = list;
  const length = Math.min(list.length, first + LONGEST_STRETCH);
  const { sheetBits, widths } = font;
  const sheet = codes[first] >> sheetBits;
  let end = first + 1;
  if (font.kind.placesEachCode) return end;
  if (run.direction !== 'ttb' || run.sideways) {
    while (end < length && across[end] === across[first] && codes[end] >> sheetBits === sheet)
      end++;
  } else if (font.kind.vertical && run.slant === 0) {
    // A vertical pen goes through the middle of each glyph. A slant would take it off the column.
    const middle = (index: number): number =>
      (across[index] + (widths[codes[index]] * run.size * run.textRatio) / 2000) * state.scale;
    const inColumn = (index: number): boolean =>
      Math.abs(middle(index) - middle(first)) < TOLERANCE;
    while (end < length && inColumn(end) && codes[end] >> sheetBits === sheet) end++;
  }
  return end;
}

function beginSpan(text: string): string {
  return `/Span<</ActualText<FEFF${utf16(text)}>>>BDC`;
}

/**
 * Writes a `TJ`, adjusting the pen only where it would stray too far from a glyph's place. The pen
 * starts at `from` along the line, and the result is where it ends.
 */
function writeCodes(
  showing: Showing,
  list: CodeList,
  first: number,
  end: number,
  from: number,
): number {
  if (first === end) return from;
  const { content, state, font, run } = showing;
  const { codes, along } = list;
  const { widths } = font;
  const { vertical, codeBytes } = font.kind;
  const mask = (1 << font.sheetBits) - 1;
  // From here on, lengths are in thousandths of an em.
  const perPoint = 1000 / (run.size * (vertical ? 1 : run.textRatio));
  const tolerance = Math.min((TOLERANCE * perPoint) / state.scale, 5);
  const decimals = tolerance >= 0.5 ? 0 : 3;
  const bytes = content.write('[(').reserve((end - first) * LONGEST_CODE);
  let at = content.length;
  let pen = from * perPoint;
  for (let index = first; index < end; index++) {
    const error = along[index] * perPoint - pen;
    if (error > tolerance || error < -tolerance) {
      const step = round(error, decimals);
      bytes[at++] = CLOSE;
      at = writeNumber(bytes, at, vertical ? step : -step, decimals);
      bytes[at++] = OPEN;
      pen += step;
    }
    const code = codes[index];
    if (codeBytes === 2) at = writeStringByte(bytes, at, (code & mask) >> 8);
    at = writeStringByte(bytes, at, code & 0xff);
    pen += vertical ? 1000 : widths[code];
  }
  content.length = at;
  content.write(')]TJ\n');
  return pen / perPoint;
}

function writeStringByte(bytes: Uint8Array, at: number, byte: number): number {
  if (byte === OPEN || byte === CLOSE || byte === BACKSLASH || byte === CARRIAGE_RETURN) {
    bytes[at++] = BACKSLASH;
  }
  bytes[at] = byte === CARRIAGE_RETURN ? LETTER_R : byte;
  return at + 1;
}
