import { zlibSync } from 'fflate/browser';
import type * as PdfLib from 'pdf-lib';
import type { PDFContext, PDFDict, PDFDocument, PDFName, PDFObject, PDFRef } from 'pdf-lib';

/** A PDF object as pdf-lib's factories take it. A string is a name. */
export type Literal =
  PDFObject | string | number | boolean | undefined | readonly Literal[] | Entries;
export type Entries = { readonly [key: string]: Literal };

/** Our own copy of pdf-lib. Its one-file build loads in a third of the time of its main entry. */
export async function importPdfLib(): Promise<typeof PdfLib> {
  return (await import('#pdf-lib')).library;
}

/** fflate is plain JavaScript, so unlike the runtime's zlib it gives the same bytes everywhere. */
export function deflate(bytes: Uint8Array): Uint8Array {
  return zlibSync(bytes, { level: 3 });
}

/**
 * Makes the objects of one document. pdf-lib tells objects apart by class, and a user's document
 * may come from another copy or a fork, so everything comes from the document's own factories.
 */
export class ObjectStore {
  readonly context: PDFContext;
  readonly #strings: typeof PdfLib.PDFString;
  /** pdf-lib runs a name through a regular expression each time that it is asked for. */
  readonly #names = new Map<string, PDFName>();

  private constructor(context: PDFContext, strings: typeof PdfLib.PDFString) {
    this.context = context;
    this.#strings = strings;
  }

  static async of(document: PDFDocument): Promise<ObjectStore> {
    // A context has no factory for strings, so a scratch document shows us their class.
    const documents = document.constructor as unknown as typeof PDFDocument;
    const scratch = await documents.create({ updateMetadata: false });
    scratch.setLanguage('en');
    const sample = scratch.catalog.get(scratch.context.obj('Lang')) as PDFObject;
    return new ObjectStore(document.context, sample.constructor as never);
  }

  object(literal: Literal): PDFObject {
    return this.context.obj(literal as never);
  }

  dictionary(entries: Entries = {}): PDFDict {
    return this.object(entries) as PDFDict;
  }

  name(name: string): PDFName {
    let known = this.#names.get(name);
    if (!known) {
      known = this.context.obj(name);
      this.#names.set(name, known);
    }
    return known;
  }

  /** A string of ASCII characters. */
  string(ascii: string): PDFObject {
    return this.#strings.of(ascii.replace(/[\\()]/g, '\\$&'));
  }

  /** A string of any characters, for a reader to show: UTF-16 after a byte order mark. */
  text(text: string): PDFObject {
    const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`;
    if (/^[ -~]*$/.test(text)) return this.string(text);
    const units = Array.from(`\ufeff${showable(text)}`.split(''), (unit) => unit.charCodeAt(0));
    return this.#strings.of(units.map((unit) => octal(unit >> 8) + octal(unit & 0xff)).join(''));
  }

  /** A number for an object that is written later. */
  reserve(): PDFRef {
    return this.context.nextRef();
  }

  /** Writes an indirect object, over the one at `ref` if that is given. */
  put(literal: Literal, ref: PDFRef = this.reserve()): PDFRef {
    this.context.assign(ref, this.object(literal));
    return ref;
  }

  /** A stream of bytes that are already encoded as `entries` says. */
  rawStream(bytes: Uint8Array | string, entries: Entries = {}): PDFObject {
    return this.context.stream(bytes, entries as never);
  }

  /** A compressed stream. */
  stream(contents: Uint8Array | string, entries: Entries = {}): PDFObject {
    const bytes = typeof contents === 'string' ? new TextEncoder().encode(contents) : contents;
    return this.rawStream(deflate(bytes), { ...entries, Filter: 'FlateDecode' });
  }

  /** The value under `key`, with a reference followed. */
  lookup(dictionary: PDFDict, key: string): PDFObject | undefined {
    return dictionary.lookup(this.name(key));
  }
}

/** In a text string, an escape hides what follows it as a language tag, and a NUL ends it in PDFium. */
export function showable(text: string): string {
  return text.replace(/[\0\p{Surrogate}]/gu, '\ufffd').replaceAll('\x1b', '\ufffd');
}

export function isDictionary(object: PDFObject | undefined): object is PDFDict {
  return object !== undefined && 'asMap' in object;
}

export function isArray(object: PDFObject | undefined): object is PdfLib.PDFArray {
  return object !== undefined && 'asArray' in object;
}

export function toNumber(object: PDFObject | undefined): number | undefined {
  return object && 'asNumber' in object ? (object as PdfLib.PDFNumber).asNumber() : undefined;
}
