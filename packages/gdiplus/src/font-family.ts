import type { Font as EngineFont, Typeface } from '@emquad/core';
import { checkString, invalid } from '@emquad/core/internal';
import type { FontCollection } from '@emquad/fonts';
import { cellMetrics } from './cell.ts';
import { FontStyle, readFlags } from './enums.ts';

/** The engine's font for a style of a family. */
export let engineFontOf: (family: FontFamily, style: FontStyle) => EngineFont;

/** A family of a collection, with its measures in design units. */
export class FontFamily {
  /** Of the family that was found: `'Arimo'`, where that stands in for Arial. */
  readonly name: string;
  readonly #regular: EngineFont;

  static {
    engineFontOf = (family, style) => {
      const { Bold, Italic } = readFlags('style', style, FontStyle);
      // Only what the style adds, so that "Arial Black" keeps its own weight.
      return family.#regular.derive({
        weight: Bold ? Math.max(700, family.#regular.typeface.weight) : undefined,
        italic: Italic || undefined,
      });
    };
  }

  /** Throws `font-not-found` for a name that the collection does not know. */
  constructor(fonts: FontCollection, name: string) {
    if (typeof fonts?.font !== 'function') throw invalid('fonts', 'a FontCollection', fonts);
    this.#regular = fonts.font(checkString('the family name', name));
    this.name = this.#regular.typeface.family;
  }

  /** The collection's `sans-serif`. */
  static genericSansSerif(fonts: FontCollection): FontFamily {
    return new FontFamily(fonts, 'sans-serif');
  }

  /** The collection's `serif`. */
  static genericSerif(fonts: FontCollection): FontFamily {
    return new FontFamily(fonts, 'serif');
  }

  /** The collection's `monospace`. */
  static genericMonospace(fonts: FontCollection): FontFamily {
    return new FontFamily(fonts, 'monospace');
  }

  /** The design units in an em. */
  getEmHeight(style: FontStyle = FontStyle.Regular): number {
    return this.#face(style).unitsPerEm;
  }

  /** From the top of a line to its baseline. */
  getCellAscent(style: FontStyle = FontStyle.Regular): number {
    return this.#face(style).metrics.windowsAscent;
  }

  /** How far the font reaches below the baseline. */
  getCellDescent(style: FontStyle = FontStyle.Regular): number {
    return this.#face(style).metrics.windowsDescent;
  }

  /** From one baseline to the next. */
  getLineSpacing(style: FontStyle = FontStyle.Regular): number {
    const { ascent, descent, lineGap } = cellMetrics(this.#face(style).metrics);
    return ascent + descent + lineGap;
  }

  #face(style: FontStyle): Typeface {
    return engineFontOf(this, style).typeface;
  }
}
