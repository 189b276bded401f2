import {
  EmquadError,
  type FillRule,
  type GlyphRun,
  type Group,
  type Image,
  type Interpolation,
  type Matrix,
  type Paint,
  type Path,
  type Pattern,
  type Size,
  type Stroke,
  type Surface,
  type Typeface,
} from '@emquad/core';
import {
  checkInterpolation,
  checkMatrix,
  checkObject,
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
  toPaint,
} from '@emquad/core/internal';
import { colorInk, type Ink } from './color.ts';
import type { Definitions } from './definitions.ts';
import { GlyphGroup } from './glyphs.ts';
import { defineGradient } from './gradient.ts';
import { defineImage } from './image.ts';
import { Layer, type State } from './layer.ts';
import { type Attributes, decimalsAt, element, precise, transformOf, unless } from './markup.ts';
import { pathData } from './path-data.ts';

/** A tile or a tiny page may be shown at any scale, so it keeps the precision of one this wide. */
const TILE_SIZE = 100;
const NO_INK: Ink = { paint: 'none' };

const IMAGE_RENDERING: Readonly<Record<Interpolation, string | undefined>> = {
  nearest: 'optimizeSpeed',
  bilinear: undefined,
  bicubic: 'optimizeQuality',
};

/** What can be seen of a page or of a pattern's tile, as SVG elements. */
export class Picture implements Surface {
  readonly width: number;
  readonly height: number;
  readonly #definitions: Definitions;
  /** How many pattern tiles this picture is inside. */
  readonly #depth: number;
  /** How much larger than its own units the picture is likely to be shown. */
  readonly #magnification: number;
  readonly #layer = new Layer();
  readonly #saved: State[] = [];
  #state: State = { matrix: IDENTITY, clips: [] };

  constructor({ width, height }: Size, definitions: Definitions, depth = 0) {
    this.width = width;
    this.height = height;
    this.#definitions = definitions;
    this.#depth = depth;
    this.#magnification = Math.max(TILE_SIZE / Math.min(width, height), 1);
  }

  get state(): State {
    return this.#state;
  }

  /** The decimals that lengths need under the current transform. */
  get decimals(): number {
    const [a, b, c, d] = this.#state.matrix;
    return decimalsAt(this.#magnification * Math.max(Math.hypot(a, b), Math.hypot(c, d)));
  }

  drawGlyphs(run: GlyphRun, x: number, y: number): void {
    checkRun(run, x, y);
    const plain = takeColorGlyphs(run, x, y, (glyph) => this.#drawColorGlyph(run.typeface, glyph));
    const group = new GlyphGroup(this.#definitions, plain, x, y);
    if (group.isBlank) return;
    const paint = (ink: Ink, isFilled: boolean, width: number): string => {
      if (!ink.paint.startsWith('url')) return group.paint(ink.paint, isFilled, width, ink.opacity);
      // A brush on the glyphs themselves would start afresh in each one's coordinates.
      return this.#throughMask(group.paint('#fff', isFilled, width), run, x, y, ink);
    };
    const { fill, stroke } = run;
    const inside = fill ? paint(this.#ink('run.fill', fill), true, run.embolden) : '';
    const edge = stroke ? paint(this.#ink('run.stroke', stroke.paint), false, stroke.width) : '';
    this.#add(inside + edge);
  }

  fillPath(path: Path, paint: Paint, rule: FillRule = 'nonzero'): void {
    const fillRule = ruleAttribute(rule);
    const ink = this.#ink('paint', paint);
    this.#addPath(path, { fill: ink.paint, 'fill-opacity': ink.opacity, 'fill-rule': fillRule });
  }

  strokePath(path: Path, stroke: Stroke): void {
    const pen = penAttributes(stroke);
    const ink = this.#ink('stroke.paint', stroke.paint);
    this.#addPath(path, { fill: 'none', stroke: ink.paint, 'stroke-opacity': ink.opacity, ...pen });
  }

  drawImage(image: Image, matrix: Matrix, interpolation: Interpolation = 'bilinear'): void {
    checkObject('image', image);
    checkInterpolation(interpolation);
    if (!invert(checkMatrix('matrix', matrix))) return;
    const use = element('use', {
      href: `#${defineImage(this.#definitions, image)}`,
      transform: transformOf(matrix),
      'image-rendering': IMAGE_RENDERING[interpolation],
      // Chromium takes only CSS's keyword. The capitals hide it from resvg, which takes only SVG's.
      style: interpolation === 'nearest' ? 'Image-Rendering:pixelated' : undefined,
    });
    this.#add(use);
  }

  drawGroup({ opacity, blend }: Group, draw: (sheet: Surface) => void): void {
    const style = blend === 'normal' ? 'isolation:isolate' : `mix-blend-mode:${blend}`;
    const attributes = { opacity: unless('1', precise(opacity)), style };
    this.#add(element('g', attributes, this.#drawApart(this, draw)));
  }

  clip(path: Path, rule: FillRule = 'nonzero'): void {
    const { matrix, clips } = this.#state;
    const d = pathData(checkPath(path), decimalsAt(this.#magnification), matrix) || 'm0 0z';
    const outline = element('path', { d, 'clip-rule': ruleAttribute(rule) });
    const id = this.#definitions.add('clipPath', {}, outline);
    if (!clips.includes(id)) this.#state = { matrix, clips: [...clips, id] };
  }

  transform(matrix: Matrix): void {
    const product = multiply(this.#state.matrix, checkMatrix('matrix', matrix));
    this.#state = { ...this.#state, matrix: checkMatrix('the combined transform', product) };
  }

  save(): void {
    this.#saved.push(this.#state);
  }

  restore(): void {
    const saved = this.#saved.pop();
    if (!saved) {
      throw new EmquadError('unbalanced-restore', 'restore() has no matching save(); remove it');
    }
    this.#state = saved;
  }

  /** A link cannot be seen, and a tile cannot be clicked. */
  link(): void {}

  toString(): string {
    return this.#layer.toString();
  }

  #add(markup: string): void {
    if (invert(this.#state.matrix)) this.#layer.add(this.#state, markup);
  }

  #drawColorGlyph(typeface: Typeface, glyph: PlacedColorGlyph): void {
    const { picture, key, matrix, foreground, opacity } = glyph;
    const id = this.#definitions.remember(typeface, key, () => {
      const em = { width: typeface.unitsPerEm, height: typeface.unitsPerEm };
      const content = this.#drawApart(em, (sheet) => picture.draw(sheet, foreground));
      return this.#definitions.add('g', {}, content);
    });
    const placement = { transform: transformOf(matrix), opacity: unless('1', precise(opacity)) };
    this.#add(element('use', { href: `#${id}`, ...placement }));
  }

  #drawApart(size: Size, draw: (surface: Surface) => void, depth = this.#depth): string {
    const picture = new Picture(size, this.#definitions, depth);
    draw(picture);
    return picture.toString();
  }

  #addPath(path: Path, attributes: Attributes): void {
    const d = pathData(checkPath(path), this.decimals);
    if (d) this.#add(element('path', { d, ...attributes }));
  }

  #throughMask(glyphs: string, run: GlyphRun, x: number, y: number, { paint }: Ink): string {
    const ink = runInk(run);
    // The margin keeps the rectangle's own smoothed edge away from the glyphs.
    const margin = run.size / 2;
    const area = {
      x: precise(x + ink.x - margin),
      y: precise(y + ink.y - margin),
      width: precise(ink.width + 2 * margin),
      height: precise(ink.height + 2 * margin),
    };
    const id = this.#definitions.add('mask', { maskUnits: 'userSpaceOnUse', ...area }, glyphs);
    return element('rect', { ...area, fill: paint, mask: `url(#${id})` });
  }

  #ink(name: string, given: Paint): Ink {
    const paint = toPaint(name, given);
    if (paint.type === 'rgb' || paint.type === 'cmyk') return colorInk(paint);
    if (!invert(paint.matrix)) return NO_INK;
    const id =
      paint.type === 'pattern'
        ? this.#definePattern(given as Pattern)
        : defineGradient(this.#definitions, paint);
    return id ? { paint: `url(#${id})` } : NO_INK;
  }

  #definePattern(pattern: Pattern): string {
    checkPatternDepth(this.#depth);
    return this.#definitions.remember(pattern, 'pattern', () => {
      const content = this.#drawApart(pattern, (tile) => pattern.draw(tile), this.#depth + 1);
      const attributes = {
        patternUnits: 'userSpaceOnUse',
        width: precise(pattern.width),
        height: precise(pattern.height),
        patternTransform: transformOf(pattern.matrix),
      };
      return content && this.#definitions.add('pattern', attributes, content);
    });
  }
}

function ruleAttribute(rule: FillRule): FillRule | undefined {
  return unless('nonzero', checkRule(rule));
}

function penAttributes(stroke: Stroke): Attributes {
  const { width, cap, join, miterLimit, dash, dashOffset } = checkStroke(stroke);
  const limit = precise(Math.max(miterLimit, 1));
  return {
    'stroke-width': unless('1', precise(width)),
    'stroke-linecap': unless('butt', cap),
    'stroke-linejoin': unless('miter', join),
    'stroke-miterlimit': join === 'miter' ? unless('4', limit) : undefined,
    'stroke-dasharray': dash.some(Boolean) ? dash.map(precise).join(' ') : undefined,
    'stroke-dashoffset': unless('0', precise(dashOffset)),
  };
}
