// pdf-lib's fontkit needs this global for Indic scripts.
import 'regenerator-runtime/runtime.js';
import { createRequire } from 'node:module';
import { breakTextIntoLines, PDFDocument } from 'pdf-lib';
import { COLUMN, type Library, type PdfWriter, SHEET } from '../library.ts';
import type { Corpus } from '../texts.ts';

export function load({ fonts }: Corpus): Library {
  return { openPdf: () => openPdf(fonts) };
}

async function openPdf(files: Corpus['fonts']): Promise<PdfWriter> {
  const document = await PDFDocument.create();
  document.registerFontkit(createRequire(import.meta.url)('@pdf-lib/fontkit'));
  const fonts = await Promise.all(
    files.map((bytes) => document.embedFont(bytes, { subset: true })),
  );
  const { size, lineHeight, width } = COLUMN;

  return (paragraphs) => {
    // `drawText` wraps but does not turn the page, so its own breaker is called first.
    const lines = paragraphs.flatMap(([{ text, face }]) => {
      const font = fonts[face];
      const measure = (part: string): number => font.widthOfTextAtSize(part, size);
      return breakTextIntoLines(text, [' '], width, measure).map((line) => ({ line, font }));
    });
    for (let first = 0; first < lines.length; first += SHEET.lines) {
      const page = document.addPage([SHEET.width, SHEET.height]);
      let y = SHEET.height - SHEET.margin - size;
      let current: unknown;
      for (const { line, font } of lines.slice(first, first + SHEET.lines)) {
        // Passing the font to `drawText` would add a resource to the page for each call.
        if (font !== current) page.setFont(font);
        current = font;
        page.drawText(line, { x: SHEET.margin, y, size });
        y -= lineHeight;
      }
    }
    return document.save({ objectsPerTick: Infinity });
  };
}
