import {
  type Brush,
  type Color,
  type FillRule,
  type Matrix,
  Path,
  type Point,
  type Rect,
  type Surface,
} from '@emquad/core';
import {
  checkPoint,
  checkPoints,
  checkRule,
  IDENTITY,
  invalid,
  invert,
  toColor,
  toPaint,
} from '@emquad/core/internal';
import { BrushSurface } from './brush-surface.ts';
import { checkPath, rectangle, wholeSurface } from './clip.ts';
import { Coordinates } from './coordinates.ts';
import { FLATNESS } from './flatten.ts';
import { isIdentity, magnification } from './matrices.ts';
import { nativeStroke, type Pen, resolvePen } from './pen.ts';
import { widen } from './widen.ts';

/** The part of `Graphics` that draws shapes. In place of a pen, a brush draws 1 point wide. */
export class Shapes extends Coordinates {
  /** Covers everything inside the clip with an opaque colour. */
  clear(color: Color | string = 'white'): void {
    const paint = toColor('color', color);
    if (paint.alpha < 1) {
      const expected = 'opaque, since ink cannot be taken off a page (start a new surface instead)';
      throw invalid("clear's color", expected, color);
    }
    this.paint(IDENTITY, (surface) => surface.fillPath(wholeSurface(surface), paint));
  }

  /** Draws a straight line. */
  drawLine(from: Point, to: Point, pen: Pen | Brush): void {
    this.drawPolyline([checkPoint('from', from), checkPoint('to', to)], pen);
  }

  /** Draws joined lines through the points. */
  drawPolyline(points: readonly Point[], pen: Pen | Brush): void {
    this.drawPath(new Path().addPolyline(points), pen);
  }

  /** Draws cubic curves: a start, then two control points and an end for each curve. */
  drawBezier(points: readonly Point[], pen: Pen | Brush): void {
    const [start, ...rest] = checkPoints('points', points);
    if (rest.length === 0 || rest.length % 3 !== 0) {
      throw invalid('the number of points', '4, 7, 10 and so on', points.length);
    }
    const path = new Path().moveTo(start.x, start.y);
    for (let index = 0; index < rest.length; index += 3) {
      const [first, second, end] = rest.slice(index, index + 3);
      path.bezierCurveTo(first.x, first.y, second.x, second.y, end.x, end.y);
    }
    this.drawPath(path, pen);
  }

  /** Outlines a rectangle. */
  drawRectangle(rect: Rect, pen: Pen | Brush): void {
    this.drawPath(rectangle(rect), pen);
  }

  /** Fills a rectangle. */
  fillRectangle(rect: Rect, brush: Brush): void {
    this.fillPath(rectangle(rect), brush);
  }

  /** Outlines a rectangle with round corners. */
  drawRoundedRectangle(rect: Rect, radius: number, pen: Pen | Brush): void {
    this.drawPath(new Path().addRoundedRectangle(rect, radius), pen);
  }

  /** Fills a rectangle with round corners. */
  fillRoundedRectangle(rect: Rect, radius: number, brush: Brush): void {
    this.fillPath(new Path().addRoundedRectangle(rect, radius), brush);
  }

  /** Outlines the ellipse in `rect`. */
  drawEllipse(rect: Rect, pen: Pen | Brush): void {
    this.drawPath(new Path().addEllipse(rect), pen);
  }

  /** Fills the ellipse in `rect`. */
  fillEllipse(rect: Rect, brush: Brush): void {
    this.fillPath(new Path().addEllipse(rect), brush);
  }

  /** Draws part of the ellipse in `rect`. Angles are degrees clockwise from the x axis. */
  drawArc(rect: Rect, startAngle: number, sweepAngle: number, pen: Pen | Brush): void {
    this.drawPath(new Path().addArc(rect, startAngle, sweepAngle), pen);
  }

  /** Outlines a slice of the ellipse in `rect`. */
  drawPie(rect: Rect, startAngle: number, sweepAngle: number, pen: Pen | Brush): void {
    this.drawPath(new Path().addPie(rect, startAngle, sweepAngle), pen);
  }

  /** Fills a slice of the ellipse in `rect`. */
  fillPie(rect: Rect, startAngle: number, sweepAngle: number, brush: Brush): void {
    this.fillPath(new Path().addPie(rect, startAngle, sweepAngle), brush);
  }

  /** Outlines a polygon. */
  drawPolygon(points: readonly Point[], pen: Pen | Brush): void {
    this.drawPath(new Path().addPolygon(points), pen);
  }

  /** Fills a polygon, by the nonzero rule unless told otherwise. */
  fillPolygon(points: readonly Point[], brush: Brush, rule?: FillRule): void {
    this.fillPath(new Path().addPolygon(points), brush, rule);
  }

  /** Outlines a path. The pen is centred on it. */
  drawPath(path: Path, pen: Pen | Brush): void {
    checkPath(path);
    const { toSurface } = this;
    const scale = magnification(toSurface) || 1;
    const resolved = resolvePen(pen, {
      usual: 1 / this.pointsPerUnit,
      hairline: this.toPoints(1, 'px') / scale,
    });
    const stroke = nativeStroke(resolved);
    this.paint(toSurface, (surface) => {
      if (stroke) surface.strokePath(path, stroke);
      else surface.fillPath(widen(path, resolved, FLATNESS / scale), resolved.paint);
    });
  }

  /** Fills a path, by the nonzero rule unless told otherwise. */
  fillPath(path: Path, brush: Brush, rule: FillRule = 'nonzero'): void {
    checkPath(path);
    checkRule(rule);
    const paint = toPaint('brush', brush);
    this.paint(this.toSurface, (surface) => surface.fillPath(path, paint, rule));
  }

  /**
   * Runs `draw` under the clip and `matrix`, and takes both off the surface again. `fromWorld`
   * maps brushes into the coordinates that `draw` uses.
   * @internal
   */
  protected paint(matrix: Matrix, draw: (surface: Surface) => void, fromWorld = IDENTITY): void {
    const fromSurface = invert(matrix);
    if (!fromSurface) return;
    const { surface, clips } = this;
    const brushed = new BrushSurface(surface, { fromWorld, fromSurface });
    if (clips.length === 0 && isIdentity(matrix)) {
      draw(brushed);
      return;
    }
    surface.save();
    try {
      for (const { path, rule } of clips) surface.clip(path, rule);
      if (!isIdentity(matrix)) surface.transform(matrix);
      draw(brushed);
    } finally {
      surface.restore();
    }
  }
}
