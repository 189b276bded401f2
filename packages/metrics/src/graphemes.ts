import { graphemeSegments } from 'unicode-segmenter/grapheme';
import { JOINS, splitsPair, traitsAt, traitsBefore } from './characters.ts';

const BOUNDARY = 1;
const INSIDE = 2;

/** A text's grapheme boundaries. The full rules run only around characters that can join. */
export class Graphemes {
  readonly #text: string;
  #answers: Uint8Array | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  isBoundary(offset: number): boolean {
    if (this.#isPlainBoundary(offset)) return true;
    this.#answers ??= new Uint8Array(this.#text.length);
    if (this.#answers[offset] === 0) this.#segmentAround(offset, this.#answers);
    return this.#answers[offset] === BOUNDARY;
  }

  /** The first boundary after `offset`. */
  next(offset: number): number {
    let next = offset + 1;
    while (!this.isBoundary(next)) next++;
    return next;
  }

  /** The last boundary at or before `offset`. */
  startOf(offset: number): number {
    let start = offset;
    while (!this.isBoundary(start)) start--;
    return start;
  }

  #isPlainBoundary(offset: number): boolean {
    const text = this.#text;
    if (offset <= 0 || offset >= text.length) return true;
    if (splitsPair(text, offset)) return false;
    return ((traitsBefore(text, offset) | traitsAt(text, offset)) & JOINS) === 0;
  }

  #segmentAround(offset: number, answers: Uint8Array): void {
    let start = offset;
    let end = offset;
    while (!this.#isPlainBoundary(start)) start--;
    while (!this.#isPlainBoundary(end)) end++;
    answers.fill(INSIDE, start, end);
    for (const { index } of graphemeSegments(this.#text.slice(start, end))) {
      answers[start + index] = BOUNDARY;
    }
  }
}
