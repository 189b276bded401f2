import { checkBoolean, checkPositive, invalid } from '@emquad/core/internal';
import { readOptions } from '@emquad/metrics/internal';
import type { StyledText } from '@emquad/styled';
import type { Layout } from './interfaces.ts';
import { DEFAULT_FORMAT, type Format, type ParagraphOptions, resolveFormat } from './options.ts';
import { PreparedParagraph, prepareText } from './paragraph.ts';
import { planLines } from './plan.ts';

/** A text's options and the sizes to choose from. Spans keep their size relative to `size`. */
export interface FitOptions extends ParagraphOptions {
  /** Default 4, or `maxSize` if that is less. */
  readonly minSize?: number | undefined;
  /** Default 1000. */
  readonly maxSize?: number | undefined;
  /** Whether a size fits although a word is too long for its line. Default `false`. */
  readonly splitWords?: boolean | undefined;
}

/** The size that was chosen, and the text set in it. */
export interface Fit {
  readonly size: number;
  /** `false` when not even `minSize` fits. The layout is then at that size, trimmed as asked. */
  readonly fits: boolean;
  readonly layout: Layout;
}

const STEPS_PER_POINT = 100;

/** Finds the largest size, to a hundredth of a point, at which all of a text fits its box. */
export function fitText(text: string | StyledText, options: FitOptions): Fit {
  const given = readOptions(options);
  const format = resolveFormat(given, DEFAULT_FORMAT);
  const maxSize = checkPositive('maxSize', given.maxSize ?? 1000);
  const minSize = checkPositive('minSize', given.minSize ?? Math.min(4, maxSize));
  if (minSize > maxSize) throw invalid('minSize', `at most maxSize, which is ${maxSize}`, minSize);
  const splitWords = checkBoolean('splitWords', given.splitWords ?? false);
  const prepared = prepareText(text, given);
  const untrimmed: Format = { ...format, trim: 'none' };
  const fitsAt = (size: number): boolean => {
    const { overflows, lines } = planLines(prepared.resized(size), 0, untrimmed);
    return !overflows && (splitWords || lines.every(({ broken }) => broken.ending !== 'split'));
  };
  const size = fitsAt(maxSize) ? maxSize : largestFitting(minSize, maxSize, fitsAt);
  const layout = new PreparedParagraph(prepared.resized(size ?? minSize), 0, format).layout();
  return { size: size ?? minSize, fits: size !== undefined, layout };
}

/** A binary search that ends on a size that fits, one step below one that does not. */
function largestFitting(
  minSize: number,
  tooLarge: number,
  fitsAt: (size: number) => boolean,
): number | undefined {
  if (!fitsAt(minSize)) return undefined;
  let fitting = minSize;
  let failing = tooLarge;
  for (;;) {
    const middle = Math.round(((fitting + failing) / 2) * STEPS_PER_POINT) / STEPS_PER_POINT;
    if (!(middle > fitting && middle < failing)) return fitting;
    if (fitsAt(middle)) fitting = middle;
    else failing = middle;
  }
}
