import { parseArgs } from 'node:util';
import { quote, UsageError } from '../errors.ts';
import type { Reader } from './values.ts';

/** A flag. Without `read` it is a switch. */
export interface Flag {
  readonly help: string;
  readonly short?: string;
  /** What the help calls its value. */
  readonly value?: string;
  readonly read?: Reader<unknown>;
  /** Whether it may be given many times, for a list. Otherwise the last one counts. */
  readonly repeats?: true;
}

/** Flags by name: `lineHeight` is `--line-height`. */
export type Flags = Readonly<Record<string, Flag>>;

/** What was given for each flag. */
export type Values<Known extends Flags> = {
  readonly [Name in keyof Known]?: Known[Name] extends { read: Reader<infer Value> }
    ? Known[Name] extends { repeats: true }
      ? readonly Value[]
      : Value
    : true;
};

export interface Arguments<Known extends Flags> {
  readonly values: Values<Known>;
  readonly operands: readonly string[];
}

/** What other programs call a flag, where likeness of spelling would point to the wrong one. */
const OTHER_NAMES = new Map([
  ['--columns', '--select'],
  ['--font-size', '--size'],
  ['--no-header', '--header-row'],
  ['--paper', '--page'],
  ['--separator', '--delimiter'],
  ['--skip', '--start'],
]);

export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function parseArguments<Known extends Flags>(
  command: string,
  flags: Known,
  args: readonly string[],
): Arguments<Known> {
  const keys = new Map(Object.keys(flags).map((key) => [flagName(key), key]));
  const options = Object.entries(flags).map(([key, { read, short }]) => [
    flagName(key).slice(2),
    { type: read ? 'string' : 'boolean', ...(short && { short }) },
  ]);
  // Node's strict mode has errors of several lines, and refuses values that begin with a dash.
  const { tokens, positionals } = parseArgs({
    args: [...args],
    options: Object.fromEntries(options),
    strict: false,
    tokens: true,
  });

  const values: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const name = `--${token.name}`;
    const key = keys.get(name);
    if (key === undefined) {
      const other = OTHER_NAMES.get(name);
      const meant = other && keys.has(other) ? other : token.rawName;
      const advice = suggest(meant, [...keys.keys()]) ?? `See emquad ${command} --help`;
      throw new UsageError(`${command} has no flag ${quote(token.rawName)}. ${advice}`);
    }
    const { read, repeats, value: expected } = flags[key];
    if (!read) {
      if (token.value !== undefined) throw new UsageError(`${name} takes no value`);
      values[key] = true;
    } else if (token.value === undefined || (!token.inlineValue && keys.has(token.value))) {
      throw new UsageError(`${name} needs a value: ${name} <${expected}>`);
    } else {
      const value = read(token.value, name);
      values[key] = repeats ? [...((values[key] as unknown[] | undefined) ?? []), value] : value;
    }
  }
  return { values: values as Values<Known>, operands: positionals };
}

/** Refuses flags that would have no effect. `reason` completes "--flag …". */
export function refuse<Given extends object>(
  values: Given,
  keys: readonly (keyof Given & string)[],
  reason: string,
): void {
  const key = keys.find((candidate) => values[candidate] !== undefined);
  if (key) throw new UsageError(`${flagName(key)} ${reason}`);
}

/** Asks about the known word that shares the most pairs of letters with a mistyped one. */
export function suggest(
  typed: string,
  known: readonly string[],
  show: (word: string) => string = String,
): string | undefined {
  const pairs = (word: string): string[] => {
    const letters = ` ${word.toLowerCase().replace(/^-+/, '')} `;
    return Array.from(letters.slice(1), (_, index) => letters.slice(index, index + 2));
  };
  const wanted = pairs(typed);
  let best = { word: '', likeness: 0.4 };
  for (const word of known) {
    const own = pairs(word);
    const shared = own.filter((pair) => wanted.includes(pair)).length;
    const likeness = (2 * shared) / (own.length + wanted.length);
    if (likeness > best.likeness) best = { word, likeness };
  }
  return best.word ? `Did you mean ${show(best.word)}?` : undefined;
}
