import { Path } from '@emquad/core';
import { FontCollection } from '@emquad/fonts';
import { type Layout, layoutText, type Paragraph as Prepared, prepare } from '@emquad/layout';
import { measureText } from '@emquad/metrics';
import { StyledText } from '@emquad/styled';
import { BITMAP, COLUMN, type Library, SHEET } from '../library.ts';
import type { Corpus, Paragraph } from '../texts.ts';

export async function load({ fonts: files, direction }: Corpus): Promise<Library> {
  const collection = new FontCollection();
  const faces = await Promise.all(files.map((bytes) => collection.add(bytes)));
  const fonts = faces.map(([face]) => collection.font(face));
  // A font goes into HarfBuzz's memory when it is first asked anything. The peers' are in theirs.
  for (const { typeface } of fonts) typeface.glyphFor(0x20);
  const { size } = COLUMN;
  const styles = fonts.map((font) => ({
    font,
    size,
    direction,
    lineHeight: COLUMN.lineHeight / size,
  }));

  const prepareSpans = (spans: Paragraph): Prepared => {
    if (spans.length === 1) return prepare(spans[0].text, styles[spans[0].face]);
    const styled = new StyledText();
    for (const { text, face } of spans) styled.append(text, { font: fonts[face] });
    return prepare(styled, styles[0]);
  };

  return {
    width: ([{ text, face }]) => measureText(text, { font: fonts[face], size }).width,
    measure: (paragraph, width) => prepareSpans(paragraph).measure({ width }).lineCount,
    layout: (paragraph, width) => linesWithGlyphs(prepareSpans(paragraph).layout({ width })),

    prepare(paragraph) {
      const prepared = prepareSpans(paragraph);
      return {
        measure: (width) => prepared.measure({ width }).lineCount,
        layout: (width) => linesWithGlyphs(prepared.layout({ width })),
      };
    },

    async openPdf() {
      const { PdfDocument } = await import('@emquad/pdf');
      const pdf = await PdfDocument.create();
      return (paragraphs) => {
        let page = pdf.addPage(SHEET);
        let line = 0;
        for (const paragraph of paragraphs) {
          for (let rest: Prepared | undefined = prepareSpans(paragraph); rest; ) {
            if (line === SHEET.lines) [page, line] = [pdf.addPage(SHEET), 0];
            const layout: Layout = rest.layout({
              width: COLUMN.width,
              maxLines: SHEET.lines - line,
            });
            layout.draw(page, SHEET.margin, SHEET.margin + line * COLUMN.lineHeight);
            line += layout.lines.length;
            rest = layout.rest;
          }
        }
        return pdf.save();
      };
    },

    async openBitmap(lines) {
      const { RasterSurface } = await import('@emquad/raster');
      const { width, height, size, lineHeight } = BITMAP;
      const text = lines.map(([line]) => line.text).join('\n');
      const layout = layoutText(text, { font: fonts[0], size, lineHeight: lineHeight / size });
      const bitmap = new RasterSurface({ width, height, dpi: 72 });
      const ground = new Path().rect(0, 0, width, height);
      const { data } = bitmap.pixels();
      return () => {
        bitmap.fillPath(ground, { type: 'rgb', red: 1, green: 1, blue: 1, alpha: 1 });
        layout.draw(bitmap, 0, 0);
        return bitmap.pixels(data).data;
      };
    },
  };
}

/** Reads every run's glyphs, so that none can be left for later to flatter the time. */
export function linesWithGlyphs({ lines }: Layout): number {
  let count = 0;
  for (const { runs } of lines) {
    let placed = 0;
    for (const run of runs) placed += Math.min(run.glyphs.length, run.positions.length);
    if (placed > 0) count++;
  }
  return count;
}
