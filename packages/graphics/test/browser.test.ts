import { bundleForBrowser } from '@emquad/test-support/bundle';
import { launchChromium } from '@emquad/test-support/chromium';
import { lacks } from '@emquad/test-support/programs';
import { expect, test } from 'vitest';
import { JPEGS } from './jpeg-files.ts';
import { pngOf } from './png-files.ts';

test.skipIf(lacks('chromium'))('it bundles for a browser, and decodes images there', async () => {
  const content = await bundleForBrowser(new URL('../src/index.ts', import.meta.url), 'emquad');
  const files = [pngOf({ width: 1, height: 1 }, [0, 9]), JPEGS.grey].map((file) => [...file]);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content });
    const firstPixel = async (file) => (await emquad.loadImage(Uint8Array.from(file))).pixels()[0];
    expect(await page.evaluate(firstPixel, files[0])).toBe(9);
    expect(await page.evaluate(firstPixel, files[1])).toBe(88);
  } finally {
    await browser.close();
  }
});
