import type { Point } from '@emquad/core';
import { distance, type Polyline } from './flatten.ts';

/** A point on a line, with the unit vector along which the line goes on. */
export interface Heading extends Point {
  readonly dx: number;
  readonly dy: number;
}

/** A polyline that is addressed by the distance along it. */
export class Track {
  readonly length: number;
  readonly #points: readonly Point[];
  /** The distance from the start to each point. */
  readonly #distances: number[] = [0];

  constructor({ points, closed }: Polyline) {
    this.#points = closed && points.length > 1 ? [...points, points[0]] : points;
    let length = 0;
    for (let index = 1; index < this.#points.length; index++) {
      length += distance(this.#points[index - 1], this.#points[index]);
      this.#distances.push(length);
    }
    this.length = length;
  }

  /** The place at a distance. A line of no length is taken to run to the right. */
  at(along: number): Heading {
    if (this.length === 0) return { ...this.#points[0], dx: 1, dy: 0 };
    const index = this.#segmentAt(along);
    const start = heading(this.#points[index], this.#points[index + 1]);
    return { ...start, ...step(start, along - this.#distances[index], 0) };
  }

  /**
   * The stretch between two distances: each point with the way on from it, and the last with the
   * way that led to it.
   */
  slice(from: number, to: number): Heading[] {
    const stretch = [this.at(from)];
    const last = this.#points.length - 1;
    for (let at = this.#segmentAt(from) + 1; at < last && this.#distances[at] < to; at++) {
      stretch.push(heading(this.#points[at], this.#points[at + 1]));
    }
    const { x, y } = this.at(to);
    return [...stretch, { ...stretch[stretch.length - 1], x, y }];
  }

  #segmentAt(along: number): number {
    let [low, high] = [0, this.#points.length - 2];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#distances[middle] <= along) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

export function heading(from: Point, to: Point): Heading {
  const length = distance(from, to);
  return { x: from.x, y: from.y, dx: (to.x - from.x) / length, dy: (to.y - from.y) / length };
}

export function reversed({ x, y, dx, dy }: Heading): Heading {
  return { x, y, dx: -dx, dy: -dy };
}

/** The point that lies `ahead` of a heading and `left` of it, as seen on the page. */
export function step({ x, y, dx, dy }: Heading, ahead: number, left: number): Point {
  return { x: x + ahead * dx + left * dy, y: y + ahead * dy - left * dx };
}
