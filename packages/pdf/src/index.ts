export { PdfDocument, type PdfLibDocument, type PdfOptions } from './document.ts';
export type { PdfMetadata } from './metadata.ts';
export type { BookmarkOptions, PdfPage } from './page.ts';
