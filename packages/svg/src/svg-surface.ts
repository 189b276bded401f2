import {
  type Color,
  type FillRule,
  type GlyphRun,
  type Image,
  type Interpolation,
  type LinkOptions,
  type Matrix,
  type Paint,
  Path,
  type Rect,
  type Stroke,
  type Surface,
} from '@emquad/core';
import {
  checkFinite,
  checkObject,
  checkPositive,
  checkString,
  invalid,
  LinkFilter,
  toColor,
} from '@emquad/core/internal';
import { Definitions, nameIds } from './definitions.ts';
import { Layer } from './layer.ts';
import { element, escapeText, precise } from './markup.ts';
import { pathData } from './path-data.ts';
import { Picture } from './picture.ts';
import { TextLayer } from './text-layer.ts';

/** The size and ground of an SVG, and the links that it may hold. */
export interface SvgOptions extends LinkOptions {
  /** In points. */
  readonly width: number;
  readonly height: number;
  /** A colour, or its name in CSS. Default transparent. */
  readonly background?: Color | string | undefined;
}

const ID = /^[a-z_][\w-]*$/i;

/** An SVG document to draw on. It needs no font and no other file. */
export class SvgSurface implements Surface {
  /** In points. */
  readonly width: number;
  /** In points. */
  readonly height: number;
  readonly #definitions = new Definitions();
  // Three layers, from the bottom: no shape keeps the pointer from text, and no text from a link.
  readonly #picture: Picture;
  readonly #text = new TextLayer();
  readonly #links = new Layer();
  readonly #linkFilter = new LinkFilter({ relative: true });

  constructor(options: SvgOptions) {
    const { width, height, background = 'transparent' } = checkObject('options', options);
    this.width = checkPositive('width', width);
    this.height = checkPositive('height', height);
    this.#linkFilter.allow(options.allowSchemes);
    this.#picture = new Picture(this, this.#definitions);
    const ground = toColor('background', background);
    if (ground.alpha > 0) this.fillPath(new Path().rect(0, 0, width, height), ground);
  }

  /** The URLs that were not made links, because their schemes are not allowed. */
  get refusedLinks(): readonly string[] {
    return this.#linkFilter.refused;
  }

  /**
   * What has been drawn so far, as markup for a file or for a page of HTML. Ids start with
   * `idPrefix`, by default a hash of the drawing.
   */
  toString(options: { readonly idPrefix?: string | undefined } = {}): string {
    const { idPrefix } = checkObject('options', options);
    if (idPrefix !== undefined && !ID.test(checkString('idPrefix', idPrefix))) {
      throw invalid('idPrefix', 'a letter followed by letters, digits, - and _', idPrefix);
    }
    const [width, height] = [this.width, this.height].map(precise);
    const root = {
      xmlns: 'http://www.w3.org/2000/svg',
      width: `${width}pt`,
      height: `${height}pt`,
      viewBox: `0 0 ${width} ${height}`,
    };
    const picture = element('g', { 'aria-hidden': 'true' }, this.#picture.toString());
    const content = `${this.#definitions}${picture}${this.#text}${this.#links}`;
    return nameIds(element('svg', root, content), idPrefix);
  }

  /** Draws a run with the origin of its layout at `x`, `y`. */
  drawGlyphs(run: GlyphRun, x: number, y: number): void {
    this.#picture.drawGlyphs(run, x, y);
    this.#text.add(run, x, y, this.#picture.state, this.#picture.decimals);
  }

  /** Fills a path, by the nonzero rule unless told otherwise. */
  fillPath(path: Path, paint: Paint, rule?: FillRule): void {
    this.#picture.fillPath(path, paint, rule);
  }

  /** Outlines a path. */
  strokePath(path: Path, stroke: Stroke): void {
    this.#picture.strokePath(path, stroke);
  }

  /** Draws an image. `matrix` maps its pixel coordinates to the surface's. Default bilinear. */
  drawImage(image: Image, matrix: Matrix, interpolation?: Interpolation): void {
    this.#picture.drawImage(image, matrix, interpolation);
  }

  /** Narrows the clip to the inside of a path. */
  clip(path: Path, rule?: FillRule): void {
    this.#picture.clip(path, rule);
  }

  /** Applies `matrix` to everything drawn from now on, before the current transform. */
  transform(matrix: Matrix): void {
    this.#picture.transform(matrix);
  }

  /** Remembers the transform and the clip. */
  save(): void {
    this.#picture.save();
  }

  /** Returns to what the matching `save` remembered. */
  restore(): void {
    this.#picture.restore();
  }

  /** Makes an area lead to `url`, or adds that to `refusedLinks`. */
  link(area: Rect, url: string): void {
    const { x, y, width, height } = checkObject('area', area);
    for (const value of [x, y, width, height]) checkFinite('each number of area', value);
    const safe = this.#linkFilter.admit(url);
    if (safe === undefined) return;
    const href = escapeText(safe);
    const { state, decimals } = this.#picture;
    const d = pathData(new Path().rect(x, y, width, height), decimals);
    const target = element('path', { d, 'fill-opacity': 0 });
    this.#links.add(state, element('a', { href, 'aria-label': href }, target));
  }
}
