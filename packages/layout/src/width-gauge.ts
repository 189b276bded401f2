import { uniformExtent } from '@emquad/metrics/internal';
import { FORCED, HYPHENATED } from './break-table.ts';
import type { Measurement } from './interfaces.ts';
import { TOLERANCE } from './line-fitter.ts';
import type { Format } from './options.ts';
import type { PreparedText } from './prepared-text.ts';

// For each break: where a line that ends at it stops, where the next one starts, and whether it
// is forced. The places are on the scale of the text's advances, with reshaped edges taken in.
const END = 0;
const NEXT_START = 1;
const IS_FORCED = 2;
const STRIDE = 3;

/**
 * Measures plainly wrapped text at one width after another, as a resizing window or a search for
 * column widths does. It gives what `planLines` gives, from one flat table and with no lines built.
 */
export class WidthGauge {
  readonly #breaks: number[];
  /** The two reshaped edges of a line that is shorter than this may overlap. */
  readonly #shortest: number;
  readonly #above: number;
  readonly #below: number;
  readonly #lineSpacing: number;
  readonly #prepared: PreparedText;
  readonly #format: Format;

  /** A gauge, unless the text or its format asks for more than adding up words. */
  static create(prepared: PreparedText, format: Format): WidthGauge | undefined {
    if (!isPlain(prepared, format)) return undefined;
    const { offsets, contentEnds, kinds } = prepared.breaks(format.wrap);
    const breaks: number[] = [];
    let longestEdge = 0;
    for (let index = 0; index < offsets.length; index++) {
      const tail = prepared.shaped.edgeAt(contentEnds[index], -1);
      const head = prepared.shaped.edgeAt(offsets[index], 1);
      if (!tail || !head || kinds[index] === HYPHENATED) return undefined;
      longestEdge = Math.max(longestEdge, tail.width, head.width);
      breaks.push(tail.pen, head.pen, Number(kinds[index] === FORCED));
    }
    return new WidthGauge(prepared, format, breaks, 2 * longestEdge);
  }

  private constructor(prepared: PreparedText, format: Format, breaks: number[], shortest: number) {
    const { above, below } = prepared.extent(0, 0, format.lineHeight);
    this.#breaks = breaks;
    this.#shortest = shortest;
    this.#above = above;
    this.#below = below;
    this.#lineSpacing = format.lineSpacing;
    this.#prepared = prepared;
    this.#format = format;
  }

  /** The size at a width, or `undefined` when a line needs the planner, as a split word does. */
  measure(width: number): Measurement | undefined {
    const breaks = this.#breaks;
    const room = width + TOLERANCE;
    let widest = 0;
    let height = 0;
    let lineCount = 0;
    let top = 0;
    let origin = 0;
    for (let first = 0; first < breaks.length; lineCount++) {
      let last = first;
      while (breaks[last + IS_FORCED] === 0 && breaks[last + STRIDE + END] - origin <= room) {
        last += STRIDE;
      }
      let length = breaks[last + END] - origin;
      if (length < this.#shortest) {
        if (breaks[last + IS_FORCED] === 0) return undefined;
        length = this.#exactWidth(first / STRIDE, last / STRIDE);
      }
      if (length > room) return undefined;
      const bottom = top + this.#above + this.#below;
      if (length > widest) widest = length;
      if (bottom > height) height = bottom;
      top = bottom + this.#lineSpacing;
      origin = breaks[last + NEXT_START];
      first = last + STRIDE;
    }
    return { width: widest, height, lineCount };
  }

  #exactWidth(first: number, last: number): number {
    const { offsets, contentEnds } = this.#prepared.breaks(this.#format.wrap);
    return this.#prepared.shaped.width(first === 0 ? 0 : offsets[first - 1], contentEnds[last]);
  }
}

function isPlain(prepared: PreparedText, format: Format): boolean {
  const { source, items, tabs } = prepared.shaped;
  return (
    format.lineBreaking === 'greedy' &&
    format.align !== 'justify' &&
    format.alignLast !== 'justify' &&
    format.trim === 'none' &&
    format.trailingSpaces === 'hang' &&
    format.height === Infinity &&
    format.maxLines === Infinity &&
    format.lineArea === undefined &&
    format.textIndent === 0 &&
    format.hangingIndent === 0 &&
    format.paragraphSpacing === 0 &&
    !source.vertical &&
    tabs.length === 0 &&
    items.every(({ style }) => style.letterSpacing === 0 && style.wordSpacing >= 0) &&
    uniformExtent(prepared.shaped, format.lineHeight) !== undefined
  );
}
