import type { Path, PathSink } from '@emquad/core';

/** 0 for x, along which upright stems have their width, and 1 for y. */
export type Axis = 0 | 1;

/** A side of a stroke that is straight across an axis, or the turn of a curve that is. */
export interface Edge {
  /** Its place along the axis. */
  readonly at: number;
  /** Its extent across the axis. */
  readonly from: number;
  readonly to: number;
  /** Whether the ink lies at greater coordinates. */
  readonly opens: boolean;
}

/** Two edges with ink between them. */
export interface Stem {
  readonly first: Edge;
  readonly last: Edge;
}

type Polygon = [x: number, y: number][];

/** A side may lean by this much and still count as straight. */
const MOST_LEAN = 1 / 14;

/** Control points count as corners: those beside the turn of a curve lie along its tangent. */
export function findEdges(outline: Path, axis: Axis): Edge[] {
  const polygons = polygonsOf(outline);
  const winding = Math.sign(polygons.reduce((sum, polygon) => sum + signedArea(polygon), 0));
  const edges: Edge[] = [];
  for (const polygon of polygons) {
    let previous: Edge | undefined;
    polygon.forEach((start, index) => {
      const end = polygon[(index + 1) % polygon.length];
      const length = end[1 - axis] - start[1 - axis];
      if (Math.abs(end[axis] - start[axis]) >= MOST_LEAN * Math.abs(length)) {
        previous = undefined;
        return;
      }
      const opens = length * winding < 0 === (axis === 0);
      const reach = [start[1 - axis], end[1 - axis]];
      let at = (start[axis] + end[axis]) / 2;
      if (previous?.opens === opens) {
        edges.pop();
        reach.push(previous.from, previous.to);
        if (previous.to - previous.from > Math.abs(length)) at = previous.at;
      }
      previous = { at, from: Math.min(...reach), to: Math.max(...reach), opens };
      edges.push(previous);
    });
  }
  return edges;
}

/** Each opening edge with the one that faces it best within `widest`, being long and near; the longest first. */
export function findStems(edges: readonly Edge[], widest: number): Stem[] {
  const stems: Stem[] = [];
  for (const first of edges.filter(({ opens }) => opens)) {
    let last: Edge | undefined;
    let best = 0;
    for (const edge of edges) {
      const width = edge.at - first.at;
      if (edge.opens || width <= 0 || width > widest) continue;
      const score = overlap(first, edge) / width ** 2;
      if (score > best) [last, best] = [edge, score];
    }
    if (last) stems.push({ first, last });
  }
  const lengthOf = ({ first, last }: Stem): number => overlap(first, last);
  return stems.sort((one, other) => lengthOf(other) - lengthOf(one));
}

/** The length over which two edges face each other; negative if they do not. */
export function overlap(one: Edge, other: Edge): number {
  return Math.min(one.to, other.to) - Math.max(one.from, other.from);
}

function polygonsOf(outline: Path): Polygon[] {
  const polygons: Polygon[] = [];
  const add = (...values: number[]): void => {
    for (let at = 0; at < values.length; at += 2)
      polygons.at(-1)?.push([values[at], values[at + 1]]);
  };
  const sink: PathSink = {
    moveTo: (x, y) => polygons.push([[x, y]]),
    lineTo: add,
    quadraticCurveTo: add,
    bezierCurveTo: add,
    closePath: () => {},
  };
  outline.trace(sink);
  return polygons;
}

function signedArea(polygon: Polygon): number {
  return polygon.reduce((sum, [x, y], index) => {
    const [nextX, nextY] = polygon[(index + 1) % polygon.length];
    return sum + x * nextY - nextX * y;
  }, 0);
}
