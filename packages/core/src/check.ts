import { EmquadError } from './error.ts';

const LONGEST_QUOTE = 80;

/** A value as an error message shows it: short, and on one line. */
export function describe(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(
      value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value,
    );
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Promise) return 'a promise (is an await missing?)';
  return Array.isArray(value) ? 'an array' : 'an object';
}

/** The error for an argument that is not what `expected` describes. */
export function invalid(name: string, expected: string, value: unknown): EmquadError {
  return new EmquadError('invalid-argument', `${name} must be ${expected}; got ${describe(value)}`);
}

export function checkFinite(name: string, value: number): number {
  if (!Number.isFinite(value)) throw invalid(name, 'a finite number', value);
  return value;
}

export function checkPositive(name: string, value: number): number {
  if (!Number.isFinite(value) || value <= 0) throw invalid(name, 'a number above zero', value);
  return value;
}

export function checkNonNegative(name: string, value: number): number {
  if (!Number.isFinite(value) || value < 0) throw invalid(name, 'a number, zero or more', value);
  return value;
}

/** Zero or more, where `Infinity` means that there is no limit. */
export function checkLimit(name: string, value: number): number {
  return value === Infinity ? value : checkNonNegative(name, value);
}

export function checkBetween(name: string, value: number, min: number, max: number): number {
  if (typeof value !== 'number' || !(value >= min && value <= max)) {
    throw invalid(name, `a number from ${min} to ${max}`, value);
  }
  return value;
}

export function checkInteger(name: string, value: number, min: number, max: number): number {
  if (!Number.isInteger(value) || value < min || value > max) {
    const range = max === Infinity ? `, ${min} or more` : ` from ${min} to ${max}`;
    throw invalid(name, `a whole number${range}`, value);
  }
  return value;
}

export function checkChoice<T extends string>(name: string, value: T, choices: readonly T[]): T {
  if (!choices.includes(value)) {
    throw invalid(name, `one of ${choices.map((choice) => `'${choice}'`).join(', ')}`, value);
  }
  return value;
}

export function checkString(name: string, value: string): string {
  if (typeof value !== 'string') throw invalid(name, 'a string', value);
  return value;
}

export function checkBoolean(name: string, value: boolean): boolean {
  if (typeof value !== 'boolean') throw invalid(name, 'true or false', value);
  return value;
}

export function checkObject<T extends object>(name: string, value: T): T {
  if (typeof value !== 'object' || value === null) throw invalid(name, 'an object', value);
  return value;
}

export function checkFunction<T extends (...parameters: never[]) => unknown>(
  name: string,
  value: T,
): T {
  if (typeof value !== 'function') throw invalid(name, 'a function', value);
  return value;
}
