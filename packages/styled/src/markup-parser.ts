import type { SpanStyle } from '@emquad/core';
import { describe } from '@emquad/core/internal';
import type { MarkupReader } from './markup-reader.ts';
import { TAGS, type Tag } from './markup-tags.ts';
import { StyledText } from './styled-text.ts';
import { mergeStyles, NO_STYLE } from './styles.ts';

const TAG_START = /<(\/?)([a-zA-Z][a-zA-Z\d-]*)/y;
const TAG_END = /[ \t\r\n]*>/y;
const BREAK_END = /[ \t\r\n]*\/?>/y;
const SPACE = /[ \t\r\n]+/y;
const ATTRIBUTE_NAME = /[a-zA-Z][a-zA-Z\d-]*/y;
const VALUE_START = /[ \t\r\n]*=[ \t\r\n]*(["'])/y;

interface OpenTag {
  readonly name: string;
  readonly offset: number;
  /** With all that it inherits. */
  readonly style: SpanStyle;
}

/** Reads one piece of markup into styled text. */
export class MarkupParser {
  readonly #reader: MarkupReader;
  readonly #maxDepth: number;
  readonly #result = new StyledText();
  readonly #open: OpenTag[] = [];
  /** Text read since the style last changed. */
  #text = '';

  constructor(reader: MarkupReader, maxDepth: number) {
    this.#reader = reader;
    this.#maxDepth = maxDepth;
  }

  parse(): StyledText {
    const reader = this.#reader;
    while (reader.next !== undefined) {
      if (reader.next === '<') this.#readTag();
      else this.#add(reader.takeContent());
    }
    const unclosed = this.#open.at(-1);
    if (unclosed) {
      const { name, offset } = unclosed;
      throw reader.error(`<${name}> is never closed; add </${name}>`, offset);
    }
    this.#endSpan();
    return this.#result;
  }

  get #style(): SpanStyle {
    return this.#open.at(-1)?.style ?? NO_STYLE;
  }

  #add(content: string | StyledText): void {
    if (typeof content === 'string') {
      this.#text += content;
    } else {
      this.#endSpan();
      this.#result.append(content, this.#style);
    }
  }

  #endSpan(): void {
    if (this.#text !== '') this.#result.append(this.#text, this.#style);
    this.#text = '';
  }

  #readTag(): void {
    const reader = this.#reader;
    const { offset } = reader;
    const match = reader.take(TAG_START);
    if (!match) throw reader.error('"<" starts no tag; write &lt; for the character itself');
    const name = match[2].toLowerCase();
    const tag = TAGS.get(name);
    if (!tag) {
      const known = [...TAGS.keys()].join(', ');
      throw reader.error(`the tag ${describe(match[2])} is unknown; use ${known}`, offset);
    }
    if (match[1] === '/') this.#closeTag(name, offset);
    else if (name === 'br') this.#readBreak();
    else this.#openTag(name, tag, offset);
  }

  #readBreak(): void {
    if (!this.#reader.take(BREAK_END)) throw this.#reader.error('expected ">" to end <br');
    this.#add('\n');
  }

  #openTag(name: string, tag: Tag, offset: number): void {
    const reader = this.#reader;
    if (this.#open.length + 1 > this.#maxDepth) {
      const problem = `tags nest more than ${this.#maxDepth} deep; close some first, or raise maxDepth`;
      throw reader.error(problem, offset, 'limit-exceeded');
    }
    let style = mergeStyles(this.#style, tag.style);
    const seen = new Set<string>();
    while (!reader.take(TAG_END)) style = mergeStyles(style, this.#readAttribute(name, tag, seen));
    if (tag.requires && !seen.has(tag.requires)) {
      throw reader.error(`<${name}> needs the attribute ${tag.requires}`, offset);
    }
    this.#endSpan();
    this.#open.push({ name, offset, style });
  }

  #closeTag(name: string, offset: number): void {
    const reader = this.#reader;
    if (!reader.take(TAG_END)) throw reader.error(`expected ">" to end </${name}`);
    if (!this.#open.findLast((tag) => tag.name === name)) {
      throw reader.error(`</${name}> closes no open tag; remove it`, offset);
    }
    const innermost = this.#open.at(-1)?.name;
    if (innermost !== name)
      throw reader.error(`expected </${innermost}> before </${name}>`, offset);
    this.#endSpan();
    this.#open.pop();
  }

  #readAttribute(tagName: string, { attributes }: Tag, seen: Set<string>): SpanStyle {
    const reader = this.#reader;
    const isSpaced = reader.take(SPACE) !== null;
    const { offset } = reader;
    const name = isSpaced ? reader.take(ATTRIBUTE_NAME)?.[0].toLowerCase() : undefined;
    if (!name) throw reader.error(`expected ">", or a space and an attribute, in <${tagName}`);
    const attribute = attributes?.get(name);
    if (!attribute) {
      const known = attributes ? [...attributes.keys()].join(', ') : 'no attributes';
      throw reader.error(`<${tagName}> takes ${known}; got ${describe(name)}`, offset);
    }
    if (seen.has(name)) throw reader.error(`${name} is given twice; remove one`, offset);
    seen.add(name);
    const value = this.#readValue(name, offset);
    const style = attribute.read(value);
    if (style) return style;
    throw reader.error(`${name} must be ${attribute.expected}; got ${describe(value)}`, offset);
  }

  #readValue(name: string, offset: number): string {
    const reader = this.#reader;
    const quote = reader.take(VALUE_START)?.[1];
    if (!quote) throw reader.error(`${name} needs a value in quotes, as in ${name}="…"`, offset);
    let value = '';
    while (reader.next !== quote) {
      if (reader.next === undefined) {
        throw reader.error(`the value of ${name} never ends; add ${quote}`, offset);
      }
      const content = reader.takeContent();
      if (typeof content !== 'string') {
        throw reader.error(`${name} cannot hold a StyledText; pass its text`, offset);
      }
      value += content;
    }
    reader.offset++;
    return value;
  }
}
