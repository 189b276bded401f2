/** Gives glyphs their indices in a subset, in order of first use. The missing glyph stays 0. */
export class Numbering {
  /** The face's glyph at each index of the subset. */
  readonly originals: number[] = [0];
  readonly #indices = new Map<number, number>([[0, 0]]);

  include(glyph: number): number {
    let index = this.#indices.get(glyph);
    if (index === undefined) {
      index = this.originals.push(glyph) - 1;
      this.#indices.set(glyph, index);
    }
    return index;
  }
}
