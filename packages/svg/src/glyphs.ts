import { type GlyphRun, glyphMatrix, type Matrix, type Typeface } from '@emquad/core';
import { checkFinite, IDENTITY, invert, transformPoint } from '@emquad/core/internal';
import type { Definitions } from './definitions.ts';
import { type Attributes, element, fixed, precise, transformOf, unless } from './markup.ts';
import { pathData } from './path-data.ts';

/** Outlines and positions are kept to this many steps to the em, or finer. */
const STEPS_PER_EM = 10_000;

/** References to a run's glyphs, in a group that maps font units to the surface. */
export class GlyphGroup {
  readonly #transform: string | undefined;
  readonly #unitsPerPoint: number;
  readonly #uses: string;

  constructor(definitions: Definitions, run: GlyphRun, x: number, y: number) {
    const { typeface, positions } = run;
    const scale = run.size / typeface.unitsPerEm;
    // Slant and text ratio in the group's transform would distort a pen, so the outlines take them.
    const isDistorted = run.slant !== 0 || run.textRatio !== 1;
    const reshapes = isDistorted && (run.embolden > 0 || run.stroke !== undefined);
    const shape = reshapes
      ? glyphMatrix({ ...run, size: typeface.unitsPerEm, sideways: false })
      : IDENTITY;
    const [a, b, c, d] = glyphMatrix(reshapes ? { ...run, slant: 0, textRatio: 1 } : run);
    const toUnits = invert([a, b, c, d, 0, 0]);
    const decimals = decimalsFor(typeface);
    const origin = [checkFinite('run.x', x + run.x), checkFinite('run.y', y + run.y)] as const;
    let uses = '';
    for (let index = 0; toUnits && index < run.glyphs.length; index++) {
      const id = defineGlyph(definitions, typeface, run.glyphs[index], shape);
      const at = transformPoint(toUnits, positions[2 * index], positions[2 * index + 1]);
      const [left, top] = [at.x, at.y].map((value) =>
        unless('0', fixed(checkFinite("a glyph's position", value), decimals)),
      );
      if (id) uses += element('use', { href: `#${id}`, x: left, y: top });
    }
    this.#transform = transformOf([a, b, c, d, ...origin]);
    this.#unitsPerPoint = 1 / scale;
    this.#uses = uses;
  }

  /** Whether no glyph has ink. */
  get isBlank(): boolean {
    return this.#uses === '';
  }

  /** The glyphs in a flat colour: filled or not, and outlined with a pen `width` points wide. */
  paint(color: string, isFilled: boolean, width: number, opacity?: string): string {
    const pen: Attributes = {
      stroke: color,
      'stroke-width': precise(width * this.#unitsPerPoint),
      'stroke-linejoin': 'round',
    };
    // The group's opacity, unlike the fill's, leaves glyphs no darker where they overlap.
    const attributes = { transform: this.#transform, fill: isFilled ? color : 'none', opacity };
    return element('g', { ...attributes, ...(width > 0 && pen) }, this.#uses);
  }
}

/** The id of a glyph's outline; empty if it has none. */
function defineGlyph(
  definitions: Definitions,
  typeface: Typeface,
  glyph: number,
  shape: Matrix,
): string {
  return definitions.remember(typeface, shape === IDENTITY ? glyph : `${glyph} ${shape}`, () => {
    const d = pathData(typeface.outline(glyph), decimalsFor(typeface), shape);
    return d && definitions.add('path', { d });
  });
}

function decimalsFor(typeface: Typeface): number {
  return Math.max(Math.ceil(Math.log10(STEPS_PER_EM / typeface.unitsPerEm)), 0);
}
