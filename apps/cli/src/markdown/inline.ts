import type { Image, SpanStyle } from '@emquad/core';
import { StyledText } from '@emquad/styled';
import type { Token } from 'markdown-it';
import { POINTS } from '../arguments/values.ts';

/** What inline content needs from its document. */
export interface InlineContext {
  readonly images: ReadonlyMap<string, Image>;
  readonly code: SpanStyle;
  readonly link: SpanStyle;
  /** Told of HTML that has no meaning here, which is printed as it is. */
  readonly onHtml: (html: string) => void;
}

const TAG_STYLES = new Map<string, SpanStyle>([
  ['b', { weight: 700 }],
  ['strong', { weight: 700 }],
  ['i', { italic: true }],
  ['em', { italic: true }],
  ['u', { underline: true }],
  ['s', { strikethrough: true }],
  ['del', { strikethrough: true }],
  ['sub', { position: 'sub' }],
  ['sup', { position: 'super' }],
]);

const FOLLOWABLE = /^(https?|mailto|tel):/i;
const ABSOLUTE = /^([a-z][a-z\d+.-]*:|\/\/)/i;
/** In pixels: an icon or a badge. */
const TALLEST_IN_LINE = 48;
const BARE_TAG = /^<(\/?)([a-z]+)\s*\/?>$/i;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3000-\u303f\uff00-\uff60]/u;

/** Text, and the images that go in its inline boxes. */
export interface Passage {
  readonly text: StyledText;
  readonly images: Image[];
}

/** Inline tokens as passages, cut wherever an image is too tall to stand in a line. */
export function readInline(tokens: readonly Token[], context: InlineContext): (Passage | Image)[] {
  const parts: (Passage | Image)[] = [];
  let passage: Passage = { text: new StyledText(), images: [] };
  const open: { tag: string; style: SpanStyle }[] = [];
  const current = (): SpanStyle => open.at(-1)?.style ?? {};
  const append = (content: string, own?: SpanStyle): void => {
    const { text } = passage;
    text.append(text.text === '' ? content.replace(/^ +/, '') : content, { ...current(), ...own });
  };
  const begin = (tag: string, own?: SpanStyle): void => {
    open.push({ tag, style: { ...current(), ...own } });
  };
  const end = (tag: string): void => {
    const index = open.findLastIndex((it) => it.tag === tag);
    if (index >= 0) open.length = index;
  };
  const html = (source: string): void => {
    const [, slash, name = ''] = BARE_TAG.exec(source.toLowerCase()) ?? [];
    const style = name === 'code' || name === 'kbd' ? context.code : TAG_STYLES.get(name);
    if (name === 'br') append('\n');
    else if (style && slash) end(name);
    else if (style) begin(name, style);
    else if (!source.startsWith('<!--')) {
      context.onHtml(source);
      append(source);
    }
  };

  for (const [index, token] of tokens.entries()) {
    const { type, tag, content } = token;
    const image = type === 'image' && context.images.get(String(token.attrGet('src')));
    if (image && image.height > TALLEST_IN_LINE) {
      parts.push(passage, image);
      passage = { text: new StyledText(), images: [] };
    } else if (image) {
      const box = { width: image.width * POINTS.px, height: image.height * POINTS.px };
      passage.text.appendBox(box, current());
      passage.images.push(image);
    } else if (type === 'link_open') {
      begin(tag, linkStyle(String(token.attrGet('href')), context));
    } else if (token.nesting > 0) begin(tag, TAG_STYLES.get(tag));
    else if (token.nesting < 0) end(tag);
    else if (type === 'image') append(`[${plainText(token.children) || 'image'}]`);
    else if (type === 'code_inline') append(content, context.code);
    else if (type === 'html_inline') html(content);
    else if (type === 'hardbreak') append('\n');
    else if (type === 'softbreak') append(joint(tokens[index - 1], tokens[index + 1]));
    else append(content);
  }
  return [...parts, passage].filter((part) => !('text' in part) || part.text.text !== '');
}

/**
 * A link to another file or to a heading would lead nowhere from a PDF, and is just text. Any other
 * goes to the target, which reports those that it refuses.
 */
function linkStyle(link: string, context: InlineContext): SpanStyle {
  if (FOLLOWABLE.test(link)) return { ...context.link, link };
  return ABSOLUTE.test(link) ? { link } : {};
}

/** The words alone, as for a bookmark. */
export function plainText(tokens: readonly Token[] | null): string {
  const words = (tokens ?? []).map(({ type, content }) => {
    if (type.endsWith('break')) return ' ';
    return type === 'html_inline' ? '' : content;
  });
  return words.join('').trim();
}

/** What joins two source lines: a space, except in Chinese and Japanese. */
function joint(before: Token | undefined, after: Token | undefined): string {
  const edges = [before?.content.slice(-1), after?.content[0]];
  return edges.every((edge) => UNSPACED.test(edge ?? '')) ? '' : ' ';
}
