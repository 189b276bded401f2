import {
  EmquadError,
  type FontMetrics,
  Path,
  type Rect,
  type Typeface,
  type VariationAxis,
} from '@emquad/core';
import {
  checkInteger,
  type FontSubset,
  type Shaper,
  type ShaperOptions,
} from '@emquad/core/internal';
import type { FaceDescription, Variations } from '../sfnt/description.ts';
import { subsetOutlines } from '../subset/cff.ts';
import { readAfm, type StandardGlyph, type StandardMetrics, type StandardName } from './afm.ts';
import { standardShaper } from './shaper.ts';

/** Finds a face that can draw a character in a standard font's place. */
export type StandIn = (codePoint: number) => Typeface | undefined;

/** One of PDF's 14 standard fonts: Adobe's metrics, with outlines borrowed from another face. */
export class StandardFace implements Typeface {
  readonly family: string;
  readonly fullName: string;
  readonly postScriptName: string;
  readonly weight: number;
  readonly stretch: number = 100;
  readonly italic: boolean;
  readonly monospace: boolean;
  readonly unitsPerEm: number = 1000;
  readonly glyphCount: number;
  readonly metrics: FontMetrics;
  readonly axes: readonly VariationAxis[] = Object.freeze([]);
  readonly variations: Variations = Object.freeze({});
  readonly embeddable: boolean = true;
  readonly hasColor: boolean = false;
  readonly standard: Typeface['standard'];

  readonly #description: FaceDescription;
  readonly #afm: StandardMetrics;
  readonly #standIn: StandIn;
  readonly #bounds = new Map<number, Rect>();
  #embedded: StandardFace | undefined;

  constructor(description: FaceDescription, standIn: StandIn, isEmbedded = false) {
    const name = description.postScriptName;
    this.#description = description;
    this.#afm = readAfm(name as StandardName);
    this.#standIn = standIn;
    this.family = description.family;
    this.fullName = description.fullName;
    this.postScriptName = name;
    this.weight = description.weight;
    this.italic = description.italic;
    this.monospace = description.genre === 'mono';
    this.glyphCount = this.#afm.glyphs.length;
    this.metrics = this.#afm.metrics;
    if (isEmbedded) this.#embedded = this;
    else this.standard = { name, glyphName: (glyph) => this.#glyph(glyph).name };
  }

  get description(): FaceDescription {
    return this.#description;
  }

  /** The same face as an ordinary font, which a PDF embeds with its borrowed outlines. */
  get embedded(): StandardFace {
    this.#embedded ??= new StandardFace(this.#description, this.#standIn, true);
    return this.#embedded;
  }

  glyphFor(codePoint: number): number {
    return this.#afm.glyphByCodePoint.get(codePoint) ?? 0;
  }

  advance(glyph: number): number {
    return this.#glyph(glyph).advance;
  }

  /** With no outline to measure, a glyph is taken to fill its advance and the font's height. */
  bounds(glyph: number): Rect {
    let bounds = this.#bounds.get(glyph);
    if (!bounds) {
      const outline = this.#borrow(glyph);
      if (!outline) return { ...this.metrics.bounds, x: 0, width: this.advance(glyph) };
      bounds = Object.freeze(outline.bounds());
      this.#bounds.set(glyph, bounds);
    }
    return bounds;
  }

  outline(glyph: number): Path {
    const outline = this.#borrow(glyph);
    if (outline) return outline;
    const character = JSON.stringify(String.fromCodePoint(this.#glyph(glyph).codePoint));
    const message = `${this.fullName} has no outlines of its own, and no font in its collection has ${character}. Call addStockFonts(fonts), or add a font that has it`;
    throw new EmquadError('font-not-found', message);
  }

  colorGlyph(): undefined {
    return undefined;
  }

  shaper(options: ShaperOptions): Shaper {
    return standardShaper(this, this.#afm.kerning, options);
  }

  async subset(glyphs: readonly number[]): Promise<FontSubset> {
    return subsetOutlines(this, glyphs);
  }

  #glyph(glyph: number): StandardGlyph {
    return this.#afm.glyphs[checkInteger('glyph', glyph, 0, this.glyphCount - 1)];
  }

  /** The stand-in's outline, stretched or squeezed to this font's advance. */
  #borrow(glyph: number): Path | undefined {
    const { name, advance, codePoint } = this.#glyph(glyph);
    if (name === 'space') return new Path();
    if (glyph === 0) return new Path().rect(80, -700, 440, 700).rect(470, -650, -340, 600);
    const face = this.#standIn(codePoint);
    if (!face) return undefined;
    const own = face.glyphFor(codePoint);
    const scale = this.unitsPerEm / face.unitsPerEm;
    const across = face.advance(own) > 0 ? advance / face.advance(own) : scale;
    return new Path().addPath(face.outline(own), [across, 0, 0, scale, 0, 0]);
  }
}
