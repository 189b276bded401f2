import { EmquadError } from '@emquad/core';
import type * as PdfLib from 'pdf-lib';
import { Inflater } from './inflate.ts';

/** The most that the specification lets a file have. */
const MOST_OBJECTS = 2 ** 23 - 1;
const TRAILER_KEYS = ['Root', 'Encrypt', 'Info', 'ID'] as const;

/** What `PDFDocument.load` does, with limits, and without two faults that lose parts of a file. */
export async function readDocument(
  library: typeof PdfLib,
  bytes: Uint8Array,
  maxInflatedBytes: number,
): Promise<PdfLib.PDFDocument> {
  const { PDFDocument, PDFName, PDFParser, PDFRawStream } = library;
  const inflater = new Inflater(library, maxInflatedBytes);
  /** Kept here, because the parser replaces whatever is thrown inside an object. */
  let refusal: EmquadError | undefined;

  class Parser extends PDFParser {
    /** pdf-lib reads `#2F` but not `#2f`, and would save such a font or image under another name. */
    protected override parseName(): PdfLib.PDFName {
      const start = this.bytes.offset();
      const name = super.parseName();
      if (!name.asString().includes('#23')) return name;
      const source = Array.from(this.bytes.slice(start + 1, this.bytes.offset()), toCharacter);
      return PDFName.of(source.join('').replace(/#[\da-f]{2}/gi, (code) => code.toUpperCase()));
    }

    protected override parseDictOrStream(): PdfLib.PDFDict | PdfLib.PDFStream {
      const object = super.parseDictOrStream();
      if (!(object instanceof PDFRawStream)) return object;
      const type = object.dict.lookup(PDFName.of('Type'));
      if (type === PDFName.of('XRef')) return trailerOf(object.dict);
      if (type !== PDFName.of('ObjStm')) return object;
      try {
        const contents = inflater.decode(object);
        object.dict.delete(PDFName.of('Filter'));
        return PDFRawStream.of(object.dict, contents);
      } catch (error) {
        if (error instanceof EmquadError) refusal = error;
        throw error;
      }
    }
  }

  // Unless it throws on an invalid object, pdf-lib prints a warning and saves the damage.
  const parser = new Parser(bytes, Infinity, true);
  const context = await parser.parseDocument().catch((error) => Promise.reject(refusal ?? error));
  if (context.largestObjectNumber > MOST_OBJECTS) throw new Error('an object number is too large');
  const [ignoreEncryption, updateMetadata] = [true, false];
  return Reflect.construct(PDFDocument, [context, ignoreEncryption, updateMetadata]);
}

/**
 * A cross-reference stream without its entries: pdf-lib makes as many as the file claims, and uses
 * none. It also forgets the trailer so far, and a linearized file has its metadata only in the first.
 */
function trailerOf(dictionary: PdfLib.PDFDict): PdfLib.PDFStream {
  const { context } = dictionary;
  const stream = context.stream('', { Type: 'XRef', Size: 0, W: [] });
  for (const key of TRAILER_KEYS) {
    const value = dictionary.get(context.obj(key)) ?? context.trailerInfo[key];
    if (value) stream.dict.set(context.obj(key), value);
  }
  return stream;
}

function toCharacter(byte: number): string {
  return String.fromCharCode(byte);
}
