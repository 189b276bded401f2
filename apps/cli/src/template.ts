import { EmquadError } from '@emquad/core';
import { markup, StyledText } from '@emquad/styled';
import { Failure, messageOf, quote } from './errors.ts';

const TOKEN = /\{\{|\}\}|\{([^{}\n]*)\}|[{}]/g;
const LINE_BREAK = /\n|<br\s*\/?>/i;
/** Breaks a line as a line feed does, but tells a value's lines from the template's. */
const LINE_SEPARATOR = '\u2028';

/** Markup with `{Name}` fields, whose values stay text. `{{` and `}}` are braces. */
export class Template {
  /** In the order in which they stand, repeats included. */
  readonly fields: readonly string[];
  readonly #name: string;
  readonly #parts: TemplateStringsArray;
  readonly #lineHasField: readonly boolean[];

  /** `name` is what errors call it. */
  constructor(name: string, source: string) {
    const parts = [''];
    const fields: string[] = [];
    let end = 0;
    for (const { 0: token, 1: field, index } of source.matchAll(TOKEN)) {
      parts[fields.length] += source.slice(end, index);
      end = index + token.length;
      if (token === '{{' || token === '}}') {
        parts[fields.length] += token[0];
      } else if (field?.trim()) {
        fields.push(field.trim());
        parts.push('');
      } else {
        const near = quote(source.slice(index, index + 20));
        throw new Failure(
          `${name}: ${near} is no field. Write {Name}, or double a brace to print it`,
        );
      }
    }
    parts[fields.length] += source.slice(end);
    this.fields = fields;
    this.#name = name;
    this.#parts = Object.assign(parts, { raw: parts });
    const lines = parts.join('\0').split(LINE_BREAK);
    this.#lineHasField = lines.map((line) => line.includes('\0'));
  }

  /** The text with a value for each of `fields`. `origin` says in an error where they are from. */
  fill(values: readonly string[], origin?: string): StyledText {
    try {
      return markup(this.#parts, ...values.map((value) => value.replaceAll('\n', LINE_SEPARATOR)));
    } catch (error) {
      if (!(error instanceof EmquadError)) throw error;
      throw new Failure(
        `${this.#name}${origin ? `, filled from ${origin}` : ''}: ${messageOf(error)}`,
      );
    }
  }

  /** The same line by line, without the lines that empty values leave blank. */
  fillLines(values: readonly string[], origin: string): StyledText[] {
    const { text, spans } = this.fill(values, origin);
    const lines = [new StyledText()];
    for (const { start, end, style } of spans) {
      for (const [index, piece] of text.slice(start, end).split('\n').entries()) {
        if (index > 0) lines.push(new StyledText());
        lines[lines.length - 1].append(piece, style);
      }
    }
    return lines.filter((line, index) => !this.#lineHasField[index] || line.text.trim() !== '');
  }
}
