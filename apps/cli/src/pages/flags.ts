import type { Size } from '@emquad/core';
import { PAGE_SIZES } from '@emquad/flow';
import type { Flags } from '../arguments/parse.ts';
import * as read from '../arguments/values.ts';
import { badValue, UsageError } from '../errors.ts';

/** A page; a roll, which is as long as its content; or the size of the content itself. */
export type Paper = Size | { readonly width: number; readonly height: 'auto' } | 'fit';

const SIZES = new Map(Object.entries(PAGE_SIZES).map(([name, size]) => [name.toLowerCase(), size]));

export const PAGE_NAMES: string = [...SIZES.keys()].join(', ');

function parsePageSize(text: string): Size | undefined {
  return SIZES.get(text.toLowerCase()) ?? read.parseSize(text);
}

export const pageSize: read.Reader<Size> = (text, flag) => {
  read.requireUnit(text, flag);
  const size = parsePageSize(text);
  if (size) return size;
  throw badValue(flag, `one of ${PAGE_NAMES}, or a size such as 100x150mm`, text);
};

const paper: read.Reader<Paper> = (text, flag) => {
  if (text.toLowerCase() === 'fit') return 'fit';
  read.requireUnit(text, flag);
  const width = read.parseLength(text);
  const found = width ? { width, height: 'auto' as const } : parsePageSize(text);
  if (found) return found;
  throw badValue(flag, `one of ${PAGE_NAMES}, fit, a size such as 100x150mm, or a width`, text);
};

const runningTemplate: read.Reader<string> = (text, flag) => {
  if (text.toLowerCase() !== 'none') return text;
  const forTables = flag === '--header' ? ', or --header-row none for a table without one' : '';
  throw new UsageError(
    `${flag} is text to print on each page. Pass ${flag} '' for none${forTables}`,
  );
};

export function onItsSide({ width, height }: Size): Size {
  return { width: Math.max(width, height), height: Math.min(width, height) };
}

export const LANDSCAPE_FLAG = { landscape: { help: 'Turn the page on its side' } } satisfies Flags;

export const TITLE_FLAG = {
  title: { value: 'text', read: read.string, help: "For the PDF's properties and for {title}" },
} satisfies Flags;

export const PAGE_FLAGS = {
  page: {
    value: 'size',
    read: paper,
    help:
      `${PAGE_NAMES}; a size such as 100x150mm; a width alone, for a roll; or fit, for the size ` +
      'of the content. Default: a4 for PDF and for {page}, otherwise fit',
  },
  ...LANDSCAPE_FLAG,
  margin: { value: 'lengths', read: read.sides, help: 'One to four, in the order of CSS' },
  width: { value: 'length', read: read.length, help: 'Of the content, without the margins' },
  header: {
    value: 'template',
    read: runningTemplate,
    help: 'Markup for the top of each page, with {page}, {pages} and {title}',
  },
  footer: {
    value: 'template',
    read: runningTemplate,
    help: 'The same for the bottom. Default: the page number, if there are several',
  },
} satisfies Flags;
