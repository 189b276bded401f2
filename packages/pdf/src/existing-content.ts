import { EmquadError } from '@emquad/core';
import type { PDFContentStream, PDFObject, PDFPageLeaf, PDFRef, PDFStream } from 'pdf-lib';
import { Inflater } from './inflate.ts';
import { importPdfLib, isArray, type ObjectStore } from './objects.ts';

/** A comment, a name, an operator or operand, or a bracket. */
const TOKEN = /%[^\r\n]*|\/[^\s\0()<>[\]{}/%]*|[^\s\0()<>[\]{}/%]+|[(<>[\]]/g;
const STRING_PART = /\\.|[()]/gs;
/** `EI` and then text, since an inline image's data can hold those two letters as well. */
const IMAGE_END = /[\s\0]EI(?=\s[\s -~]{8}|[\s -~]{0,8}$)/g;

/**
 * What a page held before we drew on it. One `q` and `Q` around it are not enough to undo its
 * transform and clip, because real files leave saves open and restore too often.
 */
export class ExistingContent {
  readonly #store: ObjectStore;
  readonly #inner: readonly PDFObject[];
  readonly #before: PDFRef;
  readonly #after: PDFRef;

  private constructor(store: ObjectStore, inner: readonly PDFObject[]) {
    this.#store = store;
    this.#inner = inner;
    this.#before = store.put(store.rawStream('q\n'));
    this.#after = store.put(store.rawStream('\nQ\n'));
  }

  static of(store: ObjectStore, node: PDFPageLeaf): ExistingContent | undefined {
    const entry = node.get(store.name('Contents'));
    const contents = store.context.lookup(entry);
    const entries = isArray(contents) ? contents.asArray() : entry ? [entry] : [];
    const inner = entries.filter((stream) => isStream(store.context.lookup(stream)));
    return inner.length > 0 ? new ExistingContent(store, inner) : undefined;
  }

  /** The page's streams, between the two that isolate them. */
  get streams(): PDFObject[] {
    return [this.#before, ...this.#inner, this.#after];
  }

  /** Reads the content, and balances it. */
  async isolate(maxInflatedBytes: number): Promise<void> {
    const store = this.#store;
    const streams = this.#inner.map((stream) => store.context.lookup(stream)).filter(isStream);
    const inflater = new Inflater(await importPdfLib(), maxInflatedBytes);
    const parts = streams.map((stream) => decode(inflater, stream));
    const { before, after } = balance(parts.join('\n'));
    store.put(store.rawStream(before), this.#before);
    store.put(store.rawStream(after), this.#after);
  }
}

function isStream(object: PDFObject | undefined): object is PDFStream {
  return object !== undefined && 'getContents' in object;
}

/** A stream's operators, one character to a byte. */
function decode(inflater: Inflater, stream: PDFStream): string {
  const decoder = new TextDecoder('latin1');
  if ('getUnencodedContents' in stream) {
    return decoder.decode((stream as PDFContentStream).getUnencodedContents());
  }
  try {
    return decoder.decode(inflater.decode(stream));
  } catch (error) {
    throw error instanceof EmquadError ? error : damaged('cannot be decoded', error);
  }
}

/** The operators to put around `content` so that it ends in the state in which it began. */
function balance(content: string): { before: string; after: string } {
  let depth = 0;
  let lowest = 0;
  let marks = 0;
  let brackets = 0;
  let inText = false;
  const tokens = new RegExp(TOKEN);
  for (let match = tokens.exec(content); match; match = tokens.exec(content)) {
    const [token] = match;
    if (token === 'q') depth++;
    else if (token === 'Q') lowest = Math.min(lowest, --depth);
    else if (token === 'BT' || token === 'ET') inText = token === 'BT';
    else if (token === 'BMC' || token === 'BDC') marks++;
    else if (token === 'EMC') marks = Math.max(0, marks - 1);
    else if (token === '[' || token === '<') brackets++;
    else if (token === ']' || token === '>') brackets = Math.max(0, brackets - 1);
    else if (token === '(') tokens.lastIndex = stringEnd(content, tokens.lastIndex);
    else if (token === 'ID') tokens.lastIndex = imageEnd(content, tokens.lastIndex);
  }
  if (brackets > 0) throw damaged('ends inside an operand');
  const saves = 1 - lowest;
  return {
    before: 'q\n'.repeat(saves),
    after: `\n${inText ? 'ET\n' : ''}${'EMC\n'.repeat(marks)}${'Q\n'.repeat(saves + depth)}`,
  };
}

function stringEnd(content: string, start: number): number {
  STRING_PART.lastIndex = start;
  for (let depth = 1; depth > 0; ) {
    const part = STRING_PART.exec(content)?.[0];
    if (part === undefined) throw damaged('ends inside a string');
    if (part === '(') depth++;
    else if (part === ')') depth--;
  }
  return STRING_PART.lastIndex;
}

function imageEnd(content: string, start: number): number {
  IMAGE_END.lastIndex = start;
  if (!IMAGE_END.test(content)) throw damaged('ends inside an image');
  return IMAGE_END.lastIndex;
}

/** Readers take a page's streams as one, so they would never come to what we draw after it. */
function damaged(fault: string, cause?: unknown): EmquadError {
  const message = `The content of a page that was drawn on ${fault}; \`mutool clean -s in.pdf out.pdf\` can often repair it`;
  return new EmquadError('invalid-pdf', message, { cause });
}
