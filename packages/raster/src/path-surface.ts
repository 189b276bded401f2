import {
  type FillRule,
  type GlyphRun,
  type Group,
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
  checkInterpolation,
  checkMatrix,
  checkObject,
  checkPaint,
  checkPath,
  checkPatternDepth,
  checkRule,
  checkRun,
  checkStroke,
  drawColorGlyph,
  IDENTITY,
  invert,
  multiply,
  type PlacedColorGlyph,
  takeColorGlyphs,
  transformRect,
} from '@emquad/core/internal';
import { readImage } from './arguments.ts';
import { type Box, boxOf, intersect, isEmpty, roundOut } from './box.ts';
import { CanvasStyles } from './canvas-styles.ts';
import {
  type Context,
  type CreateContext,
  contextWith,
  drawShape,
  glyphPen,
  type Shape,
  trace,
} from './context.ts';
import { DrawingState, snapsGlyphs } from './drawing-state.ts';
import { fittedOutlines } from './grid-fit.ts';
import { snapRun } from './snap.ts';
import { Sprites } from './sprites.ts';
import { type Edges, stencilOf } from './stencil.ts';

export interface PathSurfaceOptions extends Size {
  readonly context: Context;
  readonly createContext: CreateContext;
  readonly state: DrawingState;
  /** How many pattern tiles this surface is inside. */
  readonly depth?: number;
}

/**
 * A surface that draws paths on any 2D context and needs no particular canvas library. It keeps
 * the transform and clip itself, so that the context's state is untouched between calls.
 */
export class PathSurface implements Surface {
  /** In points. */
  readonly width: number;
  /** In points. */
  readonly height: number;
  readonly #context: Context;
  readonly #createContext: CreateContext;
  readonly #state: DrawingState;
  readonly #depth: number;
  readonly #styles: CanvasStyles;
  #sprites: Sprites | undefined;
  readonly #images = new WeakMap<Image, Context>();

  constructor({ width, height, context, createContext, state, depth = 0 }: PathSurfaceOptions) {
    this.width = width;
    this.height = height;
    this.#context = context;
    this.#createContext = createContext;
    this.#state = state;
    this.#depth = depth;
    this.#styles = new CanvasStyles(createContext, (pattern, size) => this.#tile(pattern, size));
  }

  /** Draws a run with the origin of its layout at `x`, `y`. */
  drawGlyphs(run: GlyphRun, x: number, y: number): void {
    checkRun(run, x, y);
    const { matrix, textRendering } = this.#state;
    const edges = textRendering === 'one-bit' ? 'one-bit' : 'smooth';
    const placed = snapsGlyphs(textRendering) ? snapRun(run, x, y, matrix) : run;
    const plain = takeColorGlyphs(placed, x, y, (glyph) => this.#drawColorGlyph(glyph));
    // One path for the run, so that translucent glyphs are no darker where they overlap.
    const fitted =
      edges === 'one-bit' && fittedOutlines(plain === placed ? run : plain, x, y, matrix);
    const path = fitted || glyphOutlines(plain, x, y);
    if (run.fill) {
      const pen = run.embolden > 0 ? glyphPen(run.embolden) : undefined;
      this.#paint({ path, rule: 'nonzero', pen }, checkPaint('run.fill', run.fill), edges);
    }
    if (run.stroke) {
      const pen = checkStroke({ ...glyphPen(run.stroke.width), ...run.stroke });
      this.#paint({ path, pen }, pen.paint, edges);
    }
  }

  /** Fills a path, by the nonzero rule unless told otherwise. */
  fillPath(path: Path, paint: Paint, rule: FillRule = 'nonzero'): void {
    const shape = { path: checkPath(path), rule: checkRule(rule) };
    this.#paint(shape, checkPaint('paint', paint), this.#state.smoothing ? 'smooth' : 'centres');
  }

  /** Outlines a path. */
  strokePath(path: Path, stroke: Stroke): void {
    const pen = checkStroke(stroke);
    const { matrix, smoothing } = this.#state;
    // A line thinner than a pixel would slip between the centres.
    const pixel = 1 / Math.sqrt(Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]));
    const width = smoothing || pen.width === 0 ? pen.width : Math.max(pen.width, pixel);
    const shape = { path: checkPath(path), pen: { ...pen, width } };
    this.#paint(shape, pen.paint, smoothing ? 'smooth' : 'centres');
  }

  /** Draws an image. `matrix` maps its pixel coordinates to the surface's. Default bilinear. */
  drawImage(image: Image, matrix: Matrix, interpolation: Interpolation = 'bilinear'): void {
    const { width, height } = checkObject('image', image);
    checkInterpolation(interpolation);
    if (!invert(checkMatrix('matrix', matrix))) return;
    const source =
      this.#images.get(image) ?? contextWith(this.#createContext, width, height, readImage(image));
    this.#images.set(image, source);
    if (!this.#pixelsNear(transformRect(matrix, { x: 0, y: 0, width, height }), 0)) return;
    this.#draw(multiply(this.#state.matrix, matrix), true, (context) => {
      context.imageSmoothingEnabled = interpolation !== 'nearest';
      context.imageSmoothingQuality = interpolation === 'bicubic' ? 'high' : 'medium';
      context.drawImage(source.canvas, 0, 0);
    });
  }

  /** Has `draw` draw on a clear sheet, and lays that on the surface as a whole. */
  drawGroup({ bounds, opacity, blend }: Group, draw: (sheet: Surface) => void): void {
    const box = this.#pixelsNear(bounds, 0);
    if (!box) return;
    const [width, height] = [box.right - box.left, box.bottom - box.top];
    const toSheet = multiply([1, 0, 0, 1, -box.left, -box.top], this.#state.matrix);
    const sheet = this.#drawApart(this, { width, height }, toSheet, draw, this.#depth);
    this.#draw(IDENTITY, true, (context) => {
      context.globalAlpha = opacity;
      context.globalCompositeOperation = blend === 'normal' ? 'source-over' : blend;
      context.drawImage(sheet.canvas, box.left, box.top);
    });
  }

  /** Narrows the clip to the inside of a path. */
  clip(path: Path, rule: FillRule = 'nonzero'): void {
    this.#state.narrow(path, rule);
  }

  /** Applies `matrix` to everything drawn from now on, before the current transform. */
  transform(matrix: Matrix): void {
    this.#state.transform(matrix);
  }

  /** Remembers the transform and the clip. */
  save(): void {
    this.#state.save();
  }

  /** Returns to what the matching `save` remembered. */
  restore(): void {
    this.#state.restore();
  }

  /** Does nothing, because a canvas cannot be clicked. */
  link(_area: Rect, _url: string): void {}

  #drawColorGlyph(glyph: PlacedColorGlyph): void {
    if (!this.#pixelsNear(transformRect(glyph.matrix, glyph.picture.bounds), 0)) return;
    this.#sprites ??= new Sprites((...sheet) => this.#drawApart(this, ...sheet, this.#depth));
    const sprite = this.#sprites.find(glyph, multiply(this.#state.matrix, glyph.matrix));
    if (!sprite) {
      drawColorGlyph(this, glyph);
      return;
    }
    this.#draw(IDENTITY, true, (context) => {
      context.globalAlpha = glyph.opacity;
      context.drawImage(sprite.source.canvas, sprite.x, sprite.y);
    });
  }

  #paint(shape: Shape, paint: Paint, edges: Edges): void {
    const { rule, pen } = shape;
    const { matrix } = this.#state;
    const reach = pen ? pen.width * Math.max(1, pen.join === 'miter' ? pen.miterLimit / 2 : 0) : 0;
    const box = this.#pixelsNear(shape.path.bounds(), reach);
    if (!box) return;
    // A fill and a stroke overlap, which shows in any paint but an opaque colour.
    const showsOverlap = rule && pen && !('alpha' in paint && paint.alpha === 1);
    if (edges !== 'smooth' || showsOverlap) {
      this.#paintThroughStencil(shape, paint, edges, box);
      return;
    }
    this.#draw(matrix, true, (context) => {
      const style = this.#styles.styleFor(context, paint, matrix, box);
      if (rule) context.fillStyle = style;
      if (pen) context.strokeStyle = style;
      drawShape(context, shape);
    });
  }

  #paintThroughStencil(shape: Shape, paint: Paint, edges: Edges, box: Box): void {
    const { matrix } = this.#state;
    // A clip's edge is smoothed too, so for hard edges it has to be part of the stencil.
    const isHard = edges !== 'smooth';
    const stencil = stencilOf(this.#createContext, box, edges, (context) => {
      if (isHard) this.#applyClip(context);
      context.transform(...matrix);
      drawShape(context, shape);
    });
    const { width, height } = stencil.canvas;
    const toStencil = multiply([1, 0, 0, 1, -box.left, -box.top], matrix);
    const whole = transformRect(invert(toStencil) ?? toStencil, { x: 0, y: 0, width, height });
    stencil.setTransform(...toStencil);
    stencil.globalCompositeOperation = 'source-in';
    stencil.fillStyle = this.#styles.styleFor(stencil, paint, matrix, box);
    stencil.fillRect(whole.x, whole.y, whole.width, whole.height);
    this.#draw(IDENTITY, !isHard, (context) =>
      context.drawImage(stencil.canvas, box.left, box.top),
    );
  }

  /** The pixels within `reach` of `bounds` and one more for smoothing, if any can be drawn on. */
  #pixelsNear(bounds: Rect, reach: number): Box | undefined {
    const { matrix, clip } = this.#state;
    if (isEmpty(clip.box) || !invert(matrix)) return undefined;
    const { left, top, right, bottom } = boxOf(bounds, reach);
    const grown = { x: left, y: top, width: right - left, height: bottom - top };
    const box = roundOut(intersect(boxOf(transformRect(matrix, grown), 1), clip.box));
    return isEmpty(box) ? undefined : box;
  }

  #draw(matrix: Matrix, isClipped: boolean, paint: (context: Context) => void): void {
    const context = this.#context;
    context.save();
    try {
      context.resetTransform();
      if (isClipped) this.#applyClip(context);
      context.setTransform(...matrix);
      paint(context);
    } finally {
      context.restore();
    }
  }

  /** The context must be set to the bitmap's pixels. */
  #applyClip(context: Context): void {
    const { clip, page } = this.#state;
    if (clip.box === page) return;
    const { left, top, right, bottom } = clip.box;
    context.beginPath();
    context.rect(left, top, right - left, bottom - top);
    context.clip();
    for (const { path, rule } of clip.paths) {
      trace(context, path);
      context.clip(rule);
    }
  }

  #tile(pattern: Pattern, pixels: Size): Context {
    checkPatternDepth(this.#depth);
    const scale: Matrix = [
      pixels.width / pattern.width,
      0,
      0,
      pixels.height / pattern.height,
      0,
      0,
    ];
    return this.#drawApart(pattern, pixels, scale, (tile) => pattern.draw(tile), this.#depth + 1);
  }

  #drawApart(
    { width, height }: Size,
    pixels: Size,
    toPixels: Matrix,
    draw: (surface: Surface) => void,
    depth: number,
  ): Context {
    const createContext = this.#createContext;
    const context = createContext(pixels.width, pixels.height);
    const state = new DrawingState(pixels.width, pixels.height, toPixels);
    draw(new PathSurface({ width, height, context, createContext, state, depth }));
    return context;
  }
}
