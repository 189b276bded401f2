import type { Path, Stroke } from '@emquad/core';
import { CubicSink, checkNonNegative } from '@emquad/core/internal';
import { type Content, MOST_DECIMALS, operands, round } from './content.ts';

const CAPS = ['butt', 'round', 'square'] as const;
const JOINS = ['miter', 'round', 'bevel'] as const;

export function writePath(content: Content, path: Path, decimals: number): void {
  path.trace(new PathWriter(content, decimals));
}

/** The operators that set everything about a stroke but its paint. */
export function lineStyle(stroke: Stroke): string {
  const width = checkNonNegative("a stroke's width", stroke.width);
  const cap = CAPS.indexOf(stroke.cap ?? 'butt');
  const join = JOINS.indexOf(stroke.join ?? 'miter');
  const limit = operands([Math.max(1, stroke.miterLimit ?? 10)]);
  return `${operands([width])}w ${cap} J ${join} j ${limit}M ${dashes(stroke)}d\n`;
}

function dashes({ dash = [], dashOffset = 0 }: Stroke): string {
  // Twice the sum, because a list of odd length takes two turns to repeat.
  const period = 2 * dash.reduce((sum, length) => sum + length, 0);
  // Lengths that would all be written as zero are an error to readers.
  if (dash.every((length) => round(length, MOST_DECIMALS) === 0)) return '[]0 ';
  // Readers differ on a negative phase.
  return `[${operands(dash)}]${operands([((dashOffset % period) + period) % period])}`;
}

class PathWriter extends CubicSink {
  readonly #content: Content;
  readonly #decimals: number;

  constructor(content: Content, decimals: number) {
    super();
    this.#content = content;
    this.#decimals = decimals;
  }

  protected move(x: number, y: number): void {
    this.#point(x, y).write('m ');
  }

  protected line(x: number, y: number): void {
    this.#point(x, y).write('l ');
  }

  protected curve(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.#point(x1, y1);
    this.#point(x2, y2);
    this.#point(x, y).write('c ');
  }

  protected close(): void {
    this.#content.write('h ');
  }

  #point(x: number, y: number): Content {
    return this.#content.number(x, this.#decimals).number(y, this.#decimals);
  }
}
