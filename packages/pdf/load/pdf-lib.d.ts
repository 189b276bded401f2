import type * as PdfLib from 'pdf-lib';

export const library: typeof PdfLib;
