import { Path } from '@emquad/core';
import type { HatchStyle } from './hatch-names.ts';
import { resolvePen } from './pen.ts';
import { widen } from './widen.ts';

/** The side of the square that the designs are drawn in. */
export const TILE = 8;

/** Makes the marks of one tile, which run on past its edges. */
type Design = () => Path;

/** The width at which a diagonal covers one unit of each row, as a line of pixels does. */
const THIN = Math.SQRT1_2;

export const DESIGNS: Readonly<Record<Exclude<HatchStyle, 'LargeGrid'>, Design>> = {
  Horizontal: rows(8, 1),
  Vertical: turned(rows(8, 1)),
  ForwardDiagonal: diagonals(8, 1),
  BackwardDiagonal: turned(diagonals(8, 1)),
  Cross: crossed(rows(8, 1)),
  DiagonalCross: crossed(diagonals(8, 1)),
  Percent05: screen(5),
  Percent10: screen(10),
  Percent20: screen(20),
  Percent25: screen(25),
  Percent30: screen(30),
  Percent40: screen(40),
  Percent50: checks(1),
  Percent60: screen(60),
  Percent70: screen(70),
  Percent75: screen(75),
  Percent80: screen(80),
  Percent90: screen(90),
  LightDownwardDiagonal: diagonals(4, 1),
  LightUpwardDiagonal: turned(diagonals(4, 1)),
  DarkDownwardDiagonal: diagonals(4, 2),
  DarkUpwardDiagonal: turned(diagonals(4, 2)),
  WideDownwardDiagonal: diagonals(8, 3),
  WideUpwardDiagonal: turned(diagonals(8, 3)),
  LightVertical: turned(rows(4, 1)),
  LightHorizontal: rows(4, 1),
  NarrowVertical: turned(rows(2, 1)),
  NarrowHorizontal: rows(2, 1),
  DarkVertical: turned(rows(4, 2)),
  DarkHorizontal: rows(4, 2),
  DashedDownwardDiagonal: lines(THIN, [0, 2, 4, 6], [4, 2, 8, 6]),
  DashedUpwardDiagonal: lines(THIN, [0, 6, 4, 2], [4, 6, 8, 2]),
  DashedHorizontal: boxes([0, 0, 4, 1], [4, 4, 4, 1]),
  DashedVertical: boxes([0, 0, 1, 4], [4, 4, 1, 4]),
  SmallConfetti: squares(1, [1, 0], [5, 1], [2, 2], [7, 3], [4, 4], [0, 5], [6, 6], [3, 7]),
  LargeConfetti: squares(2, [0, 0], [4, 1], [1, 3], [6, 4], [3, 6]),
  ZigZag: lines(THIN, [0, 0, 4, 4, 8, 0, 9, 1], [0, 4, 4, 8, 8, 4, 9, 5]),
  Wave: waves,
  DiagonalBrick: lines(THIN, [0, 8, 8, 0], [4, 4, 8, 8]),
  HorizontalBrick: boxes([0, 0, 8, 1], [0, 4, 8, 1], [0, 1, 1, 3], [4, 5, 1, 3]),
  Weave: weave,
  Plaid: plaid,
  Divot: lines(THIN, [2, 0.5, 3.5, 2, 2, 3.5], [7.5, 4.5, 6, 6, 7.5, 7.5]),
  DottedGrid: squares(1, [0, 0], [2, 0], [4, 0], [6, 0], [0, 2], [0, 4], [0, 6]),
  DottedDiamond: squares(1, [0, 0], [2, 2], [6, 2], [4, 4], [2, 6], [6, 6]),
  Shingle: lines(THIN, [0, 0, 4, 4, 6, 4.5, 8, 6, 8, 8], [8, 0, 4, 4]),
  Trellis: trellis,
  Sphere: spheres,
  SmallGrid: crossed(rows(4, 1)),
  SmallCheckerBoard: checks(2),
  LargeCheckerBoard: checks(4),
  OutlinedDiamond: lines(1, [4, 0, 8, 4, 4, 8, 0, 4, 4, 0]),
  SolidDiamond: () => new Path().moveTo(4, 0).lineTo(8, 4).lineTo(4, 8).lineTo(0, 4).closePath(),
};

/** The 53 hatch styles. Each one's index is its number in GDI+. */
export const HATCH_STYLES: readonly HatchStyle[] = Object.freeze(
  Object.keys(DESIGNS) as HatchStyle[],
);

/** The multiples of `gap` that lie in a tile. */
function every(gap: number): number[] {
  return Array.from({ length: TILE / gap }, (_, index) => index * gap);
}

function boxes(...rectangles: number[][]): Design {
  return () => rectangles.reduce((path, [x, y, w, h]) => path.rect(x, y, w, h), new Path());
}

function squares(side: number, ...corners: number[][]): Design {
  return boxes(...corners.map(([x, y]) => [x, y, side, side]));
}

function rows(gap: number, thickness: number): Design {
  return boxes(...every(gap).map((y) => [0, y, TILE, thickness]));
}

function checks(side: number): Design {
  const corners = every(side).flatMap((y) => every(side).map((x) => [x, y]));
  return squares(side, ...corners.filter(([x, y]) => (x + y) % (2 * side) === 0));
}

function diagonals(gap: number, thickness: number): Design {
  return lines(thickness * THIN, ...every(gap).map((x) => [x, 0, x + TILE, TILE]));
}

/** Each list holds the x and y of one line's points in turn. */
function lines(width: number, ...polylines: number[][]): Design {
  return () => {
    const path = new Path();
    for (const [x, y, ...rest] of polylines) {
      path.moveTo(x, y);
      for (let at = 0; at < rest.length; at += 2) path.lineTo(rest[at], rest[at + 1]);
    }
    return repeated(stroked(path, width));
  };
}

/** Staggered square dots that cover a share of the tile. Above a half they are holes in the ink. */
function screen(percent: number): Design {
  const share = Math.min(percent, 100 - percent) / 100;
  const gap = share <= 0.05 ? 4 : 2;
  const side = gap * Math.sqrt(2 * share);
  return () => {
    const path = percent > 50 ? new Path().rect(-1, -1, TILE + 2, TILE + 2) : new Path();
    for (const y of every(gap)) {
      for (const x of every(gap).filter((left) => (left + y) % (2 * gap) === 0)) {
        // A negative width winds the other way, which makes a hole.
        if (percent > 50) path.rect(x + side, y, -side, side);
        else path.rect(x, y, side, side);
      }
    }
    return path;
  };
}

function waves(): Path {
  const path = new Path();
  for (const y of [2, 6]) {
    path.moveTo(0, y + 1).bezierCurveTo(1.5, y + 1, 2.5, y - 1, 4, y - 1);
    path.bezierCurveTo(5.5, y - 1, 6.5, y + 1, 8, y + 1);
  }
  return repeated(stroked(path, 0.8));
}

/** The edges of two ribbons, each as far as it shows before it goes under the other. */
function weave(): Path {
  const falling = lines(0.5, [-1.5, -4, 4, 1.5], [-4, -1.5, 1.5, 4]);
  const rising = lines(0.5, [0, 5.5, 5.5, 0], [2.5, 8, 8, 2.5]);
  return falling().addPath(rising());
}

function trellis(): Path {
  const posts = every(2).flatMap((y) => every(4).map((x) => [x + (y % 4), y + 1, 2, 1]));
  return boxes(...posts)().addPath(rows(2, 1)());
}

function plaid(): Path {
  const threads = every(1).flatMap((x) => [0, 2].map((y) => [x, y + (x % 2)]));
  return squares(1, ...threads)().rect(0, 4, 4, 4);
}

function spheres(): Path {
  const path = new Path();
  for (const at of [0, 4]) {
    path.addEllipse({ x: at - 0.5, y: at - 0.5, width: 5, height: 5 });
    // The highlight winds the other way, which makes a hole.
    path.addArc({ x: at + 0.6, y: at + 0.6, width: 1.6, height: 1.6 }, 0, -360).closePath();
  }
  return repeated(path);
}

function stroked(path: Path, width: number): Path {
  return widen(path, resolvePen({ width, cap: 'square' }, { usual: 1, hairline: 1 }), 0.02);
}

/** The marks with those of neighbouring tiles that reach into this one. */
function repeated(marks: Path): Path {
  const { x, y, width, height } = marks.bounds();
  const path = new Path();
  for (const dx of [-2 * TILE, -TILE, 0, TILE]) {
    for (const dy of [-TILE, 0, TILE]) {
      const reaches = x + dx < TILE && x + dx + width > 0 && y + dy < TILE && y + dy + height > 0;
      if (reaches) path.addPath(marks, [1, 0, 0, 1, dx, dy]);
    }
  }
  return path;
}

/** Quarter turns keep the winding, so that marks which cross do not cancel. */
function turned(design: Design): Design {
  return () => new Path().addPath(design(), [0, -1, 1, 0, 0, TILE]);
}

function crossed(design: Design): Design {
  return () => design().addPath(turned(design)());
}
