import { EmquadError, type ErrorCode } from '@emquad/core';
import { describe } from '@emquad/core/internal';
import { characterEntitiesHtml4 } from 'character-entities-html4';
import type { StyledText } from './styled-text.ts';

/** Stands in the source for a template's value. No tag, name or entity can contain it. */
export const PLACEHOLDER = '\uFFFC';

/** A template's values, by the offset of their placeholder. */
export type Values = ReadonlyMap<number, string | StyledText>;

const ENTITY = /&(?:#[xX]([\da-fA-F]+)|#(\d+)|([a-zA-Z][a-zA-Z\d]*));/y;

/** A cursor over markup, which knows entities and how to report a place. */
export class MarkupReader {
  offset = 0;
  readonly #source: string;
  readonly #values: Values;

  constructor(source: string, values: Values) {
    this.#source = source;
    this.#values = values;
  }

  /** The character at the cursor, or `undefined` at the end. */
  get next(): string | undefined {
    return this.#source[this.offset];
  }

  /** Moves past a sticky pattern, if it matches at the cursor. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.#source);
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  /** Reads a template's value, an entity, or literal text up to the next special character. */
  takeContent(): string | StyledText {
    const value = this.#values.get(this.offset);
    if (value !== undefined) {
      this.offset++;
      return value;
    }
    if (this.next === '&') return this.#takeEntity();
    return this.take(/.[^<&"'\uFFFC]*/sy)?.[0] ?? '';
  }

  error(
    problem: string,
    offset: number = this.offset,
    code: ErrorCode = 'invalid-markup',
  ): EmquadError {
    const lines = this.#source.slice(0, offset).split(/\r\n?|\n/);
    const place = `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
    return new EmquadError(code, `Bad markup at ${place}: ${problem}`);
  }

  #takeEntity(): string {
    const start = this.offset;
    const match = this.take(ENTITY);
    if (!match) throw this.error('"&" starts no entity; write &amp; for the character itself');
    const [entity, hexadecimal, decimal, name] = match;
    if (name === 'apos') return "'";
    if (name) {
      if (Object.hasOwn(characterEntitiesHtml4, name)) return characterEntitiesHtml4[name];
      throw this.error(`${describe(entity)} is unknown; write the character or its number`, start);
    }
    const codePoint = hexadecimal ? Number.parseInt(hexadecimal, 16) : Number(decimal);
    if (isCharacter(codePoint)) return String.fromCodePoint(codePoint);
    throw this.error(`${describe(entity)} is not allowed; use a Unicode character's number`, start);
  }
}

/** HTML reads 128 to 159 as Windows-1252 and XML as controls, so either guess could be wrong. */
function isCharacter(codePoint: number): boolean {
  const isWithin = (min: number, max: number): boolean => codePoint >= min && codePoint <= max;
  return isWithin(1, 0x10ffff) && !isWithin(0xd800, 0xdfff) && !isWithin(128, 159);
}
