import type { FontCollection } from '@emquad/fonts';
import { Graphics } from '@emquad/graphics';
import { PdfDocument } from '@emquad/pdf';

const INK = '#c0262dd9';

/** Stamps the first page of any PDF as paid, at the top in the middle. Its own text stays text. */
export async function stamp(fonts: FontCollection, original: Uint8Array): Promise<Uint8Array> {
  const pdf = await PdfDocument.load(original);
  const page = pdf.getPage(0);
  const g = new Graphics(page, { unit: 'pt' });
  g.translate(page.width * 0.56, 98).rotate(-9);
  g.drawRoundedRectangle({ x: -70, y: -35, width: 140, height: 70 }, 7, { fill: INK, width: 2.5 });
  g.drawRoundedRectangle({ x: -66, y: -31, width: 132, height: 62 }, 4, {
    fill: INK,
    width: 0.75,
  });
  const text = {
    font: fonts.font('Inter'),
    weight: 700,
    fill: INK,
    align: 'center',
    verticalAlign: 'baseline',
  } as const;
  g.drawString('PAID', { x: 0, y: 6 }, { ...text, size: 36, letterSpacing: 5 });
  g.drawString('26 MARCH 2027', { x: 0, y: 21 }, { ...text, size: 9, letterSpacing: 1.6 });
  return pdf.save();
}
