import { EmquadError, type InlineBox, type Span, type TextStyle } from '@emquad/core';
import { checkChoice, checkLimit, checkString } from '@emquad/core/internal';
import type { Direction } from './bidi.ts';
import { traitsIn } from './characters.ts';
import { Graphemes } from './graphemes.ts';
import { type ResolvedStyle, resolveSpanStyle, resolveTextStyle } from './style.ts';

/** A text's style, and the choices that hold for all of it. */
export interface TextOptions extends TextStyle {
  /** Each paragraph's direction. Default `'auto'`: that of its first strong character. */
  readonly direction?: Direction | undefined;
  /** What to do about a character that no font has. Default: draw the missing glyph. */
  readonly missingGlyphs?: 'draw' | 'error' | undefined;
  /** Longer text is refused. Default 2,000,000 UTF-16 units. */
  readonly maxTextLength?: number | undefined;
}

const MAX_TEXT_LENGTH = 2_000_000;

/** A range of one style, which starts where the one before it ends. */
export interface StyleRun {
  readonly end: number;
  readonly style: ResolvedStyle;
  readonly box: InlineBox | undefined;
}

/** The first stage: text with its styles resolved, owing nothing more to the caller's objects. */
export interface Source {
  readonly text: string;
  /** The style that spans inherit. */
  readonly style: ResolvedStyle;
  /** At least one, even for empty text. */
  readonly styles: readonly StyleRun[];
  readonly direction: Direction;
  readonly vertical: boolean;
  readonly failsOnMissing: boolean;
  /** Every trait that any of the characters has. */
  readonly traits: number;
  readonly graphemes: Graphemes;
}

export function resolveSource(
  text: string,
  spans: readonly Span[],
  options: TextOptions,
  vertical: boolean,
): Source {
  const style = resolveTextStyle(options);
  const { direction = 'auto', missingGlyphs = 'draw' } = options;
  const source = plainSource(
    checkLength(checkString('text', text), options.maxTextLength ?? MAX_TEXT_LENGTH),
    style,
    checkChoice('direction', direction, ['auto', 'ltr', 'rtl']),
    vertical,
  );
  const failsOnMissing = checkChoice('missingGlyphs', missingGlyphs, ['draw', 'error']) === 'error';
  if (spans.length === 0 && !failsOnMissing) return source;
  const styles = spans.map(({ end, style: own, box }) => ({
    end,
    style: resolveSpanStyle(own, style),
    box,
  }));
  return { ...source, styles: styles.length > 0 ? styles : source.styles, failsOnMissing };
}

function checkLength(text: string, limit: number): string {
  if (text.length <= checkLimit('maxTextLength', limit)) return text;
  throw new EmquadError(
    'limit-exceeded',
    `The text has ${text.length} characters, over the limit of ${limit}. Set it in parts, or raise maxTextLength.`,
  );
}

/** A source of one style that is already resolved. */
export function plainSource(
  text: string,
  style: ResolvedStyle,
  direction: Direction,
  vertical: boolean,
): Source {
  return {
    text,
    style,
    styles: [{ end: text.length, style, box: undefined }],
    direction,
    vertical,
    failsOnMissing: false,
    traits: traitsIn(text),
    graphemes: new Graphemes(text),
  };
}

/** The index of the range that holds `offset`, among ranges that tile a text; at its end, the last. */
export function rangeIndexAt(ranges: readonly { readonly end: number }[], offset: number): number {
  let low = 0;
  let high = ranges.length - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ranges[middle].end <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of the first of some rising offsets that is `offset` or more; their count if none is. */
export function firstAtLeast(offsets: readonly number[], offset: number): number {
  let low = 0;
  let high = offsets.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (offsets[middle] < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function styleAt({ styles }: Source, offset: number): ResolvedStyle {
  return styles[rangeIndexAt(styles, offset)].style;
}
