import { checkFinite, checkNonNegative } from './check.ts';
import {
  BoundsBuilder,
  checkPoints,
  checkRect,
  ellipticArc,
  IDENTITY,
  type Matrix,
  type Point,
  type Rect,
} from './geometry.ts';

/** Receives a path's segments. A canvas context, a `Path2D` and a `Path` all qualify. */
export interface PathSink {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  quadraticCurveTo(cx: number, cy: number, x: number, y: number): void;
  bezierCurveTo(c1x: number, c1y: number, c2x: number, c2y: number, x: number, y: number): void;
  closePath(): void;
}

/** Which parts of a self-crossing path are inside. */
export type FillRule = 'nonzero' | 'evenodd';

type Verb = 'move' | 'line' | 'quadratic' | 'cubic' | 'close';

/** Lines and curves, built with the canvas's calls or from whole shapes. */
export class Path implements PathSink {
  readonly #verbs: Verb[] = [];
  readonly #coordinates: number[] = [];

  /** Whether the path has no segments. */
  get isEmpty(): boolean {
    return this.#verbs.length === 0;
  }

  /** Starts a new figure. */
  moveTo(x: number, y: number): this {
    return this.#add('move', x, y);
  }

  /** Adds a straight line. */
  lineTo(x: number, y: number): this {
    return this.#add('line', x, y);
  }

  /** Adds a curve with one control point. */
  quadraticCurveTo(cx: number, cy: number, x: number, y: number): this {
    return this.#add('quadratic', cx, cy, x, y);
  }

  /** Adds a curve with two control points. */
  bezierCurveTo(c1x: number, c1y: number, c2x: number, c2y: number, x: number, y: number): this {
    return this.#add('cubic', c1x, c1y, c2x, c2y, x, y);
  }

  /** Joins the current figure's end to its start. */
  closePath(): this {
    return this.isEmpty ? this : this.#add('close');
  }

  /** Adds a rectangle as a canvas does: a negative side reverses its winding. */
  rect(x: number, y: number, width: number, height: number): this {
    return this.moveTo(x, y)
      .lineTo(x + width, y)
      .lineTo(x + width, y + height)
      .lineTo(x, y + height)
      .closePath();
  }

  /** Adds lines through the points, as an open figure of its own. */
  addPolyline(points: readonly Point[]): this {
    checkPoints('points', points).forEach(({ x, y }, index) => {
      this.#add(index === 0 ? 'move' : 'line', x, y);
    });
    return this;
  }

  /** Adds lines through the points and back to the first. */
  addPolygon(points: readonly Point[]): this {
    this.addPolyline(points);
    return points.length === 0 ? this : this.closePath();
  }

  /** Adds a rectangle as a figure of its own. */
  addRectangle(rect: Rect): this {
    const { x, y, width, height } = checkRect('rect', rect);
    return this.rect(x, y, width, height);
  }

  /** Adds a rectangle with round corners. The radius is at most half of the shorter side. */
  addRoundedRectangle(rect: Rect, radius: number): this {
    const { x, y, width, height } = checkRect('rect', rect);
    const side = Math.min(2 * checkNonNegative('radius', radius), width, height);
    if (side === 0) return this.rect(x, y, width, height);
    const [right, bottom] = [x + width - side, y + height - side];
    const size = { width: side, height: side };
    return this.#arc('move', { x: right, y, ...size }, -90, 90)
      .#arc('line', { x: right, y: bottom, ...size }, 0, 90)
      .#arc('line', { x, y: bottom, ...size }, 90, 90)
      .#arc('line', { x, y, ...size }, 180, 90)
      .closePath();
  }

  /** Adds the ellipse that fills a rectangle. */
  addEllipse(rect: Rect): this {
    return this.#arc('move', rect, 0, 360).closePath();
  }

  /**
   * Adds part of the ellipse in `rect`, joined by a line to any open figure. Angles are degrees
   * clockwise from the x axis, as seen from the centre.
   */
  addArc(rect: Rect, startAngle: number, sweepAngle: number): this {
    const isOpen = !this.isEmpty && this.#verbs.at(-1) !== 'close';
    return this.#arc(isOpen ? 'line' : 'move', rect, startAngle, sweepAngle);
  }

  /** Adds an arc with lines from both its ends to the centre. */
  addPie(rect: Rect, startAngle: number, sweepAngle: number): this {
    this.#arc('move', rect, startAngle, sweepAngle);
    if (Math.abs(sweepAngle) < 360) this.lineTo(rect.x + rect.width / 2, rect.y + rect.height / 2);
    return this.closePath();
  }

  /** Adds the figures of another path, mapped through `matrix`. */
  addPath(path: Path, matrix?: Matrix): this {
    path.trace(this, matrix);
    return this;
  }

  /** Replays the segments into `sink`, mapped through `matrix`. The first is always a move. */
  trace(sink: PathSink, matrix: Matrix = IDENTITY): void {
    const [a, b, c, d, e, f] = matrix;
    const values = this.#coordinates;
    let next = 0;
    const x = (): number => a * values[next] + c * values[next + 1] + e;
    const y = (): number => b * values[next++] + d * values[next++] + f;
    // A copy, because the sink may be this path.
    for (const verb of this.#verbs.slice()) {
      if (verb === 'move') sink.moveTo(x(), y());
      else if (verb === 'line') sink.lineTo(x(), y());
      else if (verb === 'quadratic') sink.quadraticCurveTo(x(), y(), x(), y());
      else if (verb === 'cubic') sink.bezierCurveTo(x(), y(), x(), y(), x(), y());
      else sink.closePath();
    }
  }

  /** The tightest box around the curves themselves, after `matrix`. */
  bounds(matrix?: Matrix): Rect {
    const sink = new BoundsSink();
    this.trace(sink, matrix);
    return sink.bounds.toRect();
  }

  #arc(lead: 'move' | 'line', rect: Rect, startAngle: number, sweepAngle: number): this {
    const [start, ...curves] = ellipticArc(
      checkRect('rect', rect),
      checkFinite('startAngle', startAngle),
      checkFinite('sweepAngle', sweepAngle),
    );
    this.#add(lead, ...start);
    for (const curve of curves) this.#add('cubic', ...curve);
    return this;
  }

  #add(verb: Verb, ...coordinates: number[]): this {
    for (const value of coordinates) checkFinite('a path coordinate', value);
    if (this.isEmpty && verb !== 'move') this.moveTo(coordinates[0], coordinates[1]);
    this.#verbs.push(verb);
    this.#coordinates.push(...coordinates);
    return this;
  }
}

/** A sink for consumers that know only cubic curves. It keeps the current point for them. */
export abstract class CubicSink implements PathSink {
  protected x = 0;
  protected y = 0;
  #startX = 0;
  #startY = 0;

  protected abstract move(x: number, y: number): void;
  protected abstract line(x: number, y: number): void;
  protected abstract curve(
    x1: number,
    y1: number,
    x2: number,
    y2: number,
    x: number,
    y: number,
  ): void;
  protected abstract close(): void;

  moveTo(x: number, y: number): void {
    this.move(x, y);
    this.x = this.#startX = x;
    this.y = this.#startY = y;
  }

  lineTo(x: number, y: number): void {
    this.line(x, y);
    this.x = x;
    this.y = y;
  }

  quadraticCurveTo(cx: number, cy: number, x: number, y: number): void {
    const toward = (end: number, control: number): number => (end + 2 * control) / 3;
    this.bezierCurveTo(toward(this.x, cx), toward(this.y, cy), toward(x, cx), toward(y, cy), x, y);
  }

  bezierCurveTo(c1x: number, c1y: number, c2x: number, c2y: number, x: number, y: number): void {
    this.curve(c1x, c1y, c2x, c2y, x, y);
    this.x = x;
    this.y = y;
  }

  closePath(): void {
    this.close();
    this.x = this.#startX;
    this.y = this.#startY;
  }
}

class BoundsSink extends CubicSink {
  readonly bounds = new BoundsBuilder();

  protected move(): void {}
  protected close(): void {}

  protected line(x: number, y: number): void {
    this.bounds.addPoint(this.x, this.y);
    this.bounds.addPoint(x, y);
  }

  protected curve(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.line(x, y);
    const xs: Cubic = [this.x, x1, x2, x];
    const ys: Cubic = [this.y, y1, y2, y];
    for (const t of [...turningPoints(xs), ...turningPoints(ys)]) {
      if (t > 0 && t < 1) this.bounds.addPoint(evaluate(xs, t), evaluate(ys, t));
    }
  }
}

type Cubic = readonly [number, number, number, number];

function evaluate([p0, p1, p2, p3]: Cubic, t: number): number {
  const s = 1 - t;
  return s * s * s * p0 + 3 * s * t * (s * p1 + t * p2) + t * t * t * p3;
}

/** The roots of the derivative, in the form that stays exact when its square term vanishes. */
function turningPoints([p0, p1, p2, p3]: Cubic): number[] {
  const a = p3 - p0 + 3 * (p1 - p2);
  const b = 2 * (p0 - 2 * p1 + p2);
  const c = p1 - p0;
  const root = Math.sqrt(b * b - 4 * a * c);
  const q = -(b + (b < 0 ? -root : root)) / 2;
  return [q / a, c / q];
}
