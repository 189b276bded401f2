import {
  EmquadError,
  type FillRule,
  type GlyphRun,
  glyphOutlines,
  type Image,
  type Interpolation,
  type Matrix,
  type Paint,
  type Path,
  type Pattern,
  type Rect,
  type Size,
  type Stroke,
  type Surface,
} from '@emquad/core';
import {
  checkChoice,
  checkMatrix,
  checkObject,
  invert,
  multiply,
  transformRect,
} from '@emquad/core/internal';
import { checkPaint, checkPath, checkRule, checkRun, checkStroke, readImage } from './arguments.ts';
import { type Box, boxOf, intersect, isEmpty, roundOut } from './box.ts';
import { CanvasStyles } from './canvas-styles.ts';
import { type Context, type CreateContext, contextWith, glyphPen, strokeWith } from './context.ts';
import { DrawingState } from './drawing-state.ts';

export interface CanvasSurfaceOptions extends Size {
  readonly context: Context;
  readonly createContext: CreateContext;
  readonly state: DrawingState;
  /** How many pattern tiles this surface is inside. */
  readonly depth?: number;
}

const DEEPEST_PATTERN = 8;

/**
 * A surface that draws paths on any 2D context and needs no particular canvas library. It keeps
 * the transform and clip itself, so that the context's state is untouched between calls.
 */
export class CanvasSurface implements Surface {
  readonly width: number;
  readonly height: number;
  readonly #context: Context;
  readonly #createContext: CreateContext;
  readonly #state: DrawingState;
  readonly #depth: number;
  readonly #styles: CanvasStyles;
  readonly #images = new WeakMap<Image, Context>();

  constructor({ width, height, context, createContext, state, depth = 0 }: CanvasSurfaceOptions) {
    this.width = width;
    this.height = height;
    this.#context = context;
    this.#createContext = createContext;
    this.#state = state;
    this.#depth = depth;
    this.#styles = new CanvasStyles(createContext, (pattern, size) => this.#tile(pattern, size));
  }

  drawGlyphs(run: GlyphRun, x: number, y: number): void {
    checkRun(run, x, y);
    // One path for the run, so that translucent glyphs are no darker where they overlap.
    const path = glyphOutlines(run, x, y);
    if (run.fill && run.embolden > 0) {
      this.#fillEmboldened(path, checkPaint('run.fill', run.fill), run.embolden);
    } else if (run.fill) {
      this.fillPath(path, run.fill);
    }
    if (run.stroke) this.strokePath(path, { ...glyphPen(run.stroke.width), ...run.stroke });
  }

  fillPath(path: Path, paint: Paint, rule: FillRule = 'nonzero'): void {
    const fill = checkPaint('paint', paint);
    checkRule(rule);
    this.#draw(checkPath(path).bounds(), 0, (context, box) => {
      context.fillStyle = this.#styles.styleFor(context, fill, this.#state.matrix, box);
      trace(context, path);
      context.fill(rule);
    });
  }

  strokePath(path: Path, stroke: Stroke): void {
    const pen = checkStroke(stroke);
    const reach = pen.width * Math.max(1, pen.join === 'miter' ? pen.miterLimit / 2 : 0);
    this.#draw(checkPath(path).bounds(), reach, (context, box) => {
      context.strokeStyle = this.#styles.styleFor(context, pen.paint, this.#state.matrix, box);
      trace(context, path);
      strokeWith(context, pen);
    });
  }

  drawImage(image: Image, matrix: Matrix, interpolation: Interpolation = 'bilinear'): void {
    const { width, height } = checkObject('image', image);
    checkChoice('interpolation', interpolation, ['nearest', 'bilinear', 'bicubic']);
    if (!invert(checkMatrix('matrix', matrix))) return;
    const source =
      this.#images.get(image) ?? contextWith(this.#createContext, width, height, readImage(image));
    this.#images.set(image, source);
    this.#draw(transformRect(matrix, { x: 0, y: 0, width, height }), 0, (context) => {
      context.setTransform(...multiply(this.#state.matrix, matrix));
      context.imageSmoothingEnabled = interpolation !== 'nearest';
      context.imageSmoothingQuality = interpolation === 'bicubic' ? 'high' : 'medium';
      context.drawImage(source.canvas, 0, 0);
    });
  }

  clip(path: Path, rule: FillRule = 'nonzero'): void {
    this.#state.narrow(path, rule);
  }

  transform(matrix: Matrix): void {
    this.#state.transform(matrix);
  }

  save(): void {
    this.#state.save();
  }

  restore(): void {
    this.#state.restore();
  }

  /** A canvas cannot be clicked. */
  link(): void {}

  /** Calls `paint` under the transform and clip, with the pixels within `reach` of `bounds`. */
  #draw(bounds: Rect, reach: number, paint: (context: Context, box: Box) => void): void {
    const { matrix, clip } = this.#state;
    const box = roundOut(intersect(pixelsNear(bounds, reach, matrix), clip.box));
    if (isEmpty(box) || isEmpty(clip.box) || !invert(matrix)) return;
    const context = this.#context;
    context.save();
    try {
      this.#applyClip();
      context.setTransform(...matrix);
      paint(context, box);
    } finally {
      context.restore();
    }
  }

  #applyClip(): void {
    const context = this.#context;
    const { clip, page } = this.#state;
    if (clip.box === page) return;
    const { left, top, right, bottom } = clip.box;
    context.resetTransform();
    context.beginPath();
    context.rect(left, top, right - left, bottom - top);
    context.clip();
    for (const { path, rule } of clip.paths) {
      trace(context, path);
      context.clip(rule);
    }
  }

  /** Fill and stroke overlap, so they are joined on a canvas apart and painted once. */
  #fillEmboldened(path: Path, paint: Paint, embolden: number): void {
    const { matrix } = this.#state;
    const cover = (context: Context): void => {
      trace(context, path);
      context.fill();
      strokeWith(context, glyphPen(embolden));
    };
    this.#draw(path.bounds(), embolden, (context, box) => {
      if ('alpha' in paint && paint.alpha === 1) {
        const color = this.#styles.styleFor(context, paint, matrix, box);
        context.fillStyle = color;
        context.strokeStyle = color;
        cover(context);
        return;
      }
      const [width, height] = [box.right - box.left, box.bottom - box.top];
      const group = this.#createContext(width, height);
      const toGroup = multiply([1, 0, 0, 1, -box.left, -box.top], matrix);
      const whole = transformRect(invert(toGroup) ?? toGroup, { x: 0, y: 0, width, height });
      group.setTransform(...toGroup);
      cover(group);
      group.globalCompositeOperation = 'source-in';
      group.fillStyle = this.#styles.styleFor(group, paint, matrix, box);
      group.fillRect(whole.x, whole.y, whole.width, whole.height);
      context.resetTransform();
      context.drawImage(group.canvas, box.left, box.top);
    });
  }

  #tile(pattern: Pattern, pixels: Size): Context {
    if (this.#depth === DEEPEST_PATTERN) {
      throw new EmquadError(
        'limit-exceeded',
        `Patterns are nested more than ${DEEPEST_PATTERN} deep; check that none draws itself`,
      );
    }
    const { width, height } = pattern;
    const createContext = this.#createContext;
    const context = createContext(pixels.width, pixels.height);
    const scale: Matrix = [pixels.width / width, 0, 0, pixels.height / height, 0, 0];
    const state = new DrawingState(pixels.width, pixels.height, scale);
    const depth = this.#depth + 1;
    pattern.draw(new CanvasSurface({ width, height, context, createContext, state, depth }));
    return context;
  }
}

function trace(context: Context, path: Path): void {
  context.beginPath();
  path.trace(context);
}

/** One pixel is added for smoothing. */
function pixelsNear({ x, y, width, height }: Rect, reach: number, matrix: Matrix): Box {
  const grown = {
    x: x - reach,
    y: y - reach,
    width: width + 2 * reach,
    height: height + 2 * reach,
  };
  return boxOf(transformRect(matrix, grown), 1);
}
