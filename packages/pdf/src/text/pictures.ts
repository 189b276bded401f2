/**
 * The invisible text over colour glyphs. No glyph has to be shown, so the codes can lie wherever
 * readers copy them best. Spans are no help here: PDFium drops emoji from `ActualText`.
 */
import type { GlyphRun } from '@emquad/core';
import { clusterEnd, clusterText, runsDown } from './clusters.ts';
import type { PdfFont } from './font.ts';
import type { Placements } from './placements.ts';

/** A mark such as U+FE0F, or a stretch without any, or the invisible characters at the end. */
const PIECES = /\p{Cf}*\p{Mn}+|(?:\p{Cf}*[^\p{Mn}\p{Cf}])+|\p{Cf}+/gu;
const WIDTHLESS = /\p{Mn}|\p{Cf}$/u;
const INVISIBLE_END = /\p{Cf}$/u;
/**
 * In thousandths of an em. pdf.js gives a mark no width and poppler ends a word at a code narrower
 * than 100, so a mark overlaps the code before it. Both end a word at an overlap of 200.
 */
const MARK_WIDTH = 150;
const WIDEST_SPACING = 2000;

export function encodePictures(font: PdfFont, run: GlyphRun, { spoken }: Placements): void {
  const { glyphs, positions } = run;
  const axis = runsDown(run) ? 1 : 0;
  const unit = (run.size * run.textRatio) / 1000;
  let waiting = '';
  for (let first = 0, end = 0; first < glyphs.length; first = end) {
    end = clusterEnd(run, first);
    const isLast = end === glyphs.length;
    const glyph = glyphs[first];
    const text = waiting + clusterText(run, first, end);
    let pen = positions[2 * first + axis];
    // Up to the next cluster, so that letter spacing does not read as a space.
    const own = font.widthOf(glyphs[end - 1]) + (positions[2 * end - 2 + axis] - pen) / unit;
    const gap = isLast ? 0 : (positions[2 * end + axis] - pen) / unit - own;
    const room = Math.max(own + (gap > WIDEST_SPACING ? 0 : gap), 1);
    if (run.direction === 'rtl') {
      // Poppler reverses the characters of a right-to-left line, and pdf.js ignores the span.
      const backwards = [...text].reverse().join('');
      const { length } = spoken;
      if (backwards !== text)
        spoken.spans.push({ first: length, end: length + 1, text: backwards });
      spoken.push(font.code(glyph, text, Math.round(room)), pen, 0);
      continue;
    }
    const pieces: string[] = text.match(PIECES) ?? [];
    waiting = '';
    // pdf.js drops a code that ends as England's flag does, so what follows has to share it.
    if (pieces.length > 1 && INVISIBLE_END.test(text)) {
      if (!isLast) waiting = pieces.pop() as string;
      else if (!/^\S\S$/.test(run.text.slice(run.end - 1, run.end + 1)))
        pieces.push(`${pieces.pop()} `);
    }
    const width = Math.round(room / (pieces.filter((piece) => !WIDTHLESS.test(piece)).length || 1));
    for (const piece of pieces) {
      if (WIDTHLESS.test(piece)) {
        spoken.push(font.code(glyph, piece, MARK_WIDTH), pen - MARK_WIDTH * unit, 0);
      } else {
        spoken.push(font.code(glyph, piece, width), pen, 0);
        pen += width * unit;
      }
    }
  }
}
