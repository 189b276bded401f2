import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { COLUMN, type Library, SHEET } from '../library.ts';
import type { Corpus } from '../texts.ts';

interface Sheet {
  readonly document: PDFKit.PDFDocument;
  select(face: number): void;
}

export function load({ fonts: files, direction }: Corpus): Library {
  const first = openSheet(files);
  // In place of bytes it takes a font that fontkit has opened, so later documents parse nothing again.
  const fonts = files.map((_, face) => {
    first.select(face);
    return (first.document as unknown as { _font: { font: Buffer } })._font.font;
  });
  const unused = [first];
  const align = direction === 'rtl' ? 'right' : 'left';

  return {
    width([{ text, face }]) {
      first.select(face);
      return first.document.widthOfString(text);
    },

    measure([{ text, face }], width) {
      first.select(face);
      return Math.round(first.document.heightOfString(text, { width }) / COLUMN.lineHeight);
    },

    async openPdf() {
      const { document, select } = unused.pop() ?? openSheet(fonts);
      return (paragraphs) => {
        for (const spans of paragraphs) {
          for (const [index, { text, face }] of spans.entries()) {
            select(face);
            document.text(text, {
              width: COLUMN.width,
              align,
              continued: index < spans.length - 1,
            });
          }
        }
        document.end();
        return buffer(document);
      };
    },
  };
}

function openSheet(fonts: readonly Buffer[]): Sheet {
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
  for (const [face, font] of fonts.entries()) {
    document.registerFont(`Face${face}`, font);
    select(face);
  }
  return { document, select };
}
