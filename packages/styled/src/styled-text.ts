import type { InlineBox, Span, SpanStyle } from '@emquad/core';
import { checkInteger, checkObject, invalid } from '@emquad/core/internal';
import { flatten, type Layer } from './layers.ts';
import { findMatches } from './matches.ts';
import { mergeStyles, NO_STYLE, snapshotStyle } from './styles.ts';

const OBJECT_REPLACEMENT = '\uFFFC';

/** Text whose parts have styles of their own. Its methods change it in place, and chain. */
export class StyledText {
  #text = '';
  /** Tiles the text. */
  #base: Span[] = [];
  /** Ranges styled since `spans` was last read, oldest first. */
  #pending: Layer[] = [];
  #spans: readonly Span[] | undefined;

  /** Starts as `append` would leave it. Later parts do not inherit `style`. */
  constructor(text: string | StyledText = '', style?: SpanStyle) {
    this.append(text, style);
  }

  /** The characters of all parts, with one U+FFFC for each inline box. */
  get text(): string {
    return this.#text;
  }

  /** The styled ranges, which tile the text. None is empty, and later calls leave them alone. */
  get spans(): readonly Span[] {
    if (this.#pending.length > 0) {
      this.#base = [...flatten([this.#base, flatten(this.#pending)])];
      this.#pending = [];
    }
    this.#spans ??= Object.freeze([...this.#base]);
    return this.#spans;
  }

  /** Adds text with no space before it. Styled text keeps its styles and inherits from `style`. */
  append(text: string | StyledText, style: SpanStyle = NO_STYLE): this {
    const outer = snapshotStyle(style);
    if (typeof text === 'string') return this.#add(text, outer);
    if (!(text instanceof StyledText)) throw invalid('text', 'a string or a StyledText', text);
    const source = text.text;
    for (const span of text.spans) {
      this.#add(source.slice(span.start, span.end), mergeStyles(outer, span.style), span.box);
    }
    return this;
  }

  /** Keeps room in the line for something that the caller draws. It counts as one character. */
  appendBox(box: InlineBox, style: SpanStyle = NO_STYLE): this {
    const copy = Object.freeze({ ...checkObject('box', box) });
    return this.#add(OBJECT_REPLACEMENT, snapshotStyle(style), copy);
  }

  /** Lays `style` over the text from `start` up to `end`, which are UTF-16 offsets. */
  style(start: number, end: number, style: SpanStyle): this {
    checkInteger('start', start, 0, this.#text.length);
    checkInteger('end', end, start, this.#text.length);
    const span = { start, end, style: snapshotStyle(style) };
    return this.#cover(start < end ? [span] : []);
  }

  /** Lays `style` over every match in the text so far. A string is matched literally. */
  styleMatches(pattern: string | RegExp, style: SpanStyle): this {
    const copy = snapshotStyle(style);
    const matches = findMatches(this.#text, pattern);
    return this.#cover(Array.from(matches, ([start, end]) => ({ start, end, style: copy })));
  }

  #add(text: string, style: SpanStyle, box?: InlineBox): this {
    if (text === '') return this;
    const start = this.#text.length;
    const end = start + text.length;
    this.#text += text;
    this.#base.push(Object.freeze(box ? { start, end, style, box } : { start, end, style }));
    this.#spans = undefined;
    return this;
  }

  #cover(layer: Layer): this {
    if (layer.length === 0) return this;
    this.#pending.push(layer);
    this.#spans = undefined;
    return this;
  }
}
