import { PDFiumLibrary } from '@hyzyla/pdfium';

let library: Promise<PDFiumLibrary> | undefined;

/** The text of each page, as Chrome's reader gives it. */
export async function readPdf(bytes: Uint8Array): Promise<string[]> {
  library ??= PDFiumLibrary.init();
  const document = await (await library).loadDocument(bytes);
  try {
    return Array.from(document.pages(), (page) => page.getText());
  } finally {
    document.destroy();
  }
}

/** The share of the source's letters, marks and digits that were found, in any order. */
export function shareFound(source: string, found: string): number {
  const characters = (text: string): string[] =>
    text.normalize('NFKD').match(/[\p{L}\p{M}\p{N}]/gu) ?? [];
  const stock = new Map<string, number>();
  for (const character of characters(found)) stock.set(character, (stock.get(character) ?? 0) + 1);
  const wanted = characters(source);
  let matched = 0;
  for (const character of wanted) {
    const left = stock.get(character) ?? 0;
    stock.set(character, left - 1);
    if (left > 0) matched++;
  }
  return matched / wanted.length;
}
