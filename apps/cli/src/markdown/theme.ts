import type { Font, SpanStyle } from '@emquad/core';
import type { BlockStyle, TableBlock } from '@emquad/flow';
import type { BaseStyle, Look } from '../fonts.ts';

export const MARKDOWN_LOOK: Look = { family: 'serif', size: 12, lineHeight: 1.35 };

/** Greys are translucent, so that they suit any `--background`. */
const TINT = '#80808016';
const RULE = '#80808080';
const LINK = '#1a4f9c';

/** By level, in ems. */
const HEADING_SIZES = [1.85, 1.3, 1.05, 0.92, 0.85, 0.85];

/** How each part of a Markdown document looks. All lengths follow from the body's size. */
export class Theme {
  readonly #body: BaseStyle;
  readonly #headingFont: Font;
  readonly #codeFont: Font;
  readonly #em: number;

  constructor(body: BaseStyle, headingFont: Font, codeFont: Font) {
    this.#body = body;
    this.#headingFont = headingFont;
    this.#codeFont = codeFont;
    this.#em = body.size;
  }

  get document(): BlockStyle {
    return { gap: this.#em * 0.65, lineBreaking: 'optimal' };
  }

  /** A chosen colour of text may be for a ground on which blue would vanish. */
  get link(): SpanStyle {
    return this.#body.fill === undefined ? { fill: LINK } : { underline: true };
  }

  /** Code among text of the given style, with lowercase letters of nearly the same height. */
  code({ font = this.#body.font, size = this.#em }: BlockStyle): SpanStyle {
    const xHeight = ({ typeface }: Font): number => typeface.metrics.xHeight / typeface.unitsPerEm;
    const ratio = Math.max(0.75, Math.min(0.92, xHeight(font) / xHeight(this.#codeFont) || 1));
    return { family: this.#codeFont.typeface.family, size: size * ratio };
  }

  heading(level: number): BlockStyle {
    const em = this.#em;
    return {
      font: this.#headingFont,
      weight: 700,
      italic: level === 6 || undefined,
      size: em * HEADING_SIZES[level - 1],
      lineHeight: 1.2,
      lineBreaking: 'balanced',
      align: this.#body.align === 'justify' ? 'start' : undefined,
      spaceBefore: em * (level <= 2 ? 1.7 : 1.25),
      spaceAfter: em * (level === 1 ? 0.8 : 0.4),
      keepWithNext: true,
      keepTogether: true,
    };
  }

  get codeBlock(): BlockStyle {
    const size = this.#em * 0.7;
    return {
      ...this.figure,
      font: this.#codeFont,
      size,
      lineHeight: 1.4,
      align: 'left',
      lineBreaking: 'greedy',
      direction: 'ltr',
      hangingIndent: size * 2.4,
      tabInterval: size * 2.4,
      padding: [size * 0.8, size * 0.9],
      background: TINT,
      widows: 3,
      orphans: 3,
    };
  }

  get quote(): BlockStyle {
    const em = this.#em;
    return {
      ...this.figure,
      borderWidth: { start: em / 6 },
      borderColor: RULE,
      padding: { start: em, end: em },
    };
  }

  list(isTight: boolean): BlockStyle {
    return { gap: this.#em * (isTight ? 0.2 : 0.65) };
  }

  get rule(): BlockStyle {
    return { fill: RULE, spaceBefore: this.#em * 1.3, spaceAfter: this.#em * 1.3 };
  }

  /** The room around whatever interrupts the text. */
  get figure(): BlockStyle {
    return { spaceBefore: this.#em * 0.85, spaceAfter: this.#em * 0.85 };
  }

  get table(): Omit<TableBlock, 'type' | 'rows'> {
    return {
      ...this.figure,
      size: this.#em * 0.875,
      lineHeight: 1.25,
      align: 'start',
      width: 'fit-content',
      cellPadding: [this.#em * 0.28, this.#em * 0.55],
      rowRule: { fill: RULE },
      borderWidth: { top: 0.75, bottom: 0.75 },
      headerRule: { thickness: 0.5 },
    };
  }
}
