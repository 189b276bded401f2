import type * as PdfLib from 'pdf-lib';

declare const library: typeof PdfLib;

export default library;
