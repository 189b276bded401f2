import type { GlyphRun } from '@emquad/core';
import { clusterEnd } from './clusters.ts';
import type { PdfFont } from './font.ts';

/** The blocks of right-to-left scripts above U+FFFF, such as Adlam and Hanifi Rohingya. */
const ASTRAL_RIGHT_TO_LEFT = /[\u{10800}-\u{10fff}\u{1e800}-\u{1edff}]/u;

/** Whether the run is right to left in a script that poppler, pdf.js and PDFium do not reverse. */
export function readsBackwards(run: GlyphRun): boolean {
  return run.direction === 'rtl' && ASTRAL_RIGHT_TO_LEFT.test(run.text.slice(run.start, run.end));
}

/** A right-to-left run's text as a left-to-right run of the same length, a blank to a cluster. */
export function mirrored(font: PdfFont, run: GlyphRun, blank: number): GlyphRun {
  const axis = run.sideways ? 1 : 0;
  const unit = (run.size * run.textRatio) / 1000;
  const clusters: number[] = [];
  const rightEdges: number[] = [];
  let left = Infinity;
  let right = -Infinity;
  for (let first = 0, end = 0; first < run.glyphs.length; first = end) {
    end = clusterEnd(run, first);
    for (let index = first; index < end; index++) {
      const along = run.positions[2 * index + axis];
      left = Math.min(left, along);
      right = Math.max(right, along + font.widthOf(run.glyphs[index]) * unit);
    }
    clusters.push(run.clusters[first]);
    rightEdges.push(right);
  }
  const positions = new Float32Array(2 * clusters.length);
  for (const [index, edge] of rightEdges.reverse().entries()) {
    positions[2 * index + axis] = left + right - edge;
  }
  const glyphs = new Uint16Array(clusters.length).fill(blank);
  return {
    ...run,
    direction: 'ltr',
    glyphs,
    positions,
    clusters: Uint32Array.from(clusters.reverse()),
  };
}
