import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { COLUMN, type Library, SHEET } from '../library.ts';
import type { Corpus } from '../texts.ts';

export function load({ fonts, direction }: Corpus): Library {
  const { width, height, margin } = SHEET;
  // An empty font name spares pdfkit from loading Helvetica.
  const document = new PDFDocument({ size: [width, height], margin, font: '' });
  let current = -1;
  const select = (face: number): void => {
    if (face === current) return;
    current = face;
    document.font(`Face${face}`, COLUMN.size);
    document.lineGap(COLUMN.lineHeight - document.currentLineHeight(true));
  };
  for (const [face, bytes] of fonts.entries()) {
    document.registerFont(`Face${face}`, bytes);
    select(face);
  }
  const align = direction === 'rtl' ? 'right' : 'left';

  return {
    width([{ text, face }]) {
      select(face);
      return document.widthOfString(text);
    },

    measure([{ text, face }], width) {
      select(face);
      return Math.round(document.heightOfString(text, { width }) / COLUMN.lineHeight);
    },

    openPdf: async () => (paragraphs) => {
      for (const spans of paragraphs) {
        for (const [index, { text, face }] of spans.entries()) {
          select(face);
          document.text(text, { width: COLUMN.width, align, continued: index < spans.length - 1 });
        }
      }
      document.end();
      return buffer(document);
    },
  };
}
