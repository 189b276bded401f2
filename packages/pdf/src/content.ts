import { checkFinite } from '@emquad/core/internal';

const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];
export const MOST_DECIMALS = 9;
/** Readers take no larger number. */
export const LARGEST: number = 2 ** 31 - 1;
/** A sign, ten digits, a point, the decimals and a space. */
export const LONGEST_NUMBER = 13 + MOST_DECIMALS;

const SPACE = 0x20;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/** The bytes of a content stream, as they are written. */
export class Content {
  /** Open to hot loops, which `reserve` room and then write past `length` themselves. */
  bytes: Uint8Array = new Uint8Array(0);
  length = 0;

  reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) {
      const grown = new Uint8Array(Math.max(2 * (this.length + count), 4096));
      grown.set(this.toBytes());
      this.bytes = grown;
    }
    return this.bytes;
  }

  /** Writes ASCII. */
  write(text: string): this {
    const bytes = this.reserve(text.length);
    for (let index = 0; index < text.length; index++) bytes[this.length++] = text.charCodeAt(index);
    return this;
  }

  /** Writes a number and a space. */
  number(value: number, decimals: number): this {
    this.length = writeNumber(this.reserve(LONGEST_NUMBER), this.length, value, decimals);
    this.bytes[this.length++] = SPACE;
    return this;
  }

  toBytes(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}

/** Writes a number in its shortest form, such as `-.25`, and returns where it ends. */
export function writeNumber(
  bytes: Uint8Array,
  at: number,
  value: number,
  decimals: number,
): number {
  let unit = POWERS_OF_TEN[decimals];
  const scaled = Math.round(Math.min(Math.abs(value), LARGEST) * unit);
  const whole = Math.floor(scaled / unit) | 0;
  let fraction = (scaled - whole * unit) | 0;
  if (value < 0 && scaled > 0) bytes[at++] = MINUS;
  if (whole > 0 || fraction <= 0) {
    let end = at + 1;
    for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) end++;
    for (let rest = whole, index = end; index > at; rest = (rest / 10) | 0) {
      bytes[--index] = ZERO + (rest % 10);
    }
    at = end;
  }
  if (fraction > 0) bytes[at++] = POINT;
  while (fraction > 0 && unit > 1) {
    unit /= 10;
    bytes[at++] = ZERO + ((fraction / unit) | 0);
    fraction %= unit;
  }
  return at;
}

/** A number as a file can hold it. */
export function round(value: number, decimals: number): number {
  // Overflow in a transform can leave what is not a number.
  const held = Math.min(Math.max(value || 0, -LARGEST), LARGEST);
  return Math.round(held * POWERS_OF_TEN[decimals]) / POWERS_OF_TEN[decimals];
}

/** Numbers as operands, each with a space after it. For operators that are not written often. */
export function operands(values: readonly number[], decimals: number = MOST_DECIMALS): string {
  const bytes = new Uint8Array(LONGEST_NUMBER);
  let text = '';
  for (const value of values) {
    const end = writeNumber(bytes, 0, checkFinite('a number to draw with', value), decimals);
    text += `${String.fromCharCode(...bytes.subarray(0, end))} `;
  }
  return text;
}
