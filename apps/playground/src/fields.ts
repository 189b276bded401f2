import type { FontOptions } from '@emquad/fonts';
import type { LayoutOptions, ParagraphOptions } from '@emquad/layout';

/** How a value is entered. A control left at `unset` passes nothing, and so gets the default. */
export type Control =
  | { kind: 'number'; unset: ''; hint: string; step: number }
  | { kind: 'text'; unset: ''; hint: string }
  | { kind: 'color'; unset: string }
  | { kind: 'choice'; unset: string; choices: readonly string[] }
  | { kind: 'toggle'; unset: boolean };

/** Where a value goes. The page itself reads those of the part `'page'`. */
type Destination =
  | { part: 'face'; name: keyof FontOptions }
  | { part: 'style'; name: keyof ParagraphOptions }
  | { part: 'format'; name: keyof LayoutOptions }
  | { part: 'features' | 'page'; name: string };

/** One control of the options panel, named after its option. */
export type Field = Destination & Control & { label: string };

const number = (hint: string, step = 1): Control => ({ kind: 'number', unset: '', hint, step });
const text = (hint: string): Control => ({ kind: 'text', unset: '', hint });
const toggle = (unset = false): Control => ({ kind: 'toggle', unset });
const choice = (...choices: string[]): Control => ({ kind: 'choice', unset: choices[0], choices });

function fieldOf<Part extends Destination['part']>(part: Part) {
  return (name: (Destination & { part: Part })['name'], label: string, control: Control): Field =>
    ({ part, name, label, ...control }) as Field;
}

const face = fieldOf('face');
const style = fieldOf('style');
const format = fieldOf('format');
const feature = fieldOf('features');
const page = fieldOf('page');

/** The options panel, by heading. */
export const GROUPS: Readonly<Record<string, readonly Field[]>> = {
  Letters: [
    style('size', 'Size', number('12', 0.5)),
    face('weight', 'Weight', number('400', 50)),
    style('fill', 'Colour', { kind: 'color', unset: '#000000' }),
    style('letterSpacing', 'Letter space', number('0', 0.1)),
    style('wordSpacing', 'Word space', number('0', 0.25)),
    style('textRatio', 'Text ratio', number('1', 0.05)),
    face('italic', 'Italic', toggle()),
    style('underline', 'Underline', toggle()),
    style('strikethrough', 'Strikethrough', toggle()),
  ],
  Paragraph: [
    format('align', 'Align', choice('start', 'end', 'left', 'center', 'right', 'justify')),
    format('lineBreaking', 'Breaking', choice('greedy', 'optimal', 'balanced')),
    format('wrap', 'Wrap', choice('word', 'keep-all', 'anywhere', 'none')),
    format('lineHeight', 'Line height', number('auto', 0.05)),
    format('textIndent', 'Indent', number('0')),
    format('paragraphSpacing', 'Gap between', number('0')),
    style('direction', 'Direction', choice('auto', 'ltr', 'rtl')),
    style('writingMode', 'Writing mode', choice('horizontal-tb', 'vertical-rl', 'vertical-lr')),
    style('language', 'Language', text('en, tr, ja')),
    page('hyphenate', 'Hyphenate English', toggle()),
  ],
  Box: [
    format('width', 'Width', number('')),
    format('height', 'Height', number('')),
    format('verticalAlign', 'Place', choice('top', 'middle', 'bottom', 'baseline', 'cap-height')),
    format('maxLines', 'Most lines', number('any')),
    format('trim', 'Trim', choice('none', 'character', 'word', 'start', 'middle', 'path')),
    format('partialLine', 'Partial line', choice('hide', 'clip', 'show')),
    page('fit', 'Fit size to box', toggle()),
  ],
  OpenType: [
    feature('kern', 'Kerning', toggle(true)),
    feature('liga', 'Ligatures', toggle(true)),
    feature('smcp', 'Small capitals', toggle()),
    feature('frac', 'Fractions', toggle()),
    feature('onum', 'Old-style figures', toggle()),
    feature('tnum', 'Tabular figures', toggle()),
    page('features', 'Other features', text('ss01, -calt, salt=2')),
  ],
};

export const FIELDS: readonly Field[] = Object.values(GROUPS).flat();
