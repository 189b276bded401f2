// The flags that several subcommands share, so that each means the same in all of them.
import { badValue } from '../errors.ts';
import type { Flags } from './parse.ts';
import * as read from './values.ts';

export const GENERAL_FLAGS = {
  strict: { help: 'Stop at the first warning, and write nothing' },
  quiet: { short: 'q', help: 'Show no warnings and no progress' },
  help: { short: 'h', help: 'Show this help' },
} satisfies Flags;

export const FONT_SOURCE_FLAGS = {
  fontFile: {
    value: 'file',
    read: read.string,
    repeats: true,
    help: 'Add a TTF, OTF, TTC, WOFF or WOFF2 file. May be repeated',
  },
  noSystemFonts: { help: 'Leave installed fonts out, for the same result on every machine' },
} satisfies Flags;

export const TYPE_FLAGS = {
  font: {
    value: 'name',
    read: read.string,
    help: 'A family or full name. Names after a comma are its fallbacks. Default: the first --font-file, or a stock font',
  },
  ...FONT_SOURCE_FLAGS,
  size: { value: 'length', read: read.length, help: 'The font size' },
  lineHeight: {
    value: 'number',
    read: read.wordOr('normal', read.number(0.1, 10)),
    help: "A multiple of the size, or normal for the font's own",
  },
  language: {
    value: 'tag',
    read: read.language,
    help: "The text's language, such as pl or zh-Hant",
  },
  direction: {
    value: 'name',
    read: read.choice('auto', 'ltr', 'rtl'),
    help: 'ltr, rtl or auto, which goes by the first letter. Default: auto',
  },
} satisfies Flags;

export const ALIGN_FLAG = {
  align: {
    value: 'name',
    read: read.choice('start', 'end', 'left', 'right', 'center', 'justify'),
    help: 'left, center, right, justify, start or end',
  },
} satisfies Flags;

export const COLOR_FLAGS = {
  color: { value: 'color', read: read.string, help: "The text's colour, as in CSS" },
  background: {
    value: 'color',
    read: read.string,
    help: 'A colour, or transparent. Default: white, or none in a PDF',
  },
} satisfies Flags;

export const OUTPUT_FLAGS = {
  output: {
    short: 'o',
    value: 'file',
    read: read.string,
    help: 'The file to write, or - for standard output. With {page} in its name, a picture for each page',
  },
  format: {
    value: 'name',
    read: read.choice('pdf', 'png', 'jpeg', 'webp', 'svg'),
    help: "pdf, png, jpeg, webp or svg. Default: by the output's extension",
  },
  dpi: {
    value: 'number',
    read: read.number(1, 9600),
    help: "A bitmap's pixels to the inch. Default: 96",
  },
  quality: {
    value: 'number',
    read: read.integer(1, 100),
    help: 'Of JPEG and WebP, from 1 to 100. Default: 90',
  },
  embed: {
    value: 'name',
    read: read.choice('yes', 'no', 'force'),
    help: "Whether a PDF carries the fonts that are named: yes, no, or force, which overrules a font's licence bits",
  },
} satisfies Flags;

const ENCODING_FLAG = {
  encoding: {
    value: 'name',
    read: read.string,
    help: "The input's encoding, such as windows-1250. Default: detected",
  },
} satisfies Flags;

export const TEXT_INPUT_FLAGS = {
  text: { value: 'text', read: read.string, help: 'The text itself, in place of a file' },
  ...ENCODING_FLAG,
} satisfies Flags;

const DELIMITER_NAMES = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
]);

function delimiter(text: string, flag: string): string {
  const character = DELIMITER_NAMES.get(text.toLowerCase()) ?? text;
  if (/^[^"\r\n]$/u.test(character)) return character;
  throw badValue(flag, 'one character, or tab', text);
}

export const TABLE_INPUT_FLAGS = {
  ...ENCODING_FLAG,
  delimiter: {
    value: 'character',
    read: delimiter,
    help: 'What separates the cells: a character, or tab. Default: detected',
  },
  headerRow: {
    value: 'number',
    read: read.wordOr('none', read.integer(1)),
    help: 'The row that names the columns, or none. Default: detected',
  },
  worksheet: {
    value: 'name',
    read: read.string,
    help: "A workbook's sheet, by name or number. Default: the first",
  },
} satisfies Flags;
