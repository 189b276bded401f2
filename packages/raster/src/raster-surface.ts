import type {
  Color,
  FillRule,
  GlyphRun,
  Image,
  Interpolation,
  Matrix,
  Paint,
  Path,
  Rect,
  Stroke,
  Surface,
} from '@emquad/core';
import {
  checkBoolean,
  checkChoice,
  checkObject,
  checkPaint,
  checkPath,
  checkPositive,
  checkRule,
  checkRun,
  invalid,
  toColor,
} from '@emquad/core/internal';
import { checkBitmapSize } from './arguments.ts';
import { Bitmap, packColor } from './bitmap.ts';
import { EPSILON, intersect, isEmpty } from './box.ts';
import { DEFAULT_DPI, DrawingState, POINTS_PER_INCH, type TextRendering } from './drawing-state.ts';
import { type EncodeOptions, encodeBitmap, type ImageFormat } from './encode.ts';
import { maskRun } from './masked-run.ts';
import { PathLayer } from './path-layer.ts';
import { asRectangle } from './rectangle.ts';
import { snapBox } from './snap.ts';

/** A bitmap's size and ground, and how it is drawn on at first. */
export interface RasterOptions {
  /** In points. The bitmap is rounded up to whole pixels. */
  readonly width: number;
  readonly height: number;
  /** Pixels to the inch. Default 96, as in CSS; at 72 a point is a pixel. */
  readonly dpi?: number | undefined;
  /** A colour, or its name in CSS. Default transparent. */
  readonly background?: Color | string | undefined;
  /** How glyphs become pixels. Default `'gray'`. */
  readonly textRendering?: TextRendering | undefined;
  /** Whether the edges of shapes are smoothed. Default true. */
  readonly smoothing?: boolean | undefined;
  /** A larger bitmap is refused before it takes any memory. Default 100 million. */
  readonly maxPixels?: number | undefined;
}

/** Rows from the top, four bytes to a pixel: red, green, blue and straight alpha. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

/** A bitmap to draw on. */
export class RasterSurface implements Surface {
  /** In points. */
  readonly width: number;
  /** In points. */
  readonly height: number;
  /** Pixels to the inch. */
  readonly dpi: number;
  /** The number of pixels in a row. */
  readonly pixelWidth: number;
  /** The number of rows. */
  readonly pixelHeight: number;
  readonly #bitmap: Bitmap;
  readonly #state: DrawingState;
  /** Made when first needed: plain text and rectangles do without it. */
  #layer: PathLayer | undefined;

  constructor(options: RasterOptions) {
    const {
      width,
      height,
      dpi = DEFAULT_DPI,
      background = 'transparent',
    } = checkObject('options', options);
    this.width = checkPositive('width', width);
    this.height = checkPositive('height', height);
    this.dpi = checkPositive('dpi', dpi);
    const scale = dpi / POINTS_PER_INCH;
    this.pixelWidth = Math.max(Math.ceil(width * scale - EPSILON), 1);
    this.pixelHeight = Math.max(Math.ceil(height * scale - EPSILON), 1);
    checkBitmapSize(this.pixelWidth, this.pixelHeight, options.maxPixels);
    const ground = packColor(toColor('background', background));
    this.#bitmap = new Bitmap(this.pixelWidth, this.pixelHeight, ground);
    this.#state = new DrawingState(this.pixelWidth, this.pixelHeight, [scale, 0, 0, scale, 0, 0]);
    this.textRendering = options.textRendering ?? 'gray';
    this.smoothing = options.smoothing ?? true;
  }

  /** How the glyphs drawn from now on become pixels. It never changes a layout. */
  get textRendering(): TextRendering {
    return this.#state.textRendering;
  }

  set textRendering(rendering: TextRendering) {
    const choices = ['gray', 'snapped', 'one-bit', 'lcd'] as const;
    this.#state.textRendering = checkChoice('textRendering', rendering, choices);
  }

  /** Whether the edges of the shapes drawn from now on are smoothed. */
  get smoothing(): boolean {
    return this.#state.smoothing;
  }

  set smoothing(smoothing: boolean) {
    this.#state.smoothing = checkBoolean('smoothing', smoothing);
  }

  /** What has been drawn so far, as an image to draw on any surface. Later drawing leaves it be. */
  snapshot(): Image {
    const { width, height, data } = this.pixels();
    return Object.freeze({ width, height, pixels: () => new Uint8Array(data) });
  }

  /** A copy of what has been drawn so far. In a loop, pass the last copy's `data` to reuse it. */
  pixels(into?: Pixels['data']): Pixels {
    const { width, height, data } = this.#settled();
    if (into === undefined) return { width, height, data: data.slice() };
    if (into?.BYTES_PER_ELEMENT !== 1 || into.length !== data.length) {
      throw invalid('into', `a Uint8ClampedArray of ${data.length} bytes`, into);
    }
    into.set(data);
    return { width, height, data: into };
  }

  /** What has been drawn so far, as an image file. JPEG shows white where nothing is drawn. */
  async encode(format: ImageFormat, options: EncodeOptions = {}): Promise<Uint8Array> {
    return encodeBitmap(this.#settled(), this.dpi, format, options);
  }

  /** Draws a run with the origin of its layout at `x`, `y`. */
  drawGlyphs(run: GlyphRun, x: number, y: number): void {
    checkRun(run, x, y);
    const masked = maskRun(run, x, y, this.#state);
    if (!masked) {
      this.#paths().drawGlyphs(run, x, y);
    } else if (!isEmpty(masked.box)) {
      this.#layer?.settle(masked.box);
      this.#bitmap.blendMasks(masked.glyphs, masked.color, masked.box);
    }
  }

  /** Fills a path, by the nonzero rule unless told otherwise. */
  fillPath(path: Path, paint: Paint, rule: FillRule = 'nonzero'): void {
    checkRule(rule);
    const fill = checkPaint('paint', paint);
    if (!this.#fillRectangle(checkPath(path), fill)) this.#paths().fillPath(path, fill, rule);
  }

  /** Outlines a path. */
  strokePath(path: Path, stroke: Stroke): void {
    this.#paths().strokePath(path, stroke);
  }

  /** Draws an image. `matrix` maps its pixel coordinates to the surface's. Default bilinear. */
  drawImage(image: Image, matrix: Matrix, interpolation?: Interpolation): void {
    this.#paths().drawImage(image, matrix, interpolation);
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

  /** Does nothing, because a bitmap cannot be clicked. */
  link(_area: Rect, _url: string): void {}

  /** Underlines and highlights come between runs of text, and need not wake the canvas. */
  #fillRectangle(path: Path, paint: Paint): boolean {
    const { matrix, clip, smoothing } = this.#state;
    const isCovered = this.#layer?.isBlank === false;
    if (!('alpha' in paint) || clip.paths.length > 0 || (isCovered && smoothing)) return false;
    const rectangle = asRectangle(path, matrix);
    if (!rectangle) return false;
    const visible = intersect(rectangle, clip.box);
    if (isEmpty(visible)) return true;
    const box = smoothing ? visible : snapBox(visible);
    this.#layer?.settle(box);
    this.#bitmap.blendBox(box, packColor(paint));
    return true;
  }

  #paths(): Surface {
    this.#layer ??= new PathLayer(this, this.#bitmap, this.#state);
    return this.#layer.open();
  }

  #settled(): Bitmap {
    this.#layer?.settle(this.#state.page);
    return this.#bitmap;
  }
}
