export { PdfDocument, type PdfLibDocument } from './document.ts';
export type { PdfPage } from './page.ts';
