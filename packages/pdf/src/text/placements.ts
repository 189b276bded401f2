/** Codes `first` to `end` of a list, which readers that know `ActualText` copy as `text`. */
export interface TextSpan {
  readonly first: number;
  readonly end: number;
  readonly text: string;
}

/** Codes and where they go, in points from a run's origin. Its arrays are used again and again. */
export class CodeList {
  length = 0;
  codes: Int32Array;
  /** In the direction of the line: right, or down in vertical text. */
  along: Float64Array;
  /** The other coordinate. */
  across: Float64Array;
  /** In order, and apart. */
  readonly spans: TextSpan[] = [];

  constructor(capacity = 256) {
    this.codes = new Int32Array(capacity);
    this.along = new Float64Array(capacity);
    this.across = new Float64Array(capacity);
  }

  /** The codes and their places, without the spans. */
  copy(): CodeList {
    const { codes, along, across, length } = this;
    const copy = new CodeList(length);
    for (let index = 0; index < length; index++)
      copy.push(codes[index], along[index], across[index]);
    return copy;
  }

  push(code: number, along: number, across: number): void {
    if (this.length === this.codes.length) this.#grow();
    this.codes[this.length] = code;
    this.along[this.length] = along;
    this.across[this.length++] = across;
  }

  #grow(): void {
    const { codes, along, across, length } = this;
    this.codes = new Int32Array(2 * length);
    this.along = new Float64Array(2 * length);
    this.across = new Float64Array(2 * length);
    this.codes.set(codes);
    this.along.set(along);
    this.across.set(across);
  }
}

/** A run as character codes. */
export class Placements {
  /** The codes that spell the text. */
  readonly spoken: CodeList = new CodeList();
  /** The glyphs that stand for no character. They are shown after the run, outside its words. */
  readonly silent: CodeList = new CodeList();

  clear(): void {
    this.spoken.length = this.silent.length = 0;
    if (this.spoken.spans.length > 0) this.spoken.spans.length = 0;
  }
}
