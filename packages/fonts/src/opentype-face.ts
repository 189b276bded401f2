import {
  type ColorGlyph,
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
import { ColorGlyphs } from './color/color-glyph.ts';
import type { FontProgram } from './font-program.ts';
import { HarfBuzzFont } from './harfbuzz/font.ts';
import { Interned } from './interned.ts';
import {
  type FaceDescription,
  readOs2,
  toPostScriptName,
  type Variations,
} from './sfnt/description.ts';
import { int16, readMetrics } from './sfnt/metrics.ts';
import { hasSvgPicture } from './sfnt/svg.ts';
import { createShaper } from './shaping/create-shaper.ts';
import { subsetOutlines } from './subset/cff.ts';
import { subsetTrueType } from './subset/truetype.ts';
import { completeVariations, styleAt } from './variations.ts';

const MOST_VARIATIONS = 128;
/** The licence bit that allows embedding only with every glyph. */
const NO_SUBSETTING = 0x100;
const INKLESS = /^[\p{White_Space}\p{Default_Ignorable_Code_Point}]/u;

/** A face of a TrueType or OpenType file, at one setting of its axes. */
export class OpenTypeFace implements Typeface {
  readonly family: string;
  readonly fullName: string;
  readonly postScriptName: string;
  readonly weight: number;
  readonly stretch: number;
  readonly italic: boolean;
  readonly monospace: boolean;
  readonly unitsPerEm: number;
  readonly glyphCount: number;
  readonly axes: readonly VariationAxis[];
  readonly variations: Variations;
  readonly embeddable: boolean;
  readonly hasColor: boolean;

  readonly #program: FontProgram;
  readonly #font: HarfBuzzFont;
  readonly #svg: DataView | undefined;
  /** The face at its default setting, which keeps the others. */
  readonly #base: OpenTypeFace;
  #varied: Interned<OpenTypeFace> | undefined;
  #metrics: FontMetrics | undefined;
  #colorGlyphs: ColorGlyphs | undefined;
  readonly #bounds = new Map<number, Rect>();

  constructor(program: FontProgram, variations: Variations = {}, base?: OpenTypeFace) {
    const { description, tables } = program;
    this.variations = completeVariations(description.axes, variations);
    const names = base ? nameVariation(description, this.variations) : description;
    const style = styleAt(description, this.variations);
    const post = tables.find('post');
    this.family = description.family;
    this.fullName = names.fullName;
    this.postScriptName = names.postScriptName;
    this.weight = style.weight;
    this.stretch = style.stretch;
    this.italic = style.italic;
    this.monospace = (int16(post, 12) | int16(post, 14)) !== 0 || description.genre === 'mono';
    this.unitsPerEm = program.unitsPerEm;
    this.glyphCount = program.glyphCount;
    this.axes = description.axes;
    this.embeddable = description.embeddable;
    this.hasColor = description.hasColor;
    this.#program = program;
    this.#svg = tables.find('SVG ');
    this.#base = base ?? this;
    this.#font = new HarfBuzzFont(program.harfBuzz, base ? this.variations : {}, this.fullName);
  }

  get description(): FaceDescription {
    return this.#program.description;
  }

  /** Whether any axis is off its default. */
  get isVaried(): boolean {
    return this.#base !== this;
  }

  get metrics(): FontMetrics {
    const varies = this.isVaried && this.#program.tables.has('MVAR');
    this.#metrics ??= readMetrics(this.#program.tables, {
      unitsPerEm: this.unitsPerEm,
      delta: (tag) => (varies ? this.#font.metricDelta(tag) : 0),
      heightOf: (letter) => {
        const glyph = this.glyphFor(letter.charCodeAt(0));
        return glyph && Math.round(-this.bounds(glyph).y);
      },
    });
    return this.#metrics;
  }

  /** This face at other axis values; axes that are left out take their defaults. */
  vary(variations: Variations): OpenTypeFace {
    const base = this.#base;
    const complete = completeVariations(this.axes, variations);
    if (this.axes.every((axis) => complete[axis.tag] === axis.default)) return base;
    base.#varied ??= new Interned(MOST_VARIATIONS);
    const key = Object.values(complete).join();
    return base.#varied.obtain(key, () => new OpenTypeFace(this.#program, complete, base));
  }

  glyphFor(codePoint: number): number {
    const glyph = this.#font.glyphFor(codePoint, this.glyphCount);
    const isLost =
      glyph !== 0 && this.#svg && this.isOnlySvg(glyph, String.fromCodePoint(codePoint));
    return isLost ? 0 : glyph;
  }

  /** Whether the glyph for `text` is in the `SVG ` table, which is not read, and nowhere else. */
  isOnlySvg(glyph: number, text: string): boolean {
    if (!this.#svg || !hasSvgPicture(this.#svg, glyph) || INKLESS.test(text)) return false;
    return this.bounds(glyph).width === 0;
  }

  advance(glyph: number): number {
    return this.#font.advance(checkGlyph(glyph));
  }

  bounds(glyph: number): Rect {
    let bounds = this.#bounds.get(glyph);
    if (!bounds) {
      bounds = Object.freeze(this.colorGlyph(glyph)?.bounds ?? this.outline(glyph).bounds());
      this.#bounds.set(glyph, bounds);
    }
    return bounds;
  }

  outline(glyph: number): Path {
    return this.#font.outline(checkGlyph(glyph));
  }

  colorGlyph(glyph: number): ColorGlyph | undefined {
    checkGlyph(glyph);
    if (!this.hasColor) return undefined;
    this.#colorGlyphs ??= new ColorGlyphs(this.#program, this.#font);
    return this.#colorGlyphs.get(glyph);
  }

  shaper(options: ShaperOptions): Shaper {
    return createShaper(this, this.#program.tables, this.#font, options);
  }

  async subset(glyphs: readonly number[]): Promise<FontSubset> {
    glyphs.forEach(checkGlyph);
    const { tables, maxFontBytes } = this.#program;
    const copyable = !this.isVaried && tables.has('glyf') && !this.hasColor;
    const mustBeWhole = int16(readOs2(tables), 8) & NO_SUBSETTING;
    const kept = mustBeWhole ? [...glyphs, ...Array(this.glyphCount).keys()] : glyphs;
    const subset = copyable
      ? subsetTrueType(this, tables, kept)
      : subsetOutlines(this, kept, (glyph) => this.#embeddedOutline(glyph), maxFontBytes);
    return { ...subset, glyphs: subset.glyphs.slice(0, glyphs.length) };
  }

  /** PDFium copies nothing from a glyph with no outline, so a colour glyph is given its box. */
  #embeddedOutline(glyph: number): Path {
    const box = this.colorGlyph(glyph)?.bounds;
    return box ? new Path().rect(box.x, box.y, box.width, box.height) : this.outline(glyph);
  }
}

/** A damaged font's rules can give glyphs past its last. They are blank, and no error. */
function checkGlyph(glyph: number): number {
  return checkInteger('glyph', glyph, 0, 0xffff);
}

/** The designer's names for a setting, or else names made in the way of Adobe's note 5902. */
function nameVariation(
  { family, axes, instances }: FaceDescription,
  variations: Variations,
): Pick<Typeface, 'fullName' | 'postScriptName'> {
  const named = instances.find((instance) =>
    axes.every(({ tag }) => instance.variations[tag] === variations[tag]),
  );
  if (named) return named;
  const settings = axes
    .filter((axis) => variations[axis.tag] !== axis.default)
    .map(({ tag }) => `${Number(variations[tag].toFixed(5))}${tag.trim()}`);
  return {
    fullName: [family, ...settings].join(' '),
    postScriptName: toPostScriptName([family, ...settings].join('_')),
  };
}
