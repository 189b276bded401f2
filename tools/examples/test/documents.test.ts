import { pdfjs, withPdfjs } from '@emquad/test-support/pdf-readers';
import { udhrParagraphs } from '@emquad/test-support/udhr';
import { describe, expect, test } from 'vitest';
import { article } from '../src/documents/article.ts';
import { loadFonts } from '../src/documents/fonts.ts';
import { invoice } from '../src/documents/invoice.ts';
import { priceTags } from '../src/documents/price-tags.ts';
import { receipt } from '../src/documents/receipt.ts';
import { socialCard } from '../src/documents/social-card.ts';
import { stamp } from '../src/documents/stamp.ts';

const fonts = await loadFonts();
const squeeze = (text) => text.replace(/[\s-]/g, '');

/** The text without its spaces and hyphens, the page count, and the width in millimetres. */
async function read(pdf) {
  const text = squeeze(await pdfjs.text(pdf));
  return withPdfjs(pdf, async (document) => {
    const [, , width] = (await document.getPage(1)).view;
    return { text, pages: document.numPages, width: Math.round((width / 72) * 25.4) };
  });
}

describe('example documents', { timeout: 60_000 }, () => {
  test('the invoice adds up on one A4 page', async () => {
    const text = expect.stringMatching(
      /Subtotal8,341\.60.*1,668\.32Totaldue£10,009\.92.*Page1of1$/,
    );
    expect(await read(await invoice(fonts))).toEqual({ text, pages: 1, width: 210 });
  });

  test('the receipt is one piece of 80 mm paper', async () => {
    const text = expect.stringContaining('Total€47.10');
    expect(await read(await receipt(fonts))).toEqual({ text, pages: 1, width: 80 });
  });

  test('the sheet has 21 price tags, with the longest name whole', async () => {
    const { text, pages } = await read(await priceTags(fonts));
    expect([pages, text.match(/perkg/g).length]).toEqual([1, 21]);
    expect(text).toContain('Piquillopeppers,roastedoverbeechwoodandpeeledbyhand');
  });

  test('the article quotes the declaration word for word, on one page', async () => {
    const { text, pages } = await read(await article(fonts));
    const openings = { fra: 'Tous les êtres', rus: 'Все люди рождаются', jpn: 'すべての人間は' };
    for (const [code, opening] of Object.entries(openings)) {
      const quoted = udhrParagraphs(code).find((paragraph) => paragraph.startsWith(opening));
      expect(text).toContain(squeeze(quoted));
    }
    expect(pages).toBe(1);
  });

  test('the social card is a PNG of 1200 by 630 pixels', async () => {
    const png = Buffer.from(await socialCard(fonts));
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
      'PNG',
      1200,
      630,
    ]);
  });

  test('the stamp adds its words to those of the original', async () => {
    const original = await invoice(fonts);
    const [before, after] = [await read(original), await read(await stamp(fonts, original))];
    expect(after.text).toBe(`${before.text}PAID26MARCH2027`);
  });
});
