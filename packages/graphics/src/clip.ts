import { type FillRule, type Matrix, Path, type Rect, type Size } from '@emquad/core';
import { checkRect, checkRule, invalid } from '@emquad/core/internal';
import { FLATNESS } from './flatten.ts';
import { silhouette } from './silhouette.ts';

/**
 * An area in the surface's points. Drawing shows where all the clips in force overlap.
 * @internal
 */
export interface Clip {
  readonly path: Path;
  readonly rule: FillRule;
}

const MARGIN = 5000;

export function inside(area: Rect | Path, rule: FillRule, toSurface: Matrix): Clip {
  const path = area instanceof Path ? area : rectangle(area, 'area');
  return { path: new Path().addPath(path, toSurface), rule: checkRule(rule) };
}

/** All of the surface but `hole`: a frame around both, under the even-odd rule. */
export function outside(hole: Clip, surface: Size): Clip {
  // That rule would leave the overlaps of a nonzero path out of the hole.
  const outline = hole.rule === 'evenodd' ? hole.path : silhouette(hole.path, FLATNESS);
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

export function checkPath(path: Path): Path {
  if (!(path instanceof Path)) throw invalid('path', 'a Path', path);
  return path;
}
