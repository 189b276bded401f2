import type { Path } from '@emquad/core';
import { CubicSink } from '@emquad/core/internal';

const RLINETO = 5;
const RRCURVETO = 8;
const ENDCHAR = 14;
const RMOVETO = 21;
const STACK_LIMIT = 48;

/** An integer in the forms that DICTs and charstrings share. */
export function encodeShort(value: number): number[] {
  const excess = Math.abs(value) - 108;
  if (excess < 0) return [value + 139];
  if (excess < 1024) return [(value > 0 ? 247 : 251) + (excess >> 8), excess & 0xff];
  return [28, (value >> 8) & 0xff, value & 0xff];
}

/** A glyph as a Type 2 charstring, with each point rounded to a multiple of `grid`. */
export function encodeCharstring(outline: Path, advance: number, grid: number): Uint8Array {
  const writer = new CharstringWriter(advance, grid);
  outline.trace(writer, [1, 0, 0, -1, 0, 0]);
  return writer.finish();
}

class CharstringWriter extends CubicSink {
  readonly #bytes: number[];
  readonly #grid: number;
  /** The pen after rounding. Steps are taken from here, so that errors do not add up. */
  #penX = 0;
  #penY = 0;
  /** The operator that the operands written so far are waiting for. */
  #operator: number | undefined;
  #operands = 0;

  constructor(advance: number, grid: number) {
    super();
    this.#bytes = encodeShort(advance);
    this.#grid = grid;
  }

  protected move(x: number, y: number): void {
    this.#step(RMOVETO, x, y);
  }

  protected line(x: number, y: number): void {
    this.#step(RLINETO, x, y);
  }

  protected curve(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.#step(RRCURVETO, x1, y1, x2, y2, x, y);
  }

  /** The next move closes a figure. */
  protected close(): void {}

  finish(): Uint8Array {
    this.#flush();
    this.#bytes.push(ENDCHAR);
    return Uint8Array.from(this.#bytes);
  }

  #step(operator: number, ...points: number[]): void {
    const continues = operator === this.#operator && operator !== RMOVETO;
    if (!continues || this.#operands + points.length > STACK_LIMIT) this.#flush();
    for (let index = 0; index < points.length; index += 2) {
      const x = Math.round(points[index] / this.#grid) * this.#grid;
      const y = Math.round(points[index + 1] / this.#grid) * this.#grid;
      this.#number(x - this.#penX);
      this.#number(y - this.#penY);
      this.#penX = x;
      this.#penY = y;
    }
    this.#operator = operator;
    this.#operands += points.length;
  }

  #number(value: number): void {
    const fixed = value * 0x10000;
    if (Number.isInteger(value)) this.#bytes.push(...encodeShort(value));
    else this.#bytes.push(255, fixed >> 24, fixed >> 16, fixed >> 8, fixed);
  }

  #flush(): void {
    if (this.#operator !== undefined) this.#bytes.push(this.#operator);
    this.#operands = 0;
  }
}
