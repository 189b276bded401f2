import {
  ADVANCE,
  CLUSTER,
  GLYPH,
  GLYPH_MASK,
  OFFSET_X,
  OFFSET_Y,
  RECORD_SIZE,
  type ShapedGlyphs,
  type Shaper,
} from '@emquad/core/internal';
import type { GlyphList } from './glyph-list.ts';

const SPACE = 0x20;

/** How a shaper treats the space, which decides whether its text can be taken apart into words. */
export class Spaces {
  readonly partWords: boolean;
  /** Whether two in a row leave each other alone. */
  readonly standApart: boolean;
  readonly #alone: ShapedGlyphs;

  constructor(shaper: Shaper) {
    this.partWords = !shaper.looksAcrossSpaces;
    this.#alone = shaper.shape(' ', 0, 1);
    const pair = shaper.shape('  ', 0, 2);
    this.standApart =
      pair.length === 2 * RECORD_SIZE && this.#isPlain(pair, 0) && this.#isPlain(pair, RECORD_SIZE);
  }

  /** Whether the records from `first` on end in an untouched space, whose cluster is `cluster`. */
  endPlainly({ records, length }: GlyphList, first: number, cluster: number): boolean {
    const last = length - RECORD_SIZE;
    return (
      last > first &&
      records[last + CLUSTER] === cluster &&
      records[last - RECORD_SIZE + CLUSTER] < cluster &&
      this.#isPlain(records, last)
    );
  }

  #isPlain(records: ShapedGlyphs, record: number): boolean {
    const space = this.#alone;
    return (
      (records[record + GLYPH] & GLYPH_MASK) === (space[GLYPH] & GLYPH_MASK) &&
      records[record + ADVANCE] === space[ADVANCE] &&
      records[record + OFFSET_X] === space[OFFSET_X] &&
      records[record + OFFSET_Y] === space[OFFSET_Y]
    );
  }
}

/** The first space after `start`, or `end`. */
export function wordEnd(text: string, start: number, end: number): number {
  let offset = start + 1;
  while (offset < end && text.charCodeAt(offset) !== SPACE) offset++;
  return offset;
}

/** The last space up to `offset`, or `start`. */
export function wordStart(text: string, start: number, offset: number): number {
  let space = offset;
  while (space > start && text.charCodeAt(space) !== SPACE) space--;
  return space;
}
