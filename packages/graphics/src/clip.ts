import { type FillRule, type Matrix, Path, type Rect, type Size } from '@emquad/core';
import { checkChoice, checkRect, invalid } from '@emquad/core/internal';
import { FillRule as ClipperRule, union } from 'clipper2-ts';
import { FLATNESS, flatten } from './flatten.ts';

/** An area in the surface's points. Drawing shows where all the clips in force overlap. */
export interface Clip {
  readonly path: Path;
  readonly rule: FillRule;
}

/** Clipper counts in whole numbers: this many to a point. */
const GRID = 1000;
const MARGIN = 5000;

export function inside(area: Rect | Path, rule: FillRule, toSurface: Matrix): Clip {
  const path = area instanceof Path ? area : rectangle(area, 'area');
  return { path: new Path().addPath(path, toSurface), rule: checkRule(rule) };
}

/** All of the surface but `hole`: a frame around both, under the even-odd rule. */
export function outside(hole: Clip, surface: Size): Clip {
  const outline = hole.rule === 'evenodd' ? hole.path : withoutOverlaps(hole.path);
  return { path: wholeSurface(surface).addPath(outline), rule: 'evenodd' };
}

/** With a wide margin, since other code may have moved the surface's origin. */
export function wholeSurface({ width, height }: Size): Path {
  return new Path().rect(-MARGIN, -MARGIN, width + 2 * MARGIN, height + 2 * MARGIN);
}

export function rectangle(rect: Rect, name = 'rect'): Path {
  const { x, y, width, height } = checkRect(name, rect);
  return new Path().rect(x, y, width, height);
}

export function checkRule(rule: FillRule): FillRule {
  return checkChoice('rule', rule, ['nonzero', 'evenodd']);
}

export function checkPath(path: Path): Path {
  if (!(path instanceof Path)) throw invalid('path', 'a Path', path);
  return path;
}

/** The outline of what the nonzero rule fills. Even-odd would leave overlaps out of the hole. */
function withoutOverlaps(path: Path): Path {
  const polygons = flatten(path, FLATNESS).map(({ points }) =>
    points.map(({ x, y }) => ({ x: Math.round(x * GRID), y: Math.round(y * GRID) })),
  );
  const outline = new Path();
  for (const polygon of union(polygons, ClipperRule.NonZero)) {
    outline.addPolygon(polygon.map(({ x, y }) => ({ x: x / GRID, y: y / GRID })));
  }
  return outline;
}
