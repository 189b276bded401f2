import { EmquadError, type Font as EngineFont } from '@emquad/core';
import { checkPositive, invalid } from '@emquad/core/internal';
import type { FontCollection } from '@emquad/fonts';
import { Graphics } from '@emquad/graphics';
import { checkMember, FontStyle, GraphicsUnit, readFlags } from './enums.ts';
import { engineFontOf, FontFamily } from './font-family.ts';

/** What Windows assumes where no `Graphics` says otherwise. */
export const SCREEN_DPI = 96;

const { Display: _display, ...FONT_UNITS } = GraphicsUnit;
const UNITS_PER_INCH: Partial<Record<GraphicsUnit, number>> = {
  [GraphicsUnit.Point]: 72,
  [GraphicsUnit.Inch]: 1,
  [GraphicsUnit.Document]: 300,
  [GraphicsUnit.Millimeter]: 25.4,
};

/** A family at one size and style. It never changes. */
export class Font {
  readonly fontFamily: FontFamily;
  /** Of the family in use. */
  readonly name: string;
  /** The name that was asked for. */
  readonly originalFontName: string;
  /** The em, in `unit`. */
  readonly size: number;
  readonly unit: GraphicsUnit;
  readonly style: FontStyle;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly underline: boolean;
  readonly strikeout: boolean;
  /** The same face for the rest of emquad's API, as its `font` option. */
  readonly engineFont: EngineFont;

  /** As in .NET, an unknown name gives the generic sans serif family. */
  constructor(
    fonts: FontCollection,
    family: string | FontFamily,
    size: number,
    style: FontStyle = FontStyle.Regular,
    unit: GraphicsUnit = GraphicsUnit.Point,
  ) {
    const flags = readFlags('style', style, FontStyle);
    this.fontFamily = family instanceof FontFamily ? family : familyOrSansSerif(fonts, family);
    this.name = this.fontFamily.name;
    this.originalFontName = family instanceof FontFamily ? family.name : family;
    this.size = checkPositive('size', size);
    this.unit = checkMember<GraphicsUnit>("a font's unit", unit, FONT_UNITS);
    this.style = style;
    this.bold = flags.Bold;
    this.italic = flags.Italic;
    this.underline = flags.Underline;
    this.strikeout = flags.Strikeout;
    this.engineFont = engineFontOf(this.fontFamily, style);
  }

  /** The em in points, with a pixel at 96 to the inch. */
  get sizeInPoints(): number {
    return (this.size * 72) / (UNITS_PER_INCH[this.unit] ?? SCREEN_DPI);
  }

  /** The line spacing in whole pixels at 96 DPI, rounded up. */
  get height(): number {
    return roundUp(this.getHeight());
  }

  /** The line spacing: in the page unit of a `Graphics`, or in pixels at a DPI. */
  getHeight(on: Graphics | number = SCREEN_DPI): number {
    const perInch = on instanceof Graphics ? 72 / on.pointsPerUnit : checkPositive('dpi', on);
    const { fontFamily, style } = this;
    return (emOf(this, perInch) * fontFamily.getLineSpacing(style)) / fontFamily.getEmHeight(style);
  }
}

/** A font's em in a unit that goes `perInch` times to the inch. Pixel and World sizes are in it. */
export function emOf({ size, unit }: Font, perInch: number): number {
  const ownPerInch = UNITS_PER_INCH[unit];
  return ownPerInch === undefined ? size : (size * perInch) / ownPerInch;
}

/** `Math.ceil`, but not misled by a last bit: 25.4 mm is 96 pixels and not 97. */
export function roundUp(value: number): number {
  return Math.ceil(value * (1 - 1e-12));
}

export function checkFont(font: Font): Font {
  if (font instanceof Font) return font;
  throw invalid('font', "a Font of @emquad/gdiplus, such as new Font(fonts, 'Arial', 11)", font);
}

function familyOrSansSerif(fonts: FontCollection, name: string): FontFamily {
  let unknown: EmquadError | undefined;
  for (const candidate of [name, 'sans-serif']) {
    try {
      return new FontFamily(fonts, candidate);
    } catch (error) {
      if (!(error instanceof EmquadError && error.code === 'font-not-found')) throw error;
      unknown ??= error;
    }
  }
  throw unknown;
}
