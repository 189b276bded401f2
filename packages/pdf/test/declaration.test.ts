import { readFileSync } from 'node:fs';
import type { Font } from '@emquad/core';
import { FontCollection } from '@emquad/fonts';
import { layoutText } from '@emquad/layout';
import { fontBytes } from '@emquad/test-support/font-files';
import { lacks } from '@emquad/test-support/programs';
import { udhrParagraphs } from '@emquad/test-support/udhr';
import { expect, test } from 'vitest';
import { googleFont, readers, toPdf } from './helpers.ts';

const installed = (name: string) => `/usr/share/fonts/truetype/noto/Noto${name}-Regular.ttf`;

/** The share of the words that went in that came out. */
function recall(source: string[], copy: string[]): number {
  const counts = new Map<string, number>();
  for (const word of copy) counts.set(word, (counts.get(word) ?? 0) + 1);
  const take = (word: string) => {
    const count = counts.get(word) ?? 0;
    counts.set(word, count - 1);
    return count > 0;
  };
  return source.filter(take).length / source.length;
}

/** Words as ICU finds them, so that scripts without spaces have them too. */
function segments(text: string): string[] {
  const all = new Intl.Segmenter('en', { granularity: 'word' }).segment(text);
  return [...all].filter((part) => part.isWordLike).map((part) => part.segment);
}

/** Sets the first 15 paragraphs, and checks the share of their words that each reader gives back. */
async function expectShares(code: string, font: Font, least: (reader: string) => number) {
  const text = udhrParagraphs(code).slice(0, 15).join('\n');
  const layout = layoutText(text, { font, size: 11, width: 450 });
  const page = { width: 500, height: layout.height + 50 };
  const pdf = await toPdf(page, (surface) => layout.draw(surface, 25, 25));
  // Line by line, because a line end splits a word of an unspaced script in any reader.
  const source = layout.lines.flatMap(({ start, end }) => segments(text.slice(start, end)));
  let report = `${code}, ${font.typeface.family}:`;
  for (const reader of readers) {
    const copy = await reader.text(pdf);
    const share = recall(source, segments(copy));
    report += ` ${reader.name} ${(100 * share).toFixed(1)}`;
    expect.soft(share, reader.name).toBeGreaterThanOrEqual(least(reader.name));
    expect.soft(copy.includes('\u2060'), reader.name).toBe(false);
  }
  if (process.env.EMQUAD_REPORT) console.log(report);
}

test.each([
  ['vie', 'Noto Sans', 0.99],
  ['hin', 'Noto Sans Devanagari', 0.99],
  ['ben', 'Noto Sans Bengali', 0.99],
  ['tam', 'Noto Sans Tamil', 0.99],
  ['tel', 'Noto Sans Telugu', 0.99],
  ['mal', 'Noto Sans Malayalam', 0.99],
  ['guj', 'Noto Sans Gujarati', 0.99],
  ['tha', 'Noto Sans Thai', 0.99],
  ['khm', 'Noto Sans Khmer', 0.99],
  ['mya', 'Noto Sans Myanmar', 0.99],
  ['cmn_hans', 'Noto Sans SC', 0.99],
  ['jpn', 'Noto Sans JP', 0.99],
  ['arb', 'Noto Sans Arabic', 0.98],
  ['arb', 'Noto Naskh Arabic', 0.98],
  ['pes_1', 'Noto Naskh Arabic', 0.98],
  ['heb', 'Noto Sans Hebrew', 0.98],
  ['urd', 'Noto Nastaliq Urdu', 0.98],
])('the words of the declaration in %s come back from %s', async (code, family, least) => {
  await expectShares(code, await googleFont(family), () => least);
});

// Each row lists the readers that are known to fall short of 99%, with what they reach.
test.skipIf(lacks(installed('SansAdlam'))).each<[string, string, Record<string, number>]>([
  ['pan', 'SansGurmukhi', {}],
  ['kan', 'SansKannada', {}],
  ['sin', 'SansSinhala', {}],
  ['lao', 'SansLao', {}],
  ['bod', 'SerifTibetan', {}],
  ['amh', 'SansEthiopic', {}],
  ['aii', 'SansSyriac', {}],
  ['jav_java', 'SansJavanese', {}],
  ['kkh_lana', 'SansTaiTham', {}],
  ['div', 'SansThaana', { poppler: 0.98, 'pdf.js': 0.93, PDFium: 0.8 }],
  ['fuf_adlm', 'SansAdlam', { PDFium: 0.5 }],
  ['ccp', 'SansChakma', { PDFium: 0.04 }],
])('the words of the declaration in %s come back from Noto %s', async (code, name, short) => {
  const fonts = new FontCollection();
  const [face] = await fonts.add(readFileSync(installed(name)));
  await fonts.add(fontBytes('Noto Sans'));
  await expectShares(code, fonts.font(face), (reader) => short[reader] ?? 0.99);
});
