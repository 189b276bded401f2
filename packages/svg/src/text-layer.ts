import type { GlyphRun } from '@emquad/core';
import { Layer, type State } from './layer.ts';
import { element, escapeText, fixed, precise, transformOf, unless } from './markup.ts';
import { type Phrase, phraseOf, type Reading, readingOrder } from './reading-order.ts';

/** The runs that were drawn one after another at one origin: as a rule, one layout. */
interface Block {
  readonly state: State;
  readonly x: number;
  readonly y: number;
  readonly decimals: number;
  readonly phrases: Phrase[];
}

/** Text that cannot be seen, stretched word by word over the glyphs, to be found and selected. */
export class TextLayer {
  readonly #blocks: Block[] = [];

  add(run: GlyphRun, x: number, y: number, state: State, decimals: number): void {
    if (run.start >= run.end) return;
    const last = this.#blocks.at(-1);
    if (last?.state === state && last.x === x && last.y === y) last.phrases.push(phraseOf(run));
    // Nobody sees this text, so it needs less precision than the picture.
    else
      this.#blocks.push({
        state,
        x,
        y,
        decimals: Math.max(decimals - 2, 0),
        phrases: [phraseOf(run)],
      });
  }

  toString(): string {
    const layer = new Layer();
    for (const block of this.#blocks) {
      for (const passage of readingOrder(block.phrases)) {
        layer.add(block.state, textElement(passage, block));
      }
    }
    const content = layer.toString();
    // The direction is given because an inlined SVG inherits its page's.
    const attributes = { 'fill-opacity': 0, 'font-family': 'sans-serif', direction: 'ltr' };
    return content && element('g', attributes, content);
  }
}

/** One element for a whole passage, because browsers do not search from one into the next. */
function textElement(passage: readonly Reading[], { x, y, decimals }: Block): string {
  const { vertical, size } = passage[0].phrase;
  const attributes = {
    transform: transformOf(vertical ? [0, 1, -1, 0, x, y] : [1, 0, 0, 1, x, y]),
    'font-size': precise(size),
    'xml:space': 'preserve',
  };
  const spans = passage.map(
    ({ gap, phrase }) => escapeText(gap) + phraseElement(phrase, size, decimals),
  );
  return element('text', attributes, spans.join(''));
}

function phraseElement(phrase: Phrase, inheritedSize: number, decimals: number): string {
  const isBackwards = phrase.direction === 'rtl';
  const words = phrase.words.map(({ text, left, right }, index) => {
    // A space needs no place of its own when it has a word to follow.
    if (!(left < right) || (index > 0 && text.startsWith(' '))) return escapeText(text);
    const place = {
      x: fixed(isBackwards ? right : left, decimals),
      textLength: fixed(right - left, decimals),
      lengthAdjust: 'spacingAndGlyphs',
    };
    return element('tspan', place, escapeText(text));
  });
  const attributes = {
    y: fixed(phrase.baseline, decimals),
    'font-size': unless(precise(inheritedSize), precise(phrase.size)),
    ...(isBackwards && { direction: 'rtl', 'unicode-bidi': 'bidi-override' }),
  };
  return element('tspan', attributes, words.join(''));
}
