import type { GlyphRun } from '@emquad/core';
import { type Content, LONGEST_NUMBER, operands, round, writeNumber } from '../content.ts';
import type { GraphicsState } from '../graphics-state.ts';
import type { Resources } from '../resources.ts';
import { runsDown } from './clusters.ts';
import { VERTICAL_ORIGIN } from './embedded-font.ts';
import type { PdfFont } from './font.ts';
import type { CodeList, Placements } from './placements.ts';

/** How far a glyph may be from its place, in points. Errors never add up. */
const TOLERANCE = 0.02;
const MATRIX_DECIMALS = 6;
/** An adjustment between brackets, and two escaped bytes. */
const LONGEST_CODE = LONGEST_NUMBER + 6;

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
  isOpen = false;
  readonly #resources: Resources;
  readonly #placements: Placements;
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
    content.write('/Span<</ActualText()>>BDC\n');
    this.#showList(showing, placements.silent);
    content.write('EMC\n');
  }

  close(content: Content): void {
    if (this.isOpen) content.write('ET\n');
    this.isOpen = false;
  }

  #open(content: Content, run: GlyphRun): void {
    if (!this.isOpen) {
      content.write('BT\n');
      this.isOpen = true;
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
    const { font, run } = showing;
    const { codes, across } = list;
    // A font moves its pen only one way; a lean takes a vertical pen off the column.
    const followsLine = !runsDown(run) || run.sideways || (font.kind.vertical && run.slant === 0);
    for (let first = 0, end = 1; first < list.length; first = end++) {
      const sheet = codes[first] >> font.sheetBits;
      if (font.kind.vertical) {
        const centre = (index: number): number =>
          across[index] + (font.widths[codes[index]] * run.size * run.textRatio) / 2000;
        const inLine = (index: number): boolean =>
          codes[index] >> font.sheetBits === sheet &&
          Math.abs(centre(index) - centre(first)) * showing.state.scale < TOLERANCE;
        while (followsLine && end < list.length && inLine(end)) end++;
      } else if (followsLine) {
        const line = across[first];
        while (
          end < list.length &&
          across[end] === line &&
          codes[end] >> font.sheetBits === sheet
        ) {
          end++;
        }
      }
      this.#selectFont(showing, codes[first]);
      this.#moveTo(showing, list, first);
      writeCodes(showing, list, first, end);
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

/** Writes a `TJ`, adjusting the pen only where it would stray too far from a glyph's place. */
function writeCodes(showing: Showing, list: CodeList, first: number, end: number): void {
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
  let pen = along[first] * perPoint;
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
}

function writeStringByte(bytes: Uint8Array, at: number, byte: number): number {
  if (byte === OPEN || byte === CLOSE || byte === BACKSLASH || byte === CARRIAGE_RETURN) {
    bytes[at++] = BACKSLASH;
  }
  bytes[at] = byte === CARRIAGE_RETURN ? LETTER_R : byte;
  return at + 1;
}
