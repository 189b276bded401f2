import type { SpanStyle } from '@emquad/core';
import { toColor } from '@emquad/core/internal';
import { NO_STYLE } from './styles.ts';

export interface Attribute {
  /** What a good value is, for errors. */
  readonly expected: string;
  /** The style that a value stands for, or `undefined` if it is bad. */
  read(value: string): SpanStyle | undefined;
}

export interface Tag {
  readonly style: SpanStyle;
  readonly attributes?: ReadonlyMap<string, Attribute>;
  /** An attribute that may not be left out. */
  readonly requires?: string;
}

const POINTS_PER_PIXEL = 0.75;

const href: Attribute = {
  expected: 'a URL',
  read: (link) => (link === '' ? undefined : { link }),
};

const font: Attribute = {
  expected: "a font's name",
  read: (family) => (family === '' ? undefined : { family }),
};

const size: Attribute = {
  expected: 'a number above zero, such as "9.5", "12pt" or "16px"',
  read(value) {
    const [, digits, unit] = /^(\d+(?:\.\d+)?|\.\d+)(pt|px)?$/.exec(value) ?? [];
    const points = Number(digits) * (unit === 'px' ? POINTS_PER_PIXEL : 1);
    return points > 0 && points < Infinity ? { size: points } : undefined;
  },
};

const color: Attribute = {
  expected: 'a CSS colour name, #hex, rgb() or hsl()',
  read(fill) {
    try {
      toColor('color', fill);
      return { fill };
    } catch {
      return undefined;
    }
  },
};

/** Markup is a stored format: entries may be added here, but never changed or removed. */
export const TAGS: ReadonlyMap<string, Tag> = new Map<string, Tag>([
  ['b', { style: { weight: 700 } }],
  ['strong', { style: { weight: 700 } }],
  ['i', { style: { italic: true } }],
  ['em', { style: { italic: true } }],
  ['u', { style: { underline: true } }],
  ['s', { style: { strikethrough: true } }],
  ['sub', { style: { position: 'sub' } }],
  ['sup', { style: { position: 'super' } }],
  ['br', { style: NO_STYLE }],
  ['a', { style: NO_STYLE, attributes: new Map([['href', href]]), requires: 'href' }],
  ['span', { style: NO_STYLE, attributes: new Map(Object.entries({ font, size, color })) }],
]);
