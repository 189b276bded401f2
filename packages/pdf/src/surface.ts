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
  IDENTITY,
  invert,
  multiply,
  type PlacedColorGlyph,
  runInk,
  takeColorGlyphs,
} from '@emquad/core/internal';
import type { PDFObject, PDFRef } from 'pdf-lib';
import type { Assets } from './assets.ts';
import { operands } from './content.ts';
import { imageObject } from './image.ts';
import {
  alphaOf,
  blendState,
  colorOperator,
  type Drawing,
  gradientPattern,
  groupEntries,
  hasArea,
  isColor,
  isGradient,
  maskState,
  needsMask,
  tilingPattern,
  withoutAlpha,
} from './paint.ts';
import { lineStyle } from './path.ts';
import { Resources } from './resources.ts';
import { StreamWriter } from './stream-writer.ts';

const TEXT_MODES = { fill: 0, stroke: 1, both: 2, invisible: 3 } as const;
const DEEPEST_TILE = 16;

/** The area that an operation touches. Only gradients need it, so it is found on demand. */
type Area = () => Rect;

/** Turns drawing calls into the operators of one content stream: a page's, a tile's or a form's. */
export class PdfSurface extends StreamWriter implements Surface {
  readonly width: number;
  readonly height: number;
  #nesting = 0;

  constructor(assets: Assets, resources: Resources, size: Size, matrix: Matrix) {
    super(assets, resources, matrix);
    this.width = size.width;
    this.height = size.height;
  }

  drawGlyphs(run: GlyphRun, x: number, y: number): void {
    checkRun(run, x, y);
    const font = this.assets.fonts.for(run);
    if (run.glyphs.length === 0 || this.state.flat) return;
    if (run.typeface.hasColor && this.#drawInColor(run, x, y)) return;
    this.text.prepare(run, y + run.y);
    const fill = run.fill && hasArea(run.fill) ? run.fill : undefined;
    const outline = run.stroke?.width && hasArea(run.stroke.paint) ? run.stroke : undefined;
    const bold = fill && run.embolden > 0 ? { paint: fill, width: run.embolden } : undefined;
    const area = (): Rect => glyphArea(run, x, y);
    const apart = fill && (needsMask(fill) || (bold && alphaOf(fill) < 1));
    const pen = bold ?? outline;
    if (outline && (bold || apart || !isColor(outline.paint) || (fill && !isColor(fill)))) {
      // Text has one stroke, which poppler and pdf.js get right only where both paints are plain
      // colours, and showing it twice would make it copy twice.
      this.drawGlyphs({ ...run, stroke: undefined }, x, y);
      this.strokePath(glyphOutlines(run, x, y), { ...outline, join: 'round' });
    } else if (apart) {
      // A translucent stroke shows darker over its fill, and PDFium masks text twice.
      const opaque = { ...run, fill: withoutAlpha(fill) };
      this.#drawGroup(fill, area(), (group) => group.drawGlyphs(opaque, x, y));
    } else if (bold && !isColor(bold.paint)) {
      // Poppler and pdf.js stroke text only in plain colours.
      this.drawGlyphs({ ...run, embolden: 0 }, x, y);
      this.strokePath(glyphOutlines(run, x, y), { ...bold, join: 'round' });
    } else {
      this.#beginPaint(fill, pen && { ...pen, join: 'round' }, area);
      const mode = TEXT_MODES[fill ? (pen ? 'both' : 'fill') : pen ? 'stroke' : 'invisible'];
      const { state } = this;
      const content = this.content();
      if (mode !== state.textMode) content.write(`${mode} Tr\n`);
      state.textMode = mode;
      this.text.show({ content, state, font, run, x: x + run.x, y: y + run.y });
    }
  }

  fillPath(path: Path, given: Paint, rule: FillRule = 'nonzero'): void {
    const paint = checkPaint('paint', given);
    checkRule(rule);
    if (checkPath(path).isEmpty || !hasArea(paint) || this.state.flat) return;
    this.closeText(this.content());
    const masked = this.#beginPaint(paint, undefined, () => path.bounds());
    this.writePath(path, rule === 'evenodd' ? 'f*\n' : 'f\n');
    if (masked) this.restore();
  }

  strokePath(path: Path, given: Stroke): void {
    const stroke = checkStroke(given);
    if (checkPath(path).isEmpty) return;
    // To PDF, a width of zero means the thinnest line that the device can show.
    if (stroke.width === 0 || !hasArea(stroke.paint) || this.state.flat) return;
    const reach = (stroke.width / 2) * Math.max(stroke.miterLimit, Math.SQRT2);
    this.closeText(this.content());
    const masked = this.#beginPaint(undefined, stroke, () => inflate(path.bounds(), reach));
    this.writePath(path, 'S\n');
    if (masked) this.restore();
  }

  drawImage(image: Image, matrix: Matrix, interpolation: Interpolation = 'bilinear'): void {
    checkObject('image', image);
    checkInterpolation(interpolation);
    if (!invert(checkMatrix('matrix', matrix)) || this.state.flat) return;
    const smooth = interpolation !== 'nearest';
    const { store } = this.assets;
    const ref = this.assets.once(image, `smooth ${smooth}`, () =>
      imageObject(store, image, smooth),
    );
    // An image fills the unit square, with its first row at y = 1.
    const placement = operands(
      multiply(matrix, [image.width, 0, 0, -image.height, 0, image.height]),
    );
    const content = this.graphics();
    this.setAlpha(1, this.state.strokeAlpha);
    content.write(`q ${placement}cm ${this.resources.name('XObject', ref)} Do Q\n`);
  }

  drawGroup({ bounds, opacity, blend }: Group, draw: (sheet: Surface) => void): void {
    if (this.state.flat) return;
    const form = this.assets.store.put(this.#form(bounds, draw));
    const mode = blend === 'normal' ? undefined : blendState(this.assets, blend);
    this.#showForm(form, opacity, mode ? `${this.resources.name('ExtGState', mode)} gs` : '');
  }

  /** Does nothing: only a page can be clicked. */
  link(_area: Rect, _url: string): void {}

  /**
   * Draws a run as pictures under invisible text, if it has colour glyphs to draw. Each picture is
   * one form, however often and at whatever size it is shown.
   */
  #drawInColor(run: GlyphRun, x: number, y: number): boolean {
    if (run.embed === false || !(run.fill || run.stroke)) return false;
    const show = ({ picture, key, matrix, foreground, opacity }: PlacedColorGlyph): void => {
      const form = this.assets.once(run.typeface, key, () =>
        this.#form(picture.bounds, (sheet) => picture.draw(sheet, foreground)),
      );
      if (invert(matrix)) this.#showForm(form, opacity, `${operands(matrix)}cm`);
    };
    const plain = takeColorGlyphs(run, x, y, show);
    if (plain === run) return false;
    const outlines = glyphOutlines(plain, x, y);
    if (run.fill) this.fillPath(outlines, run.fill);
    if (run.stroke) this.strokePath(outlines, { ...run.stroke, join: 'round' });
    this.drawGlyphs({ ...run, fill: undefined, stroke: undefined }, x, y);
    return true;
  }

  /** A group that is drawn on a clear sheet. Its box leaves room for the smoothing of edges. */
  #form(bounds: Rect, draw: (sheet: Surface) => void): PDFObject {
    const { bytes, resources } = this.#drawApart(this, draw);
    const box = inflate(bounds, Math.max(bounds.width, bounds.height) / 8);
    const Group = { S: 'Transparency', I: true };
    return this.assets.store.stream(bytes, { ...groupEntries(resources, box), Group });
  }

  #showForm(form: PDFRef, opacity: number, setUp: string): void {
    const content = this.graphics();
    this.setAlpha(opacity, opacity);
    content.write(`q ${setUp} ${this.resources.name('XObject', form)} Do Q\n`);
  }

  /** Puts paints in force. Returns whether that took a mask, which `restore` must then end. */
  #beginPaint(fill: Paint | undefined, stroke: Stroke | undefined, area: Area): boolean {
    if (stroke) {
      const style = lineStyle(stroke);
      if (style !== this.state.lineStyle) this.content().write(style);
      this.state.lineStyle = style;
      this.#setPaint('stroke', stroke.paint, area);
    }
    if (fill) this.#setPaint('fill', fill, area);
    this.setAlpha(
      fill ? alphaOf(fill) : this.state.fillAlpha,
      stroke ? alphaOf(stroke.paint) : this.state.strokeAlpha,
    );
    return this.#beginMask(fill ?? stroke?.paint, area);
  }

  #beginMask(paint: Paint | undefined, area: Area): boolean {
    if (!paint || !isGradient(paint) || !needsMask(paint)) return false;
    const mask = maskState(this.assets, paint, inflate(area(), 1 / this.state.scale));
    this.save();
    this.content().write(`${this.resources.name('ExtGState', mask)} gs\n`);
    return true;
  }

  #setPaint(role: 'fill' | 'stroke', paint: Paint, area: Area): void {
    const { assets, state } = this;
    if (isColor(paint)) {
      const current = state[role];
      if (paint === current) return;
      const operator = colorOperator(paint);
      if (!current || !isColor(current) || colorOperator(current) !== operator) {
        this.content().write(role === 'fill' ? operator : operator.toUpperCase());
      }
    } else {
      const ref =
        paint.type === 'pattern'
          ? tilingPattern(assets, paint, state.matrix, () => this.#drawTile(paint))
          : gradientPattern(assets, paint, state.matrix, area());
      const name = this.resources.name('Pattern', ref);
      this.graphics().write(
        role === 'fill' ? `/Pattern cs ${name} scn\n` : `/Pattern CS ${name} SCN\n`,
      );
    }
    state[role] = paint;
  }

  #drawTile(pattern: Pattern): Drawing {
    checkPatternDepth(this.#nesting, DEEPEST_TILE);
    return this.#drawApart(pattern, (tile) => pattern.draw(tile));
  }

  /** Draws something opaque as a whole, with the alpha of `paint`. */
  #drawGroup(paint: Paint, area: Rect, draw: (group: Surface) => void): void {
    const { store } = this.assets;
    const { bytes, resources } = this.#drawApart(this, draw);
    const form = store.put(store.stream(bytes, groupEntries(resources, area)));
    this.setAlpha(alphaOf(paint), alphaOf(paint));
    const masked = this.#beginMask(paint, () => area);
    this.graphics().write(`${this.resources.name('XObject', form)} Do\n`);
    if (masked) this.restore();
  }

  #drawApart(size: Size, draw: (surface: Surface) => void): Drawing {
    const resources = new Resources(this.assets.store);
    const surface = new PdfSurface(this.assets, resources, size, IDENTITY);
    surface.#nesting = this.#nesting + 1;
    draw(surface);
    return { bytes: surface.graphics().write(surface.ending()).toBytes(), resources };
  }
}

/** The run's ink, with room for a reader's substitute font to differ. */
function glyphArea(run: GlyphRun, x: number, y: number): Rect {
  const ink = runInk(run);
  return inflate({ ...ink, x: ink.x + x, y: ink.y + y }, run.size / 2);
}

function inflate({ x, y, width, height }: Rect, margin: number): Rect {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}
