import { Path, type Point, type Rect } from '@emquad/core';
import { BoundsBuilder } from '@emquad/core/internal';
import { flatten, type Polyline } from './flatten.ts';

/** A side of a polygon that is not level. */
interface Edge {
  readonly top: Point;
  readonly bottom: Point;
  readonly winding: 1 | -1;
}

/** One end of a piece of an edge that has ink on just one side. */
interface End extends Point {
  readonly edge: Edge;
}

/** The outline of what the nonzero rule fills, in figures that never overlap. */
export function silhouette(path: Path, tolerance: number): Path {
  const outline = new Path();
  for (const edges of islands(flatten(path, tolerance))) outline.addPath(outlineOf(edges));
  return outline;
}

/** The edges in groups that cannot meet, so that a line of text costs no more than its letters. */
function islands(figures: readonly Polyline[]): Edge[][] {
  let found: { box: Rect; edges: Edge[] }[] = [];
  for (const { points } of figures) {
    const bounds = new BoundsBuilder();
    for (const { x, y } of points) bounds.addPoint(x, y);
    const own = bounds.toRect();
    const near = found.filter(({ box }) => touches(box, own));
    for (const { box } of near) bounds.addRect(box);
    const edges = edgesOf(points).concat(...near.map((island) => island.edges));
    if (near.length > 0) found = found.filter(({ box }) => !touches(box, own));
    found.push({ box: bounds.toRect(), edges });
  }
  return found.map(({ edges }) => edges);
}

function touches(first: Rect, second: Rect): boolean {
  return (
    first.x <= second.x + second.width &&
    second.x <= first.x + first.width &&
    first.y <= second.y + second.height &&
    second.y <= first.y + first.height
  );
}

/**
 * The plane is cut into level bands in which no edges cross, and each band keeps the edges where
 * ink starts or stops. Where two bands meet, their loose ends are tied in pairs from the left.
 * There is always an even number of them, so the figures close whatever rounding does.
 */
function outlineOf(all: Edge[]): Path {
  const [along, across] = [new Map<End, End>(), new Map<End, End>()];
  let loose: End[] = [];
  const tie = (ends: End[]): void => {
    ends.sort((first, second) => first.x - second.x);
    for (let at = 0; at < ends.length; at += 2) pair(across, ends[at], ends[at + 1]);
  };
  for (const { top, bottom, edges } of bands(all)) {
    const borders = bordersOf(edges, (top + bottom) / 2);
    const endsAt = (y: number): End[] => borders.map((edge) => ({ x: xAt(edge, y), y, edge }));
    const [upper, lower] = [endsAt(top), endsAt(bottom)];
    for (const [at, end] of upper.entries()) pair(along, end, lower[at]);
    tie([...loose, ...upper]);
    loose = lower;
  }
  tie(loose);
  return follow(along, across);
}

function edgesOf(points: readonly Point[]): Edge[] {
  return points.flatMap((from, index): Edge[] => {
    const to = points[(index + 1) % points.length];
    if (from.y < to.y) return [{ top: from, bottom: to, winding: 1 }];
    return from.y > to.y ? [{ top: to, bottom: from, winding: -1 }] : [];
  });
}

/** From the top down, each with the edges that run through it. */
function* bands(all: Edge[]): Generator<{ top: number; bottom: number; edges: Edge[] }> {
  const waiting = all.toSorted((first, second) => second.top.y - first.top.y);
  const corners = ascending(all.flatMap(({ top, bottom }) => [top.y, bottom.y]));
  let edges: Edge[] = [];
  for (let index = 1; index < corners.length; index++) {
    const [top, bottom] = [corners[index - 1], corners[index]];
    edges = edges.filter((edge) => edge.bottom.y > top);
    while (waiting.at(-1)?.top.y === top) edges.push(waiting.pop() as Edge);
    const cuts = ascending([top, bottom, ...crossings(edges, top, bottom)]);
    for (let at = 1; at < cuts.length; at++) yield { top: cuts[at - 1], bottom: cuts[at], edges };
  }
}

/** Two edges cross where they change places between the top and the bottom. */
function crossings(edges: readonly Edge[], top: number, bottom: number): number[] {
  const spans = edges.map((edge) => ({ from: xAt(edge, top), to: xAt(edge, bottom) }));
  spans.sort((first, second) => first.from - second.from || first.to - second.to);
  const found: number[] = [];
  for (let index = 1; index < spans.length; index++) {
    for (let at = index; at > 0 && spans[at - 1].to > spans[at].to; at--) {
      const [left, right] = [spans[at - 1], spans[at]];
      const gap = right.from - left.from;
      found.push(top + ((bottom - top) * gap) / (gap + left.to - right.to));
      [spans[at - 1], spans[at]] = [right, left];
    }
  }
  return found.filter((y) => y > top && y < bottom);
}

/** The edges where ink starts or stops at the height `y`. Figures that touch have none between. */
function bordersOf(edges: readonly Edge[], y: number): Edge[] {
  const borders: Edge[] = [];
  let winding = 0;
  for (const edge of edges.toSorted((first, second) => xAt(first, y) - xAt(second, y))) {
    const wasOutside = winding === 0;
    winding += edge.winding;
    if (!wasOutside && winding !== 0) continue;
    const last = borders.at(-1);
    if (last && xAt(last, y) === xAt(edge, y)) borders.pop();
    else borders.push(edge);
  }
  return borders;
}

/** Walks along a piece and across to the next in turn. Pieces of one edge become one line. */
function follow(along: Map<End, End>, across: Map<End, End>): Path {
  const outline = new Path();
  for (const start of along.keys()) {
    outline.moveTo(start.x, start.y);
    for (let from = start; along.has(from); ) {
      const to = along.get(from) as End;
      along.delete(from);
      along.delete(to);
      from = across.get(to) as End;
      if (from.edge === to.edge) continue;
      outline.lineTo(to.x, to.y);
      if (from.x !== to.x) outline.lineTo(from.x, from.y);
    }
    outline.closePath();
  }
  return outline;
}

function xAt({ top, bottom }: Edge, y: number): number {
  return y === bottom.y
    ? bottom.x
    : top.x + (bottom.x - top.x) * ((y - top.y) / (bottom.y - top.y));
}

function pair(links: Map<End, End>, first: End, second: End): void {
  links.set(first, second).set(second, first);
}

function ascending(values: readonly number[]): number[] {
  return [...new Set(values)].sort((first, second) => first - second);
}
