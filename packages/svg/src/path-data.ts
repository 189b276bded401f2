import type { Matrix, Path, PathSink } from '@emquad/core';
import { fixed } from './markup.ts';

/** A path's `d` attribute, after `matrix`. */
export function pathData(path: Path, decimals: number, matrix?: Matrix): string {
  const writer = new PathWriter(decimals);
  path.trace(writer, matrix);
  return writer.data;
}

/** Writes relative commands, which are shorter. Points are rounded first, so errors never add up. */
class PathWriter implements PathSink {
  data = '';
  readonly #decimals: number;
  #command = '';
  #current = [0, 0];
  #start = [0, 0];

  constructor(decimals: number) {
    this.#decimals = decimals;
  }

  moveTo(x: number, y: number): void {
    this.#write('m', this.#advance(x, y));
    this.#start = this.#current;
  }

  lineTo(x: number, y: number): void {
    const [across, down] = this.#advance(x, y);
    if (down === '0') this.#write('h', [across]);
    else if (across === '0') this.#write('v', [down]);
    else this.#write('l', [across, down]);
  }

  quadraticCurveTo(cx: number, cy: number, x: number, y: number): void {
    this.#write('q', this.#advance(cx, cy, x, y));
  }

  bezierCurveTo(c1x: number, c1y: number, c2x: number, c2y: number, x: number, y: number): void {
    this.#write('c', this.#advance(c1x, c1y, c2x, c2y, x, y));
  }

  closePath(): void {
    this.data += 'z';
    this.#command = 'z';
    this.#current = this.#start;
  }

  /** The steps from the current point to each point given. The last becomes the current one. */
  #advance(...coordinates: number[]): string[] {
    const rounded = coordinates.map((value) => Number(value.toFixed(this.#decimals)));
    const from = this.#current;
    this.#current = rounded.slice(-2);
    return rounded.map((value, index) => fixed(value - from[index % 2], this.#decimals));
  }

  #write(command: string, numbers: string[]): void {
    // A repeated command needs no letter, but more numbers after a move would be a line.
    const lead = command === this.#command && command !== 'm' ? ' ' : command;
    this.data += `${lead}${numbers.join(' ')}`.replaceAll(' -', '-');
    this.#command = command;
  }
}
