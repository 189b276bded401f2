import { checkFinite, checkObject, invalid } from './check.ts';

/** A position. The origin is at the top left and y runs down. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A width and a height. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A rectangle, by its top left corner and its size. */
export interface Rect extends Point, Size {}

/** An affine map in the order of canvas, SVG and PDF: x' = ax + cy + e, y' = bx + dy + f. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Matrix = Object.freeze([1, 0, 0, 1, 0, 0] as const);

export const EMPTY_RECT: Rect = Object.freeze({ x: 0, y: 0, width: 0, height: 0 });

/** The map that applies `inner` first and `outer` second. */
export function multiply(outer: Matrix, inner: Matrix): Matrix {
  const [a, b, c, d, e, f] = outer;
  return [
    a * inner[0] + c * inner[1],
    b * inner[0] + d * inner[1],
    a * inner[2] + c * inner[3],
    b * inner[2] + d * inner[3],
    a * inner[4] + c * inner[5] + e,
    b * inner[4] + d * inner[5] + f,
  ];
}

/** The inverse map, or `undefined` when the matrix flattens the plane. */
export function invert([a, b, c, d, e, f]: Matrix): Matrix | undefined {
  const scale = 1 / (a * d - b * c);
  if (!Number.isFinite(scale)) return undefined;
  return [
    d * scale,
    -b * scale,
    -c * scale,
    a * scale,
    (c * f - d * e) * scale,
    (b * e - a * f) * scale,
  ];
}

export function transformPoint([a, b, c, d, e, f]: Matrix, x: number, y: number): Point {
  return { x: a * x + c * y + e, y: b * x + d * y + f };
}

/** The upright box around a transformed rectangle. */
export function transformRect(matrix: Matrix, { x, y, width, height }: Rect): Rect {
  const [a, b, c, d] = matrix;
  const corner = transformPoint(matrix, x, y);
  return {
    x: corner.x + Math.min(0, a * width) + Math.min(0, c * height),
    y: corner.y + Math.min(0, b * width) + Math.min(0, d * height),
    width: Math.abs(a * width) + Math.abs(c * height),
    height: Math.abs(b * width) + Math.abs(d * height),
  };
}

/** A checked copy of a caller's matrix. */
export function checkMatrix(name: string, matrix: Matrix): Matrix {
  if (!Array.isArray(matrix) || matrix.length !== 6) throw invalid(name, 'six numbers', matrix);
  for (const value of matrix) checkFinite(`each number of ${name}`, value);
  return [matrix[0], matrix[1], matrix[2], matrix[3], matrix[4], matrix[5]];
}

/** A checked copy of a caller's point. */
export function checkPoint(name: string, point: Point): Point {
  const { x, y } = checkObject(name, point);
  return { x: checkFinite(`${name}.x`, x), y: checkFinite(`${name}.y`, y) };
}

/** A checked copy of a caller's list of points. */
export function checkPoints(name: string, points: readonly Point[]): Point[] {
  if (!Array.isArray(points)) throw invalid(name, 'a list of points', points);
  return Array.from(points, (point, index) => checkPoint(`${name}[${index}]`, point));
}

/** A checked copy of a caller's rectangle. A negative size reaches left or up from the corner. */
export function checkRect(name: string, rect: Rect): Rect {
  const { x, y } = checkPoint(name, rect);
  const width = checkFinite(`${name}.width`, rect.width);
  const height = checkFinite(`${name}.height`, rect.height);
  return {
    x: x + Math.min(width, 0),
    y: y + Math.min(height, 0),
    width: Math.abs(width),
    height: Math.abs(height),
  };
}

/** Part of the ellipse in `rect`: its first point, then six numbers for each cubic curve. */
export function ellipticArc(rect: Rect, startAngle: number, sweepAngle: number): number[][] {
  const [rx, ry] = [rect.width / 2, rect.height / 2];
  // Squeezing a circle bends its angles, though never out of their quadrant.
  const onCircle = (degrees: number): number => {
    const angle = (degrees * Math.PI) / 180;
    if (rx === 0 || ry === 0) return angle;
    const bent = Math.atan2(rx * Math.sin(angle), ry * Math.cos(angle));
    return bent + 2 * Math.PI * Math.round((angle - bent) / (2 * Math.PI));
  };
  const alongTangent = (angle: number, reach: number): number[] => [
    rect.x + rx * (1 + Math.cos(angle) - reach * Math.sin(angle)),
    rect.y + ry * (1 + Math.sin(angle) + reach * Math.cos(angle)),
  ];
  const first = onCircle(startAngle % 360);
  const sweep = onCircle((startAngle % 360) + Math.min(Math.max(sweepAngle, -360), 360)) - first;
  const count = Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-9);
  const step = sweep / count;
  const handle = (4 / 3) * Math.tan(step / 4);
  const curves = Array.from({ length: count }, (_, index) => {
    const [from, to] = [first + index * step, first + (index + 1) * step];
    return [...alongTangent(from, handle), ...alongTangent(to, -handle), ...alongTangent(to, 0)];
  });
  return [alongTangent(first, 0), ...curves];
}

/** Grows a box around the points and rectangles that it is given. */
export class BoundsBuilder {
  #left = Infinity;
  #top = Infinity;
  #right = -Infinity;
  #bottom = -Infinity;

  addPoint(x: number, y: number): void {
    if (x < this.#left) this.#left = x;
    if (x > this.#right) this.#right = x;
    if (y < this.#top) this.#top = y;
    if (y > this.#bottom) this.#bottom = y;
  }

  /** Takes in `rect`, moved by `dx` and `dy`. A rectangle of no size holds no ink and is ignored. */
  addRect(rect: Rect, dx = 0, dy = 0): void {
    if (rect.width === 0 && rect.height === 0) return;
    this.addPoint(rect.x + dx, rect.y + dy);
    this.addPoint(rect.x + dx + rect.width, rect.y + dy + rect.height);
  }

  toRect(): Rect {
    if (this.#left > this.#right) return EMPTY_RECT;
    const width = this.#right - this.#left;
    return { x: this.#left, y: this.#top, width, height: this.#bottom - this.#top };
  }
}
