import type { GlyphRun } from '@emquad/core';
import type { PdfFont } from './font.ts';
import type { Placements } from './placements.ts';

/** What a silent glyph maps to: a word joiner, which pdf.js drops and a search ignores. */
const SILENCE = '\u2060';
/** Line ends, tabs and unused soft hyphens draw nothing, and readers would show them. */
const UNSEEN = /[\p{Cc}\u2028\u2029\u00ad]/gu;

/** Whether the run's line goes down the page, so that y is along it. */
export function runsDown(run: GlyphRun): boolean {
  return run.sideways || run.direction === 'ttb';
}

/** The index after the last glyph of the cluster that begins at glyph `first`. */
export function clusterEnd({ clusters }: GlyphRun, first: number): number {
  let end = first + 1;
  while (end < clusters.length && clusters[end] === clusters[first]) end++;
  return end;
}

/** Where in the text the cluster of glyphs `first` to `end` starts. */
export function textStart(run: GlyphRun, first: number, end: number): number {
  const leads = run.direction === 'rtl' ? end === run.clusters.length : first === 0;
  return leads ? run.start : run.clusters[first];
}

export function textEnd(run: GlyphRun, first: number, end: number): number {
  if (run.direction === 'rtl') return first === 0 ? run.end : run.clusters[first - 1];
  return end === run.clusters.length ? run.end : run.clusters[end];
}

/** What a cluster copies as. Spaces that hang at the end of a line are left to the line break. */
export function clusterText(run: GlyphRun, first: number, end: number): string {
  const source = run.text.slice(textStart(run, first, end), textEnd(run, first, end));
  const seen = source.replace(UNSEEN, '');
  return seen.trimEnd() || seen.slice(0, 1) || run.text[run.clusters[first]];
}

/** Shows a glyph that stands for no character. */
export function placeSilent(font: PdfFont, run: GlyphRun, index: number, to: Placements): void {
  const axis = runsDown(run) ? 1 : 0;
  const { positions } = run;
  const code = font.code(run.glyphs[index], SILENCE);
  to.silent.push(code, positions[2 * index + axis], positions[2 * index + 1 - axis]);
}

/** Gives each cluster's whole text to its first glyph: enough where glyphs follow characters. */
export function encodeWholeClusters(font: PdfFont, run: GlyphRun, to: Placements): void {
  const { glyphs, positions } = run;
  const axis = runsDown(run) ? 1 : 0;
  for (let first = 0, end = 0; first < glyphs.length; first = end) {
    end = clusterEnd(run, first);
    const start = textStart(run, first, end);
    const code =
      textEnd(run, first, end) === start + 1
        ? font.codeForUnit(glyphs[first], run.text.charCodeAt(start))
        : font.code(glyphs[first], clusterText(run, first, end));
    to.spoken.push(code, positions[2 * first + axis], positions[2 * first + 1 - axis]);
    for (let index = first + 1; index < end; index++) placeSilent(font, run, index, to);
  }
}
