import { checkChoice, checkFunction, invalid } from '@emquad/core/internal';
import { readOptions, resolveSource, ShapedText } from '@emquad/metrics/internal';
import type { StyledText } from '@emquad/styled';
import { breakAfter } from './break-table.ts';
import { hyphenationPoints } from './hyphenation.ts';
import type { Layout, Measurement, Paragraph } from './interfaces.ts';
import { LineFitter } from './line-fitter.ts';
import {
  DEFAULT_FORMAT,
  type Format,
  type LayoutOptions,
  type ParagraphOptions,
  resolveFormat,
  WRITING_MODES,
} from './options.ts';
import { planLines } from './plan.ts';
import { PreparedText } from './prepared-text.ts';
import { startsParagraph } from './slots.ts';
import { TextLayout } from './text-layout.ts';
import { WidthGauge } from './width-gauge.ts';

const UNLIMITED = { width: Infinity, height: Infinity, maxLines: Infinity, lineArea: undefined };

/** Does all the work on a text that does not depend on its box: fallback, shaping, finding breaks. */
export function prepare(text: string | StyledText, options: ParagraphOptions): Paragraph {
  const given = readOptions(options);
  const format = resolveFormat(given, DEFAULT_FORMAT);
  const prepared = prepareText(text, given);
  prepared.breaks(format.wrap);
  return new PreparedParagraph(prepared, 0, format);
}

/** Prepares a text and lays it out, in one call. */
export function layoutText(text: string | StyledText, options: ParagraphOptions): Layout {
  return prepare(text, options).layout();
}

export function prepareText(text: string | StyledText, options: ParagraphOptions): PreparedText {
  if (typeof text !== 'string' && !Array.isArray(text?.spans)) {
    throw invalid('text', 'a string or a StyledText', text);
  }
  const { writingMode = 'horizontal-tb', hyphenate } = options;
  const vertical = checkChoice('writingMode', writingMode, WRITING_MODES) !== 'horizontal-tb';
  const source =
    typeof text === 'string'
      ? resolveSource(text, [], options, vertical)
      : resolveSource(text.text, text.spans, options, vertical);
  const hyphenation =
    hyphenate === undefined ? [] : hyphenationPoints(source, checkFunction('hyphenate', hyphenate));
  return new PreparedText(ShapedText.shape(source), writingMode, hyphenation);
}

export class PreparedParagraph implements Paragraph {
  readonly text: string;
  readonly start: number;
  readonly #prepared: PreparedText;
  readonly #format: Format;
  #timesMeasured = 0;
  #gauge: WidthGauge | undefined;
  #maxContentWidth: number | undefined;

  constructor(prepared: PreparedText, start: number, format: Format) {
    this.text = prepared.shaped.source.text;
    this.start = start;
    this.#prepared = prepared;
    this.#format = format;
  }

  get minContentWidth(): number {
    const { textIndent, hangingIndent, wrap } = this.#format;
    if (wrap === 'none') return this.maxContentWidth;
    const fitter = new LineFitter(this.#prepared, this.#format);
    const { offsets } = fitter.table;
    let widest = 0;
    let start = this.start;
    for (let index = breakAfter(fitter.table, start); index < offsets.length; index++) {
      const indent = startsParagraph(this.text, start) ? textIndent : hangingIndent;
      const width = fitter.widthTo(start, index, { x: 0, indent, width: Infinity });
      widest = Math.max(widest, indent + width);
      start = offsets[index];
    }
    // A hanging indent or a hyphen can make a short text wider wrapped than whole.
    return Math.min(widest, this.maxContentWidth);
  }

  get maxContentWidth(): number {
    this.#maxContentWidth ??= planLines(this.#prepared, this.start, {
      ...this.#format,
      ...UNLIMITED,
    }).length;
    return this.#maxContentWidth;
  }

  measure(options?: LayoutOptions): Measurement {
    return (
      (hasOnlyWidth(options) && this.#measureQuickly(options.width)) || this.#measureFully(options)
    );
  }

  /** A gauge costs more than one measuring saves, so it is made for the second. */
  #measureQuickly(width: number): Measurement | undefined {
    if (!this.#gauge && ++this.#timesMeasured === 2 && this.start === 0) {
      this.#gauge = WidthGauge.create(this.#prepared, this.#format);
    }
    return this.#gauge?.measure(width);
  }

  #measureFully(options: LayoutOptions | undefined): Measurement {
    const { length, depth, lines } = planLines(this.#prepared, this.start, this.#resolve(options));
    return this.#prepared.shaped.source.vertical
      ? { width: depth, height: length, lineCount: lines.length }
      : { width: length, height: depth, lineCount: lines.length };
  }

  layout(options?: LayoutOptions): Layout {
    const plan = planLines(this.#prepared, this.start, this.#resolve(options));
    const hasRest = plan.end < this.text.length;
    const rest = hasRest
      ? new PreparedParagraph(this.#prepared, plan.end, this.#format)
      : undefined;
    return new TextLayout(plan, rest);
  }

  #resolve(options: LayoutOptions | undefined): Format {
    if (options === undefined) return this.#format;
    if (hasOnlyWidth(options)) return withWidth(this.#format, options.width);
    return resolveFormat(readOptions(options), this.#format);
  }
}

function hasOnlyWidth(options: LayoutOptions | undefined): options is { readonly width: number } {
  if (typeof options?.width !== 'number' || !(options.width >= 0)) return false;
  for (const name in options) if (name !== 'width') return false;
  // The getters of a class would not be listed.
  return options.constructor === Object;
}

function withWidth(format: Format, width: number): Format {
  return { ...format, width };
}
