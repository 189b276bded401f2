import { checkFinite, checkObject } from '@emquad/core/internal';
import type { Slot } from './line-fitter.ts';
import type { Format } from './options.ts';
import type { PreparedText } from './prepared-text.ts';

/** Where a line is about to go. */
export interface Cursor {
  /** Its first character, and the first break after that. */
  readonly start: number;
  readonly nextBreak: number;
  /** How many lines came before, and how far they reach. */
  readonly index: number;
  readonly top: number;
}

const PARAGRAPH_ENDS = '\n\r\f\u0085\u2029';

/** Whether a paragraph starts at `offset`. A line separator or vertical tab ends only a line. */
export function startsParagraph(text: string, offset: number): boolean {
  return offset === 0 || PARAGRAPH_ENDS.includes(text[offset - 1]);
}

/** The room that a box has for each line. In vertical text its sides trade places. */
export class Slots {
  /** The longest that a line may be. */
  readonly length: number;
  /** How far the lines may reach, one after another. */
  readonly depth: number;
  readonly #text: string;
  readonly #format: Format;
  readonly #first: Slot;
  readonly #other: Slot;

  constructor({ shaped: { source } }: PreparedText, format: Format) {
    const { textIndent, hangingIndent } = format;
    this.length = source.vertical ? format.height : format.width;
    this.depth = source.vertical ? format.width : format.height;
    this.#text = source.text;
    this.#format = format;
    this.#first = { x: 0, indent: textIndent, width: this.length - textIndent };
    this.#other = { x: 0, indent: hangingIndent, width: this.length - hangingIndent };
  }

  /** The slot of a line of some height, or `undefined` when the caller leaves that band no room. */
  at({ start, index, top }: Omit<Cursor, 'nextBreak'>, height: number): Slot | undefined {
    const differ = this.#first.indent !== this.#other.indent;
    const slot = differ && startsParagraph(this.#text, start) ? this.#first : this.#other;
    const { lineArea } = this.#format;
    if (!lineArea) return slot;
    const area = checkObject('the result of lineArea', lineArea({ index, y: top, height }));
    const x = checkFinite("lineArea's x", area.x);
    const width = checkFinite("lineArea's width", area.width);
    return width > 0 ? { x, indent: slot.indent, width: width - slot.indent } : undefined;
  }
}
