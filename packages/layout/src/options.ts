import {
  checkChoice,
  checkFinite,
  checkFunction,
  checkInteger,
  checkLimit,
  checkNonNegative,
  checkObject,
  checkPositive,
  checkString,
  invalid,
} from '@emquad/core/internal';
import type { TextOptions } from '@emquad/metrics';
import { CONTROL, inherit, type TabStop, traitsIn } from '@emquad/metrics/internal';

const ALIGNS = ['start', 'end', 'left', 'right', 'center', 'justify'] as const;
const VERTICAL_ALIGNS = ['top', 'middle', 'bottom', 'baseline', 'cap-height'] as const;
const WRAPS = ['word', 'anywhere', 'keep-all', 'none'] as const;
const OVERFLOW_WRAPS = ['break-word', 'normal'] as const;
const LINE_BREAKINGS = ['greedy', 'optimal', 'balanced'] as const;
const TRIMS = ['none', 'character', 'word', 'start', 'middle', 'path'] as const;
const PARTIAL_LINES = ['hide', 'clip', 'show'] as const;
const TRAILING_SPACES = ['hang', 'measure'] as const;
const TAB_ALIGNS = ['start', 'end', 'left', 'right', 'center', 'decimal'] as const;

export const WRITING_MODES = ['horizontal-tb', 'vertical-rl', 'vertical-lr'] as const;

export type Align = (typeof ALIGNS)[number];
export type Wrap = (typeof WRAPS)[number];
export type WritingMode = (typeof WRITING_MODES)[number];

/** Splits a word where it may be hyphenated. The pieces must join up to the word. */
export type Hyphenator = (word: string, language: string | undefined) => readonly string[];

/** Gives a line its offset from the box's left and its width. A width of zero skips that band. */
export type LineArea = (line: {
  readonly index: number;
  readonly y: number;
  readonly height: number;
}) => { readonly x: number; readonly width: number };

/** The box that text is set in, and how it fills it. Lengths are points. */
export interface LayoutOptions {
  /** Lines wrap at it. Without one they do not, and `align` is about the origin. */
  readonly width?: number | undefined;
  /** What does not fit is left in `rest`. Without one, `verticalAlign` is about the origin. */
  readonly height?: number | undefined;
  /** Default `'start'`: left, or right in a right-to-left paragraph. */
  readonly align?: Align | undefined;
  /** For a line that ends at a newline or the text's end. Default: `align`, but not justified. */
  readonly alignLast?: Align | undefined;
  /** Default `'top'`. `'baseline'` and `'cap-height'` put those of the first line at the top. */
  readonly verticalAlign?: (typeof VERTICAL_ALIGNS)[number] | undefined;
  /** A multiple of the size. Default: the font's ascent, descent and line gap. */
  readonly lineHeight?: number | undefined;
  /** Added between lines. */
  readonly lineSpacing?: number | undefined;
  /** Added between paragraphs. */
  readonly paragraphSpacing?: number | undefined;
  /** Indents each paragraph's first line. */
  readonly textIndent?: number | undefined;
  /** Indents each paragraph's other lines. */
  readonly hangingIndent?: number | undefined;
  /** Where lines may break. Default `'word'`; `'keep-all'` keeps Korean and CJK words whole. */
  readonly wrap?: Wrap | undefined;
  /** What becomes of a word longer than the line. Default `'break-word'`; `'normal'` overflows. */
  readonly overflowWrap?: (typeof OVERFLOW_WRAPS)[number] | undefined;
  /** Default `'greedy'`. `'optimal'` weighs the whole paragraph; `'balanced'` evens out a heading. */
  readonly lineBreaking?: (typeof LINE_BREAKINGS)[number] | undefined;
  readonly maxLines?: number | undefined;
  /** What becomes of a line that the box's bottom cuts through. Default `'hide'`. */
  readonly partialLine?: (typeof PARTIAL_LINES)[number] | undefined;
  /** Where to shorten the last line when text is left over, and any line that is too wide. */
  readonly trim?: (typeof TRIMS)[number] | undefined;
  /** Stands where text was trimmed. Default `'…'`; may be empty. */
  readonly ellipsis?: string | undefined;
  /** A number is a stop at that position. */
  readonly tabStops?: readonly (TabStop | number)[] | undefined;
  /** Between the stops that follow the last given one. Default: eight spaces. */
  readonly tabInterval?: number | undefined;
  /** Whether spaces that end a line count in its width, as far as they fit. Default `'hang'`. */
  readonly trailingSpaces?: (typeof TRAILING_SPACES)[number] | undefined;
  /** Narrows or moves single lines, so that text runs around a picture. */
  readonly lineArea?: LineArea | undefined;
}

/** A text's style and the choices that hold at any width, with defaults for its layouts. */
export interface ParagraphOptions extends TextOptions, LayoutOptions {
  /** Default `'horizontal-tb'`. The vertical modes differ in the way that columns follow. */
  readonly writingMode?: WritingMode | undefined;
  /** Turns hyphenation on. */
  readonly hyphenate?: Hyphenator | undefined;
}

type Unset = 'alignLast' | 'lineHeight' | 'tabInterval' | 'lineArea';

/** Layout options, checked and copied, with no limit as `Infinity`. */
export type Format = Omit<
  { readonly [Name in keyof LayoutOptions]-?: NonNullable<LayoutOptions[Name]> },
  Unset | 'tabStops'
> & { readonly [Name in Unset]: LayoutOptions[Name] } & { readonly tabStops: readonly TabStop[] };

export const DEFAULT_FORMAT: Format = {
  width: Infinity,
  height: Infinity,
  align: 'start',
  alignLast: undefined,
  verticalAlign: 'top',
  lineHeight: undefined,
  lineSpacing: 0,
  paragraphSpacing: 0,
  textIndent: 0,
  hangingIndent: 0,
  wrap: 'word',
  overflowWrap: 'break-word',
  lineBreaking: 'greedy',
  maxLines: Infinity,
  partialLine: 'hide',
  trim: 'none',
  ellipsis: '…',
  tabStops: [],
  tabInterval: undefined,
  trailingSpaces: 'hang',
  lineArea: undefined,
};

export function resolveFormat(given: LayoutOptions, base: Format): Format {
  return {
    width: inherit('width', given.width, base.width, checkLimit),
    height: inherit('height', given.height, base.height, checkLimit),
    align: choose('align', given.align, base.align, ALIGNS),
    alignLast: choose('alignLast', given.alignLast, base.alignLast, ALIGNS),
    verticalAlign: choose(
      'verticalAlign',
      given.verticalAlign,
      base.verticalAlign,
      VERTICAL_ALIGNS,
    ),
    lineHeight: inherit('lineHeight', given.lineHeight, base.lineHeight, checkPositive),
    lineSpacing: inherit('lineSpacing', given.lineSpacing, base.lineSpacing, checkFinite),
    paragraphSpacing: inherit(
      'paragraphSpacing',
      given.paragraphSpacing,
      base.paragraphSpacing,
      checkFinite,
    ),
    textIndent: inherit('textIndent', given.textIndent, base.textIndent, checkFinite),
    hangingIndent: inherit('hangingIndent', given.hangingIndent, base.hangingIndent, checkFinite),
    wrap: choose('wrap', given.wrap, base.wrap, WRAPS),
    overflowWrap: choose('overflowWrap', given.overflowWrap, base.overflowWrap, OVERFLOW_WRAPS),
    lineBreaking: choose('lineBreaking', given.lineBreaking, base.lineBreaking, LINE_BREAKINGS),
    maxLines: inherit('maxLines', given.maxLines, base.maxLines, checkMaxLines),
    partialLine: choose('partialLine', given.partialLine, base.partialLine, PARTIAL_LINES),
    trim: choose('trim', given.trim, base.trim, TRIMS),
    ellipsis: inherit('ellipsis', given.ellipsis, base.ellipsis, checkOneLine),
    tabStops: inherit('tabStops', given.tabStops, base.tabStops, toTabStops),
    tabInterval: inherit('tabInterval', given.tabInterval, base.tabInterval, checkPositive),
    trailingSpaces: choose(
      'trailingSpaces',
      given.trailingSpaces,
      base.trailingSpaces,
      TRAILING_SPACES,
    ),
    lineArea: inherit('lineArea', given.lineArea, base.lineArea, checkFunction),
  };
}

function choose<Choice extends string, Inherited>(
  name: string,
  value: Choice | undefined,
  inherited: Inherited,
  choices: readonly Choice[],
): Choice | Inherited {
  return value === undefined ? inherited : checkChoice(name, value, choices);
}

function checkMaxLines(name: string, value: number): number {
  return value === Infinity ? value : checkInteger(name, value, 1, Infinity);
}

function checkOneLine(name: string, text: string): string {
  if (traitsIn(checkString(name, text)) & CONTROL) {
    throw invalid(name, 'text without tabs, newlines or other control characters', text);
  }
  return text;
}

function toTabStops(name: string, stops: readonly (TabStop | number)[]): TabStop[] {
  if (!Array.isArray(stops)) throw invalid(name, 'a list', stops);
  const copies = stops.map((given: TabStop | number): TabStop => {
    const stop = typeof given === 'number' ? { position: given } : checkObject('a tab stop', given);
    return {
      position: checkNonNegative("a tab stop's position", stop.position),
      align: choose("a tab stop's align", stop.align, undefined, TAB_ALIGNS),
      leader: inherit("a tab stop's leader", stop.leader, undefined, checkOneLine),
      decimalMark: inherit("a tab stop's decimalMark", stop.decimalMark, undefined, checkOneLine),
    };
  });
  return copies.sort((first, second) => first.position - second.position);
}
