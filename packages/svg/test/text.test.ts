import { StyledText } from '@emquad/styled';
import { launchChromium } from '@emquad/test-support/chromium';
import { edgeDistance } from '@emquad/test-support/pixels';
import { lacks } from '@emquad/test-support/programs';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { rect, rgb, set, svgOf } from './helpers.ts';

describe.skipIf(lacks('chromium'))('in Chromium', () => {
  let browser: Browser;
  let page: Page;
  beforeAll(async () => {
    browser = await launchChromium();
    page = await browser.newPage();
  });
  afterAll(() => browser.close());

  const show = (layout, direction = 'ltr') =>
    page.setContent(
      `<body dir="${direction}"><div style="position:absolute;left:0;top:0">` +
        svgOf((surface) => layout.draw(surface, 10, 20)),
    );

  /** The box, in the layout, of the word at which the browser's search for `word` stops. */
  async function find(word) {
    const box = await page.evaluate((sought) => {
      if (!window.find(sought)) return undefined;
      // A range's own box leaves out the stretching that its highlight has.
      return getSelection().anchorNode.parentElement.getBoundingClientRect().toJSON();
    }, word);
    if (!box) return undefined;
    const [x, y, width, height] = [box.x, box.y, box.width, box.height].map((px) => px * 0.75);
    return { x: x - 10, y: y - 20, width, height };
  }

  const MIXED = 'one אחת שתיים 708 שלוש two مرحبا بالعالم';

  test.each([
    ['wrapped lines', 'The office waffle is wrapped over lines', {}],
    ['both directions', MIXED, {}],
    ['a right-to-left paragraph', MIXED, { direction: 'rtl' }],
    ['reordered glyphs', 'स्थिति किताब 漢字', {}],
    ['a hyphenated word', 'a silver plated tea\u00adspoonful', { width: 125 }],
    ['columns', '縦書きの Latin 文章です', { writingMode: 'vertical-rl', height: 90 }],
  ])('copying %s gives the source', async (_, text, options) => {
    await show(set(text, { width: 110, ...options }));
    const copied = await page.evaluate(() => {
      getSelection().selectAllChildren(document.body);
      return getSelection().toString();
    });
    expect(copied.trim()).toBe(text);
  });

  test.each([
    ['justified', 'Some justified words fill the lines', { align: 'justify' }],
    ['שתיים', MIXED, {}],
    ['אחת', MIXED, { direction: 'rtl' }],
    ['708', MIXED, { direction: 'rtl' }],
    ['two', MIXED, { direction: 'rtl' }],
    ['بالعالم', MIXED, {}],
    ['Latin', '縦書きの Latin 文章です', { writingMode: 'vertical-rl', height: 120 }],
    ['縦書', '縦書 Latin', { writingMode: 'vertical-rl' }],
  ])('a search for %s lands on its glyphs', async (word, text, options) => {
    const layout = set(text, { width: 130, ...options });
    const [expected] = layout.rangeRects(text.indexOf(word), text.indexOf(word) + word.length);
    for (const direction of ['ltr', 'rtl']) {
      await show(layout, direction);
      const found = await find(word);
      const along = options.writingMode ? { x: 0, width: 0 } : { y: 0, height: 0 };
      expect(edgeDistance(found && { ...found, ...along }, { ...expected, ...along })).toBeLessThan(
        1.5,
      );
      expect(edgeDistance(found, expected)).toBeLessThan(9);
    }
  });

  test('a search crosses styles and lines', async () => {
    const text = new StyledText()
      .append('an un')
      .append('usual', { fill: 'red' })
      .append(' phrase');
    const layout = set(text, { width: 80 });
    expect(layout.lines).toHaveLength(2);
    await show(layout);
    expect(await find('unusual phrase')).toBeDefined();
    expect(await find('usual words')).toBeUndefined();
  });

  test.each([
    ['alpha beta gamma delta', /^alpha beta ?…$/],
    ['אחת שתיים שלוש ארבע', /^אחת שתיים ?…$/],
  ])('%s, trimmed, reads as it is shown', async (text, expected) => {
    await show(set(text, { width: 90, maxLines: 1, trim: 'word' }));
    expect(await page.locator('text').textContent()).toMatch(expected);
  });

  test('a screen reader gets the text and the links, and no glyphs', async () => {
    await show(
      set(new StyledText().append('Read ').append('this', { link: 'https://a.example/' })),
    );
    const session = await page.context().newCDPSession(page);
    const { nodes } = await session.send('Accessibility.getFullAXTree');
    const named = (role) =>
      nodes.filter((node) => node.role?.value === role).map((node) => node.name.value);
    expect(named('StaticText').join('')).toBe('Read this');
    expect(named('link')).toEqual(['https://a.example/']);
    expect(named('graphics-symbol').length).toBeLessThanOrEqual(1);
  });

  test('any text and URL stay text, read as XML or as HTML', async () => {
    const url = 'https://a.example/?a=1&b="><i>\0x';
    const svg = svgOf((surface) => {
      const text = 'a<b> &amp; "]]>" a\0\x01\ud800x\uffff 𝒳';
      surface.drawGlyphs({ ...set('a').runs[0], text, end: text.length }, 0, 0);
      surface.link({ x: 0, y: 0, width: 9, height: 9 }, url);
    });
    for (const type of ['image/svg+xml', 'text/html']) {
      const read = await page.evaluate(
        ([markup, as]) => {
          const parsed = new DOMParser().parseFromString(markup, as);
          const href = parsed.querySelector('a').getAttribute('href');
          return [parsed.documentElement.textContent, href];
        },
        [svg, type],
      );
      expect(read).toEqual(['a<b> &amp; "]]>" a���x� 𝒳', url.replace('\0', '�')]);
    }
  });

  test('a link follows the transform, and is not covered by what is drawn later', async () => {
    const svg = svgOf((surface) => {
      surface.transform([2, 0, 0, 2, 30, 0]);
      surface.link({ x: 0, y: 0, width: 15, height: 15 }, '#target');
      surface.fillPath(rect(0, 0, 50, 50), rgb(1, 1, 0));
      set('over').draw(surface);
    });
    await page.setContent(`<body style="margin:0">${svg}`);
    const links = await page.evaluate(() =>
      [38, 42, 78, 82].map((x) => document.elementFromPoint(x, 20).closest('a')?.href.baseVal),
    );
    expect(links).toEqual([undefined, '#target', '#target', undefined]);
  });
});
