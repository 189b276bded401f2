import { EmquadError } from '@emquad/core';
import type * as PdfLib from 'pdf-lib';
import { isArray } from './objects.ts';

export const DEFAULT_MAX_INFLATED_BYTES: number = 64 * 2 ** 20;

/** pdf-lib's decoders ask for room through this before they write, and have no limit of their own. */
interface Decoder {
  ensureBuffer(size: number): Uint8Array;
  decode(): Uint8Array;
}

/** Decodes streams of a file that we did not write, up to a number of bytes for them all. */
export class Inflater {
  readonly #library: typeof PdfLib;
  readonly #limit: number;
  #used = 0;

  constructor(library: typeof PdfLib, limit: number) {
    this.#library = library;
    this.#limit = limit;
  }

  /** The stream may come from any copy of pdf-lib. Damage is thrown as the library throws it. */
  decode(stream: PdfLib.PDFStream): Uint8Array {
    const { decodePDFRawStream, PDFContext } = this.#library;
    const { context } = stream.dict;
    const filter = stream.dict.lookup(context.obj('Filter'));
    let bytes = stream.getContents();
    // Many writers give an empty stream a filter.
    if (bytes.length === 0) return bytes;
    if (!filter) this.#spend(bytes.length);
    // One at a time, because each filter of a chain can multiply the size by a thousand.
    for (const name of isArray(filter) ? filter.asArray() : filter ? [filter] : []) {
      // The decoders know only the classes of our own copy.
      const Filter = String(context.lookup(name)).slice(1);
      const copy = PDFContext.create().stream(bytes, { Filter });
      bytes = this.#run(decodePDFRawStream(copy) as unknown as Decoder);
    }
    return bytes;
  }

  #run(decoder: Decoder): Uint8Array {
    const grow = decoder.ensureBuffer.bind(decoder);
    let reached = 0;
    decoder.ensureBuffer = (size) => {
      this.#spend(Math.max(size - reached, 0));
      reached = Math.max(reached, size);
      return grow(size);
    };
    const bytes = decoder.decode();
    this.#spend(bytes.length - reached);
    return bytes;
  }

  #spend(count: number): void {
    this.#used += count;
    if (this.#used <= this.#limit) return;
    const message = `The PDF's streams inflate to more than the limit of ${this.#limit} bytes; if you trust the file, raise maxInflatedBytes`;
    throw new EmquadError('limit-exceeded', message);
  }
}
