import { EmquadError } from '@emquad/core';
import { invalid } from '@emquad/core/internal';
import type { PDFDocument } from 'pdf-lib';
import { importPdfLib } from './objects.ts';

/** Reads a file into pdf-lib. An encrypted one comes back with `isEncrypted` set. */
export async function parse(source: Uint8Array | ArrayBuffer): Promise<PDFDocument> {
  if (!(source instanceof Uint8Array || source instanceof ArrayBuffer)) {
    throw invalid('bytes', "a PDF file's bytes, as a Uint8Array or an ArrayBuffer", source);
  }
  const bytes = new Uint8Array(source instanceof ArrayBuffer ? source.slice(0) : source);
  const { PDFDocument } = await importPdfLib();
  try {
    const document = await PDFDocument.load(bytes, {
      ignoreEncryption: true,
      updateMetadata: false,
      // Otherwise pdf-lib prints a warning, and copies the damage into the file that it saves.
      throwOnInvalidObject: true,
      parseSpeed: Infinity,
    });
    // pdf-lib reads the page tree only on demand.
    if (!document.isEncrypted && document.getPages().length !== declaredPageCount(document)) {
      throw new Error('some pages are missing');
    }
    return document;
  } catch (cause) {
    // Encrypted object streams look like damage to the parser.
    if (/\/Encrypt\s*(\d+\s+\d+\s+R|<<)/.test(new TextDecoder('latin1').decode(bytes))) {
      throw encrypted();
    }
    const message = `These ${bytes.length} bytes are not a PDF, or it is damaged; \`qpdf in.pdf out.pdf\` can often repair one`;
    throw new EmquadError('invalid-pdf', message, { cause });
  }
}

export function encrypted(): EmquadError {
  const message = 'The PDF is encrypted; remove its password first, as with `qpdf --decrypt`';
  return new EmquadError('encrypted-pdf', message);
}

function declaredPageCount(document: PDFDocument): number {
  return document.catalog.Pages().Count().asNumber();
}
