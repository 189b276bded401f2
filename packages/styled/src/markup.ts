import { checkLimit, checkObject, checkString, invalid } from '@emquad/core/internal';
import { MarkupParser } from './markup-parser.ts';
import { MarkupReader, PLACEHOLDER } from './markup-reader.ts';
import { StyledText } from './styled-text.ts';

const DEFAULT_MAX_DEPTH = 256;

/** Limits on what `parseMarkup` takes. */
export interface MarkupOptions {
  /** How many tags may be open at once. Default 256. */
  readonly maxDepth?: number | undefined;
}

/** Reads HTML-like markup such as `'x<sup>2</sup>'`. For text from users, see `markup`. */
export function parseMarkup(source: string, options: MarkupOptions = {}): StyledText {
  const reader = new MarkupReader(checkString('source', source), new Map());
  const { maxDepth = DEFAULT_MAX_DEPTH } = checkObject('options', options);
  return new MarkupParser(reader, checkLimit('maxDepth', maxDepth)).parse();
}

/** A template tag for markup. Its values stay text, and a `StyledText` keeps its styles. */
export function markup(
  parts: TemplateStringsArray,
  ...values: readonly (string | number | StyledText)[]
): StyledText {
  if (!Array.isArray(parts) || parts.length !== values.length + 1) {
    throw invalid("markup's argument", 'a template (parseMarkup reads a string)', parts);
  }
  const valuesByOffset = new Map<number, string | StyledText>();
  let source = checkPart(parts, 0);
  values.forEach((value, index) => {
    valuesByOffset.set(source.length, toContent(value));
    source += PLACEHOLDER + checkPart(parts, index + 1);
  });
  return new MarkupParser(new MarkupReader(source, valuesByOffset), DEFAULT_MAX_DEPTH).parse();
}

/** JavaScript hands a tag `undefined` for a part with a bad escape, such as `C:\users`. */
function checkPart(parts: TemplateStringsArray, index: number): string {
  if (typeof parts[index] === 'string') return parts[index];
  throw invalid('a template', 'free of bad escapes (double the backslash)', parts.raw?.[index]);
}

function toContent(value: string | number | StyledText): string | StyledText {
  if (typeof value === 'string' || value instanceof StyledText) return value;
  if (typeof value === 'number') return String(value);
  throw invalid("a template's value", 'a string, a number or a StyledText', value);
}
