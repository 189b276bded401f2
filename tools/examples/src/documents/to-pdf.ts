import type { Pages } from '@emquad/flow';
import { PdfDocument } from '@emquad/pdf';

/** Draws pages into a new PDF, and refuses any that a customer should not see. */
export async function toPdf({ pages, warnings }: Pages): Promise<Uint8Array> {
  if (warnings.length > 0) throw new Error(warnings.map(({ message }) => message).join('\n'));
  const pdf = await PdfDocument.create();
  for (const page of pages) page.draw(pdf.addPage(page));
  return pdf.save();
}
