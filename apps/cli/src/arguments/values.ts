import type { Size } from '@emquad/core';
import { badValue, UsageError } from '../errors.ts';

/** Turns a flag's text into its value, or throws an error that names the flag. */
export type Reader<Value> = (text: string, flag: string) => Value;

/** Lengths on the four sides of a box. */
export interface Sides {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

/** Points in each unit, as in CSS. */
export const POINTS = { pt: 1, px: 0.75, mm: 72 / 25.4, cm: 72 / 2.54, in: 72 } as const;

const UNITS = Object.keys(POINTS);
const NUMBER = String.raw`(\d{1,9}(?:\.\d*)?|\.\d+)`;
const LENGTH = `${NUMBER} *(${UNITS.join('|')})?`;
const IN_UNITS = `(${UNITS.join(', ')}; points if there is no unit)`;

function match(pattern: string, text: string): string[] | undefined {
  return new RegExp(`^${pattern}$`).exec(text.trim().toLowerCase())?.slice(1);
}

function toPoints(amount: string, unit = 'pt'): number {
  return Number(amount) * POINTS[unit as keyof typeof POINTS];
}

/** A length in points, or `undefined` if the text is none. */
export function parseLength(text: string): number | undefined {
  const parts = match(LENGTH, text);
  return parts && toPoints(parts[0], parts[1]);
}

/** Reads `62x29mm` or `4in x 15cm`. */
export function parseSize(text: string): Size | undefined {
  const parts = match(`${LENGTH} *[x×] *${LENGTH}`, text);
  if (!parts) return undefined;
  const width = toPoints(parts[0], parts[1] ?? parts[3]);
  const height = toPoints(parts[2], parts[3] ?? parts[1]);
  return width > 0 && height > 0 ? { width, height } : undefined;
}

export const string: Reader<string> = (text) => text;

export const length: Reader<number> = (text, flag) => {
  const points = parseLength(text);
  if (points) return points;
  throw badValue(flag, `a length above zero, such as 12pt or 80mm ${IN_UNITS}`, text);
};

/** Nobody means points by a roll of 80 or a label of 62x29. */
export function requireUnit(text: string, flag: string): void {
  if (!/^[\d.\sx×]*\d\s*$/i.test(text)) return;
  throw new UsageError(`${flag} needs a unit, as in ${text.trim()}mm (${UNITS.join(', ')})`);
}

export const size: Reader<Size> = (text, flag) => {
  requireUnit(text, flag);
  const parsed = parseSize(text);
  if (parsed) return parsed;
  throw badValue(flag, 'a width and a height, such as 62x29mm or 4x6in', text);
};

function lengths(text: string, flag: string, most: number): number[] {
  const parts = text.trim().split(/\s*,\s*|\s+(?=[\d.])/);
  const points = parts.map(parseLength).filter((part) => part !== undefined);
  // "2,5mm" is more likely a decimal comma than 2 points and 5 millimetres.
  const isUnclear = /^\d+,\d/.test(text) && !text.startsWith('0,') && /[a-z]$/i.test(text);
  if (points.length === parts.length && parts.length <= most && !isUnclear) return points;
  throw badValue(flag, `1 to ${most} lengths, such as 2.5mm or 20mm,15mm ${IN_UNITS}`, text);
}

/** One to four lengths, in the order of CSS's `margin`. */
export const sides: Reader<Sides> = (text, flag) => {
  const [top, right = top, bottom = top, left = right] = lengths(text, flag, 4);
  return { top, right, bottom, left };
};

/** One or two lengths, in the order of CSS's `gap`. */
export const gaps: Reader<{ readonly row: number; readonly column: number }> = (text, flag) => {
  const [row, column = row] = lengths(text, flag, 2);
  return { row, column };
};

export function number(min: number, max: number): Reader<number> {
  return (text, flag) => {
    const value = Number(match(NUMBER, text)?.[0]);
    if (value >= min && value <= max) return value;
    throw badValue(flag, `a number from ${min} to ${max}`, text);
  };
}

export function integer(min: number, max = Infinity): Reader<number> {
  return (text, flag) => {
    const value = Number(match('(\\d{1,9})', text)?.[0]);
    if (value >= min && value <= max) return value;
    const range = max === Infinity ? `, ${min} or more` : ` from ${min} to ${max}`;
    throw badValue(flag, `a whole number${range}`, text);
  };
}

export function choice<const Word extends string>(...words: Word[]): Reader<Word> {
  return (text, flag) => {
    const word = words.find((candidate) => candidate === text.toLowerCase());
    if (word) return word;
    throw badValue(flag, `one of ${words.join(', ')}`, text);
  };
}

/** Lets a flag take one word beside the values of `read`. */
export function wordOr<const Word extends string, Value>(
  word: Word,
  read: Reader<Value>,
): Reader<Word | Value> {
  return (text, flag) =>
    text.toLowerCase() === word ? word : read(text, `${flag}, unless it is "${word}",`);
}

export const language: Reader<string> = (text, flag) => {
  try {
    const [tag] = Intl.getCanonicalLocales(text.replaceAll('_', '-'));
    // "polish" is well formed too, but names no language.
    if (/^[a-z]{2,3}(-|$)/.test(tag)) return tag;
  } catch {}
  throw badValue(flag, 'a language tag, such as en, pt-BR or zh-Hant', text);
};
