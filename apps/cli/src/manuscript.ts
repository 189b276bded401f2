import type { Content } from '@emquad/flow';
import type { StyledText } from '@emquad/styled';
import type { BaseStyle, Fonts, Look } from './fonts.ts';
import { PLAIN_LOOK, readMarkup, type TextSource } from './input/text.ts';

/** A heading, by the id of its block. */
export interface Heading {
  readonly title: string;
  readonly level: number;
}

/** A document that has been read, and waits for its fonts. A block's id begins with its line. */
export interface Manuscript {
  readonly look: Look;
  /** All that will be set, to choose fonts by. */
  readonly texts: Iterable<string | StyledText>;
  readonly language?: string | undefined;
  compose(style: BaseStyle, fonts: Fonts): Promise<Composition>;
}

export interface Composition {
  readonly content: Content;
  readonly title?: string | undefined;
  readonly headings?: ReadonlyMap<string, Heading>;
}

/** Each line is a paragraph, and a form feed ends a page that has an end. */
export function plainManuscript({ text }: TextSource, hasPages: boolean): Manuscript {
  const lines = text.replace(/\n$/, '').split('\n');
  const content = lines.map((line, index): Content => {
    const id = String(index + 1);
    if (!line.includes('\f')) return { type: 'paragraph', text: line, id };
    return line
      .split('\f')
      .map(
        (part, position): Content => [
          position > 0 && hasPages ? { type: 'break' } : [],
          part === '' ? [] : { type: 'paragraph', text: part, id },
        ],
      );
  });
  return { look: PLAIN_LOOK, texts: [text], compose: async () => ({ content }) };
}

export function markupManuscript(source: TextSource): Manuscript {
  const text = readMarkup(source);
  return { look: PLAIN_LOOK, texts: [text], compose: async () => ({ content: text }) };
}
