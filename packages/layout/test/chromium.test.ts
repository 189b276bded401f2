import { layoutText } from '@emquad/layout';
import { launchChromium } from '@emquad/test-support/chromium';
import { fontBytes } from '@emquad/test-support/font-files';
import { lacks } from '@emquad/test-support/programs';
import { udhrParagraphs } from '@emquad/test-support/udhr';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { fonts } from './helpers.ts';

const SIZE = 16;
const WIDTHS = [120, 200, 300, 450, 700];
const LANGUAGES = [
  ['eng', 'en', 'Noto Sans'],
  ['deu_1996', 'de', 'Noto Sans'],
  ['rus', 'ru', 'Noto Sans'],
  ['arb', 'ar', 'Noto Sans Arabic'],
  ['hin', 'hi', 'Noto Sans Devanagari'],
  ['tha', 'th', 'Noto Sans Thai'],
  ['jpn', 'ja', 'Noto Sans JP'],
];
const SAME_RULES = `white-space: pre-wrap; overflow-wrap: break-word; line-break: strict;
  text-spacing-trim: space-all; text-autospace: no-autospace; text-rendering: geometricPrecision`;

interface Job {
  readonly paragraphs: string[];
  readonly widths: number[];
  readonly language: string;
  readonly font: string;
  readonly css: string;
}

/** Runs in the page. For each width and paragraph, the offsets at which lines start. */
async function lineStartsInPage({ paragraphs, widths, language, font, css }: Job) {
  document.fonts.clear();
  document.fonts.add(await new FontFace('tested', `url(data:font/ttf;base64,${font})`).load());
  const block = document.body.appendChild(document.createElement('div'));
  Object.assign(block, { lang: language, dir: 'auto' });
  const range = document.createRange();
  const segmenter = new Intl.Segmenter();
  const starts = widths.map((width) =>
    paragraphs.map((text) => {
      block.style.cssText = `${css}; width: ${width}px`;
      block.textContent = text;
      const found: number[] = [];
      let top = -Infinity;
      for (const { index, segment } of segmenter.segment(text)) {
        range.setStart(block.firstChild as Node, index);
        range.setEnd(block.firstChild as Node, index + segment.length);
        const y = [...range.getClientRects()].at(-1)?.y ?? top;
        if (y > top + 20) found.push(index);
        top = Math.max(top, y);
      }
      return found;
    }),
  );
  block.remove();
  return starts;
}

describe.skipIf(lacks('chromium'))('line starts agree with Chromium', () => {
  let browser: Awaited<ReturnType<typeof launchChromium>>;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  test.each(LANGUAGES)('on 99% of lines in %s', async (code, language, family) => {
    const paragraphs = udhrParagraphs(code);
    const page = await browser.newPage();
    const theirs = await page.evaluate(lineStartsInPage, {
      paragraphs,
      widths: WIDTHS,
      language,
      font: Buffer.from(fontBytes(family)).toString('base64'),
      css: `${SAME_RULES}; font: ${SIZE}px/40px tested`,
    });
    await page.close();

    let [lines, agreeing] = [0, 0];
    const differences: string[] = [];
    WIDTHS.forEach((width, row) => {
      paragraphs.forEach((text, column) => {
        const layout = layoutText(text, { font: fonts.font(family), size: SIZE, width, language });
        const ours = layout.lines.map(({ start }) => start);
        const expected = theirs[row][column];
        lines += Math.max(ours.length, expected.length);
        agreeing += expected.filter((start) => ours.includes(start)).length;
        const at = expected.findIndex((start, index) => start !== ours[index]);
        if (at < 1) return;
        const [own, other] = [ours, expected].map((starts) => text.slice(ours[at - 1], starts[at]));
        differences.push(`${width} (${layout.lines[at - 1].width}): "${own}", Chromium "${other}"`);
      });
    });
    const report = [`${code}: ${agreeing} of ${lines} lines`, ...differences].join('\n');
    if (process.env.EMQUAD_REPORT) console.log(report);
    expect(agreeing / lines, report).toBeGreaterThanOrEqual(0.99);
  });
});
