import { EmquadError } from '@emquad/core';
import { invalid } from '@emquad/core/internal';
import type { PDFDocument } from 'pdf-lib';
import { importPdfLib } from './objects.ts';
import { checkPageTree } from './page-tree.ts';
import { readDocument } from './parser.ts';

/** Reads a file into pdf-lib. An encrypted one comes back with `isEncrypted` set. */
export async function parse(
  source: Uint8Array | ArrayBuffer,
  maxInflatedBytes: number,
): Promise<PDFDocument> {
  if (!(source instanceof Uint8Array || source instanceof ArrayBuffer)) {
    throw invalid('bytes', "a PDF file's bytes, as a Uint8Array or an ArrayBuffer", source);
  }
  const bytes = new Uint8Array(source instanceof ArrayBuffer ? source.slice(0) : source);
  const library = await importPdfLib();
  try {
    const document = await readDocument(library, bytes, maxInflatedBytes);
    if (!document.isEncrypted) checkPageTree(document);
    return document;
  } catch (cause) {
    if (cause instanceof EmquadError) throw cause;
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
