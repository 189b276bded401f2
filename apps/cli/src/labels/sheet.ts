import type { Size } from '@emquad/core';
import { LABEL_SHEETS, type Sheet } from '@emquad/flow';
import { type Flags, refuse, type Values } from '../arguments/parse.ts';
import * as read from '../arguments/values.ts';
import { badValue, UsageError } from '../errors.ts';
import { LANDSCAPE_FLAG, onItsSide, PAGE_NAMES, pageSize } from '../pages/flags.ts';

const SHEET_NAMES = Object.keys(LABEL_SHEETS).join(', ');
/** In points. Makers round a label's size, so that the grid can seem a hair too large. */
const SLACK = 0.01;

const namedSheet: read.Reader<Sheet> = (text, flag) => {
  const code = text.toUpperCase().replace(/^AVERY[ -]*/, '');
  if (Object.hasOwn(LABEL_SHEETS, code)) return LABEL_SHEETS[code as keyof typeof LABEL_SHEETS];
  const others = "for any other, use --label and --page; for a workbook's sheet, --worksheet";
  throw badValue(flag, `one of ${SHEET_NAMES} (${others})`, text);
};

export const SHEET_FLAGS = {
  sheet: {
    value: 'code',
    read: namedSheet,
    help: `Avery's code for a sheet: ${SHEET_NAMES}. Default: L7160`,
  },
  label: {
    value: 'size',
    read: read.size,
    help: 'The size of a label, such as 62x29mm. Each is a page, unless there is a --page',
  },
  page: {
    value: 'size',
    read: pageSize,
    help: `Fit as many of --label as go on this page: ${PAGE_NAMES}, or a size`,
  },
  ...LANDSCAPE_FLAG,
  margin: {
    value: 'lengths',
    read: read.sides,
    help: 'Of the page: one to four, in the order of CSS. Default: the labels are centred',
  },
  gap: { value: 'lengths', read: read.gaps, help: 'Between labels: one, or rows and then columns' },
} satisfies Flags;

export function chooseSheet(values: Values<typeof SHEET_FLAGS>): Sheet {
  const { label, page } = values;
  if (!label) {
    refuse(values, ['page', 'landscape', 'margin', 'gap'], "needs --label, the labels' size");
    return values.sheet ?? LABEL_SHEETS.L7160;
  }
  refuse(values, ['sheet'], 'has its own size of label; leave it or --label out');
  if (page) return fillPage(values.landscape ? onItsSide(page) : page, label, values);
  refuse(values, ['landscape', 'margin', 'gap'], 'needs --page');
  return { page: label, columns: 1, rows: 1 };
}

function fillPage(page: Size, label: Size, { margin, gap }: Values<typeof SHEET_FLAGS>): Sheet {
  const { row: rowGap = 0, column: columnGap = 0 } = gap ?? {};
  const fill = (side: keyof Size, between: number, before?: number, after = 0): number[] => {
    const room = page[side] - (before ?? 0) - after;
    const count = Math.floor((room + between + SLACK) / (label[side] + between));
    if (count < 1) {
      const sizes = `${label[side].toFixed(1)}pt, and the page leaves ${room.toFixed(1)}pt`;
      throw new UsageError(`The ${side} of --label is ${sizes}. Change it, --page or --margin`);
    }
    const spare = Math.max(0, page[side] - count * (label[side] + between) + between);
    const start = before ?? spare / 2;
    return [count, start, Math.max(0, spare - start)];
  };
  const [columns, left, right] = fill('width', columnGap, margin?.left, margin?.right);
  const [rows, top, bottom] = fill('height', rowGap, margin?.top, margin?.bottom);
  return { page, columns, rows, margin: { top, right, bottom, left }, columnGap, rowGap };
}
