import { dirname, extname } from 'node:path';
import type { OUTPUT_FLAGS } from '../arguments/flags.ts';
import { refuse, type Values } from '../arguments/parse.ts';
import { quote, UsageError } from '../errors.ts';
import type { Terminal } from '../terminal.ts';
import { checkWritable } from './files.ts';

export const STANDARD_OUTPUT = '-';
export const PAGE_FIELD = '{page}';

type OutputValues = Values<typeof OUTPUT_FLAGS> & { readonly background?: string };

export type Format = NonNullable<OutputValues['format']>;

/** Where output goes, and in what form. */
export interface Target extends Pick<OutputValues, 'dpi' | 'quality' | 'background'> {
  readonly path: string;
  readonly format: Format;
}

const EXTENSIONS = new Map<string, Format>([
  ['.pdf', 'pdf'],
  ['.png', 'png'],
  ['.jpg', 'jpeg'],
  ['.jpeg', 'jpeg'],
  ['.webp', 'webp'],
  ['.svg', 'svg'],
]);

/** Checks the output flags, before any work is done. */
export function chooseTarget(values: OutputValues, { stdout }: Terminal): Target {
  const { output: path, dpi, quality, background } = values;
  if (!path) throw new UsageError('Name the output, as in -o out.pdf, or -o - for standard output');
  const named = EXTENSIONS.get(extname(path).toLowerCase());
  const format = values.format ?? named;
  if (named && named !== format) {
    throw new UsageError(`--format ${format} does not go with -o ${quote(path)}. Change one`);
  }
  if (!format) {
    const advice =
      path === STANDARD_OUTPUT ? 'Pass' : 'End it in .pdf, .png, .jpg, .webp or .svg, or pass';
    throw new UsageError(`-o ${quote(path)} does not tell the format. ${advice} --format`);
  }
  if (format === 'pdf' || format === 'svg') refuse(values, ['dpi'], 'is for PNG, JPEG and WebP');
  if (format !== 'pdf') refuse(values, ['embed'], 'is for PDF');
  if (format !== 'jpeg' && format !== 'webp') refuse(values, ['quality'], 'is for JPEG and WebP');
  if (format === 'jpeg' && background?.toLowerCase() === 'transparent') {
    throw new UsageError('A JPEG cannot have --background transparent. Use PNG, WebP or SVG');
  }
  if (format === 'pdf' && path.includes(PAGE_FIELD)) {
    throw new UsageError(`A PDF holds all its pages; leave ${PAGE_FIELD} out of ${quote(path)}`);
  }
  if (path !== STANDARD_OUTPUT) {
    // A folder that is named by the page is known only with the number of pages.
    if (!dirname(path).includes(PAGE_FIELD)) checkWritable(path);
  } else if (stdout.isTTY && format !== 'svg') {
    throw new UsageError('Standard output is a terminal. Redirect it, or name a file with -o');
  }
  return { path, format, dpi, quality, background };
}
