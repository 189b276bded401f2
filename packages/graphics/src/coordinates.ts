import {
  EmquadError,
  type FillRule,
  type Matrix,
  type Path,
  type Point,
  type Rect,
  type Surface,
} from '@emquad/core';
import {
  checkChoice,
  checkFinite,
  checkMatrix,
  checkObject,
  checkPoint,
  checkPositive,
  IDENTITY,
  invalid,
  invert,
  multiply,
  transformPoint,
} from '@emquad/core/internal';
import { type Clip, inside, outside } from './clip.ts';
import { rotation, scaling } from './matrices.ts';

const UNITS: readonly Unit[] = ['pt', 'px', 'in', 'mm', 'twip', 'in/100', 'in/300'];
const SPACES: readonly CoordinateSpace[] = ['world', 'page', 'device'];
const ORDERS: readonly MatrixOrder[] = ['prepend', 'append'];
const UNITS_PER_INCH = { pt: 72, in: 1, mm: 25.4, twip: 1440, 'in/100': 100, 'in/300': 300 };

/** A unit of length. A `'px'` is one pixel at the `dpi` of the `Graphics`. */
export type Unit = 'pt' | 'px' | 'in' | 'mm' | 'twip' | 'in/100' | 'in/300';

/** World is what calls are given; page is that after the transform; device is pixels. */
export type CoordinateSpace = 'world' | 'page' | 'device';

/** Whether a new step acts on points before the transform so far (`'prepend'`) or after it. */
export type MatrixOrder = 'prepend' | 'append';

/** The measure that a `Graphics` starts with. */
export interface GraphicsOptions {
  /** Default `'pt'`. */
  readonly unit?: Unit | undefined;
  /** Multiplies the unit. Default 1. */
  readonly pageScale?: number | undefined;
  /** What `'px'` and device space count in. Default: the surface's own, or 96 if it has none. */
  readonly dpi?: number | undefined;
}

interface State {
  readonly unit: Unit;
  readonly pageScale: number;
  readonly matrix: Matrix;
  readonly clips: readonly Clip[];
}

/** The part of `Graphics` that says where drawing lands: units, transform and clip. */
export class Coordinates {
  /** What is drawn on. Every call leaves its transform and clip as it found them. */
  readonly surface: Surface;
  /** Pixels to the inch. */
  readonly dpi: number;
  #state: State = { unit: 'pt', pageScale: 1, matrix: IDENTITY, clips: [] };
  readonly #saved: State[] = [];

  constructor(surface: Surface, options: GraphicsOptions = {}) {
    if (typeof surface?.drawGlyphs !== 'function') {
      throw invalid('surface', 'a Surface, such as a PDF page or a bitmap', surface);
    }
    const { unit = 'pt', pageScale = 1, dpi = surface.dpi ?? 96 } = checkObject('options', options);
    this.surface = surface;
    this.dpi = checkPositive('dpi', dpi);
    this.unit = unit;
    this.pageScale = pageScale;
  }

  /** The unit of positions and sizes. Font sizes and text spacings are always points. */
  get unit(): Unit {
    return this.#state.unit;
  }

  set unit(unit: Unit) {
    this.#change({ unit: checkChoice('unit', unit, UNITS) });
  }

  /** Multiplies the unit: with `'mm'`, 10 makes centimetres. Text keeps its size. */
  get pageScale(): number {
    return this.#state.pageScale;
  }

  set pageScale(pageScale: number) {
    this.#change({ pageScale: checkPositive('pageScale', pageScale) });
  }

  /** The length of one page unit in points, with the page scale. */
  get pointsPerUnit(): number {
    return this.toPoints(this.pageScale, this.unit);
  }

  /** The whole surface, in page units. */
  get bounds(): Rect {
    const { surface, pointsPerUnit } = this;
    const [width, height] = [surface.width / pointsPerUnit, surface.height / pointsPerUnit];
    return { x: 0, y: 0, width, height };
  }

  /** The transform from world to page space. */
  get matrix(): Matrix {
    return [...this.#state.matrix];
  }

  set matrix(matrix: Matrix) {
    this.#change({ matrix: checkMatrix('matrix', matrix) });
  }

  /** A length in points. `size: g.toPoints(16, 'px')` makes text 16 pixels high at any DPI. */
  toPoints(length: number, unit: Unit): number {
    checkChoice('unit', unit, UNITS);
    return (checkFinite('length', length) * 72) / (unit === 'px' ? this.dpi : UNITS_PER_INCH[unit]);
  }

  /** The same place in another coordinate space. */
  convertPoint(point: Point, from: CoordinateSpace, to: CoordinateSpace): Point {
    const { x, y } = checkPoint('point', point);
    if (checkChoice('from', from, SPACES) === checkChoice('to', to, SPACES)) return { x, y };
    const toPage = {
      world: this.#state.matrix,
      page: IDENTITY,
      device: scaling(this.toPoints(1, 'px') / this.pointsPerUnit),
    };
    const fromPage = invert(toPage[to]);
    if (!fromPage) {
      const message = `The transform [${this.matrix.join(', ')}] flattens the plane, so no point leads back to world space; reset it first`;
      throw new EmquadError('invalid-argument', message);
    }
    return transformPoint(multiply(fromPage, toPage[from]), x, y);
  }

  /** Moves the origin. */
  translate(dx: number, dy: number, order?: MatrixOrder): this {
    return this.transform([1, 0, 0, 1, checkFinite('dx', dx), checkFinite('dy', dy)], order);
  }

  /** Scales about the origin, text and pens included. A negative factor mirrors. */
  scale(sx: number, sy: number = sx, order?: MatrixOrder): this {
    return this.transform([checkFinite('sx', sx), 0, 0, checkFinite('sy', sy), 0, 0], order);
  }

  /** Turns clockwise about the origin. */
  rotate(degrees: number, order?: MatrixOrder): this {
    return this.transform(rotation(checkFinite('degrees', degrees)), order);
  }

  /** Adds `sx` times y to each x, and `sy` times x to each y. */
  shear(sx: number, sy: number, order?: MatrixOrder): this {
    return this.transform([1, checkFinite('sy', sy), checkFinite('sx', sx), 1, 0, 0], order);
  }

  /** Combines any matrix with the transform. Default order `'prepend'`, as on a canvas. */
  transform(matrix: Matrix, order: MatrixOrder = 'prepend'): this {
    const [step, current] = [checkMatrix('matrix', matrix), this.#state.matrix];
    const isFirst = checkChoice('order', order, ORDERS) === 'prepend';
    this.matrix = isFirst ? multiply(current, step) : multiply(step, current);
    return this;
  }

  /** Makes world space the same as page space. */
  resetTransform(): this {
    return this.#change({ matrix: IDENTITY });
  }

  /** Replaces the clip. It stays where it is when the transform or unit changes later. */
  setClip(area: Rect | Path, rule: FillRule = 'nonzero'): this {
    return this.#change({ clips: [inside(area, rule, this.toSurface)] });
  }

  /** Narrows the clip to what is also inside `area`. */
  intersectClip(area: Rect | Path, rule: FillRule = 'nonzero'): this {
    return this.#change({ clips: [...this.clips, inside(area, rule, this.toSurface)] });
  }

  /** Cuts `area` out of the clip. */
  excludeClip(area: Rect | Path, rule: FillRule = 'nonzero'): this {
    const hole = inside(area, rule, this.toSurface);
    return this.#change({ clips: [...this.clips, outside(hole, this.surface)] });
  }

  /** Lets drawing reach the whole surface. */
  resetClip(): this {
    return this.#change({ clips: [] });
  }

  /** Remembers the unit, page scale, transform and clip. */
  save(): this {
    this.#saved.push(this.#state);
    return this;
  }

  /** Returns to what the matching `save` remembered. */
  restore(): this {
    const state = this.#saved.pop();
    if (!state) {
      const message = 'restore() has no save() to return to; call save() first';
      throw new EmquadError('unbalanced-restore', message);
    }
    this.#state = state;
    return this;
  }

  /**
   * From world space to the surface's points.
   * @internal
   */
  protected get toSurface(): Matrix {
    return multiply(scaling(this.pointsPerUnit), this.#state.matrix);
  }

  /** @internal */
  protected get clips(): readonly Clip[] {
    return this.#state.clips;
  }

  #change(change: Partial<State>): this {
    this.#state = { ...this.#state, ...change };
    return this;
  }
}
