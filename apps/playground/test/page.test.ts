import { fontBytes } from '@emquad/test-support/font-files';
import { pdfjs, qpdfCheck } from '@emquad/test-support/pdf-readers';
import { difference, edgeDistance, inkBox } from '@emquad/test-support/pixels';
import { lacks } from '@emquad/test-support/programs';
import { decodeImage, resvg } from '@emquad/test-support/svg-readers';
import { udhrParagraphs } from '@emquad/test-support/udhr';
import { describe, expect, test } from 'vitest';
import { runInNode, useSite } from './site.ts';

/** Cousine's glyphs are all 1229 of 2048 units wide, so at this size they are 12.29 points. */
const ADVANCE = 12.29;
const GRID = {
  family: 'Cousine',
  size: 20.48,
  text: 'aaaa bbbb cccc dddd',
  align: 'start',
  lineBreaking: 'greedy',
  hyphenate: false,
  textIndent: '',
  width: 120,
};

const notoIn = (requests) => requests.flatMap((url) => /\/(noto[a-z]*)[-_]/i.exec(url)?.[1] ?? []);

function drop(page, name, bytes) {
  return page.evaluate(
    ([name, base64]) => {
      const dataTransfer = new DataTransfer();
      const bytes = Uint8Array.from(atob(base64), (it) => it.charCodeAt(0));
      dataTransfer.items.add(new File([bytes], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    },
    [name, Buffer.from(bytes).toString('base64')],
  );
}

describe.skipIf(lacks('chromium'))('the static build', () => {
  const open = useSite('static');

  async function expectCodeToReproduce({ copyCode, download }, files?) {
    const read = await runInNode(await copyCode(), files);
    expect(read('emquad.svg').toString()).toBe((await download('svg')).toString());
    expect(read('emquad.pdf').equals(await download('pdf'))).toBe(true);
    const png = await decodeImage(await download('png'));
    expect(inkBox(png)).toBeDefined();
    expect(difference(png, await decodeImage(read('emquad.png')))).toBeLessThan(0.2);
  }

  test('the copied code writes the same files as the buttons', async () => {
    const site = await open();
    await expectCodeToReproduce(site);
    await site.set({ sample: 'A fitted headline', width: 150, height: 90 });
    await expectCodeToReproduce(site);
    await site.set({ sample: 'Styled text', width: 150, height: 150 });
    await site.set({ text: `<b>नमस्ते</b> <i>مرحبا</i> it's \\ \u200F\`\${x}\`\n"é"\u2028` });
    await expectCodeToReproduce(site);
  });

  test('a dropped font is used, also by the copied code', async () => {
    const site = await open();
    const bytes = fontBytes('Inter');
    await site.set({ width: 150, height: 90 });
    await drop(site.page, "Ann's font.ttf", bytes);
    await expect.poll(() => site.page.innerText('#measures')).toMatch(/· Inter$/);
    await expectCodeToReproduce(site, { "Ann's font.ttf": bytes });
  });

  test.skipIf(lacks('qpdf'))('independent readers see one picture in all downloads', async () => {
    const { page, set, download, requests } = await open();
    await set({ text: 'Estación Central', size: 32, width: 288, height: 108 });
    const png = await decodeImage(await download('png'));
    expect([png.width, png.height]).toEqual([960, 480]);
    const svg = (await download('svg')).toString();
    expect(difference(png, await resvg(svg, 960))).toBeLessThan(0.2);
    const shown = await page.$eval('#picture', (canvas) => canvas.toDataURL().split(',')[1]);
    const onScreen = await decodeImage(Buffer.from(shown, 'base64'));
    expect(difference(onScreen, await resvg(svg, 480))).toBeLessThan(0.2);

    expect(requests.join()).not.toContain('pdf-lib');
    const pdf = await download('pdf');
    expect(requests.join()).toContain('pdf-lib');
    qpdfCheck(pdf);
    expect((await pdfjs.text(pdf)).trim()).toBe('Estación Central');
    const rendered = await pdfjs.render(pdf, { dpi: 192 });
    expect(edgeDistance(inkBox(rendered), inkBox(png))).toBeLessThanOrEqual(1);
  });

  test('a font is fetched only for text that needs it, and what none has is named', async () => {
    const { page, set, requests } = await open();
    expect(notoIn(requests)).toEqual([]);
    await set({ text: 'বাংলা। ᚠ' });
    expect(notoIn(requests)).toEqual(['NotoSansBengali']);
    expect(await page.innerText('#missing')).toMatch(/^No font has .ᚠ. U\+16A0\./);

    await set({ text: '骨', language: '' });
    expect(await page.innerText('#measures')).toMatch(/· Noto Sans SC$/);
    await set({ text: '骨です' });
    expect(await page.innerText('#measures')).toMatch(/· Noto Sans JP$/);
    await set({ language: 'zh-Hans' });
    expect(await page.innerText('#measures')).toMatch(/· Noto Sans SC$/);
  });

  test('no character is missing in the major scripts', async () => {
    const { page, set } = await open();
    const languages = `vie rus ell_polytonic arb urd heb hin ben pan guj tam tel kan mal sin tha lao
      khm mya bod hye kat amh div cmn_hans cmn_hant jpn kor`.split(/\s+/);
    const text = [...languages.map((code) => udhrParagraphs(code)[5]), 'ଓଡ଼ିଆ 😀 ∮ ⠓ Ꟁ'].join('\n');
    await set({ size: 4, height: 900, text });
    expect(await page.innerText('#measures')).toMatch(/pt · \d\d fonts$/);
    expect(await page.textContent('#missing')).toBe('');
  });

  test('the corner reflows the text during a drag, and by keyboard', async () => {
    const { page, set, shapes, settled } = await open();
    await set({ ...GRID, lines: true, height: 200 });
    const lengths = async () => {
      await settled();
      return (await shapes('lines')).map(({ width }) => Math.round(width / ADVANCE));
    };
    expect(await lengths()).toEqual([9, 9]);

    const corner = page.getByRole('button', { name: 'Corner of the box' });
    const before = await corner.boundingBox();
    await page.mouse.move(before.x + 12, before.y + 12);
    await page.mouse.down();
    await page.mouse.move(before.x + 12 + 80, before.y + 12 - 40, { steps: 3 });
    expect(await lengths()).toEqual([14, 4]);
    expect(await shapes('box')).toEqual([{ x: 0, y: 0, width: 180, height: 170 }]);
    expect((await corner.boundingBox()).x).toBeCloseTo(before.x + 80, 0);
    await page.mouse.up();

    for (const key of ['Shift+ArrowLeft', 'ArrowDown']) await corner.press(key);
    expect(await lengths()).toEqual([9, 9]);
    expect(await shapes('box')).toEqual([{ x: 0, y: 0, width: 170, height: 171 }]);
  });

  test('overlays lie on the text, and a range is selected in three ways', async () => {
    const { page, set, shapes } = await open();
    await set({ ...GRID, text: 'HHHH HHHH HHHH', lineHeight: 2, baselines: true, ink: true });
    const [first, second] = await shapes('baselines');
    expect(second.y1 - first.y1).toBeCloseTo(2 * GRID.size);
    const [ink] = await shapes('ink');
    expect(ink.y + ink.height).toBeCloseTo(second.y1);

    await page.uncheck('[name=baselines]');
    expect(await shapes('baselines')).toEqual([]);
    await page.uncheck('[name=ink]');
    const photo = await decodeImage(await page.locator('#sheet').screenshot());
    const [x, y, width, height] = [36 + ink.x, 36 + ink.y, ink.width, ink.height].map(
      (points) => (points * 96) / 72,
    );
    const seen = inkBox(photo, { x: 0, y: 0, width: 300, height: 300 });
    expect(edgeDistance(seen, { x, y, width, height })).toBeLessThan(1.5);

    const selected = async () =>
      (await shapes('range')).map(({ x, width }) =>
        [x, x + width].map((edge) => Math.round(edge / ADVANCE)),
      );
    await set({ 'range-start': 6, 'range-end': 9999 });
    expect((await selected()).map(([start]) => start)).toEqual([6, 0]);
    for (const key of ['Control+Home', 'ArrowRight', 'Shift+ArrowRight', 'Shift+ArrowRight']) {
      await page.press('#text', key);
    }
    await expect.poll(selected).toEqual([[1, 3]]);
    const box = await page.locator('#overlay .box').boundingBox();
    await page.mouse.move(box.x + (2 * ADVANCE * 96) / 72, box.y + 20);
    await page.mouse.down();
    await page.mouse.move(box.x + (7 * ADVANCE * 96) / 72, box.y + 20);
    await page.mouse.up();
    expect(await selected()).toEqual([[2, 7]]);
  });

  test('a bad value or font shows its message, and the page goes on', async () => {
    const { page, set } = await open();
    const alert = () => page.getByRole('alert').innerText();
    const measures = await page.innerText('#measures');
    const faults = [
      [{ size: -3 }, { size: 16 }, /size.*-3/],
      [{ width: '' }, { width: 400 }, /width/],
      [{ features: 'toolong' }, { features: '' }, /toolong/],
    ];
    for (const [bad, good, message] of faults) {
      await set(bad);
      expect(await alert()).toMatch(message);
      expect(await page.isDisabled('#pdf')).toBe(true);
      await set(good);
      expect([await alert(), await page.innerText('#measures')]).toEqual(['', measures]);
    }
    await set({ markup: true, text: '<img src=x>' });
    expect(await alert()).toContain('Bad markup at line 1');

    await set({ text: 'Hello' });
    await page.setInputFiles('#font-file', [
      { name: 'letter.ttf', mimeType: 'font/ttf', buffer: Buffer.from('Dear Sir or Madam') },
      { name: 'inter.ttf', mimeType: 'font/ttf', buffer: fontBytes('Inter') },
    ]);
    await expect.poll(() => page.innerText('#measures')).toMatch(/· Inter$/);
    expect(await alert()).toMatch(/^letter\.ttf: .*font/);

    await page.route('**/NotoSansThai*', (route) => route.fulfill({ status: 503 }));
    await set({ text: 'ไทย' });
    expect(await alert()).toMatch(/Noto Sans Thai.*503/);
    await page.unrouteAll();
    await set({ text: 'ภาษาไทย' });
    expect(await alert()).toBe('');
    expect(await page.innerText('#measures')).toMatch(/Noto Sans Thai$/);
  });

  test('every control has a label and is reached by Tab', async () => {
    const { page } = await open();
    await page.click('summary');
    const controls = page.locator('input, select, textarea, button, summary');
    const count = await controls.count();
    const session = await page.context().newCDPSession(page);
    const { nodes } = await session.send('Accessibility.getFullAXTree');
    const roles = /^(button|checkbox|combobox|textbox|spinbutton|slider|ColorWell|Disclosure.*)$/;
    const named = nodes.filter(({ role, name }) => roles.test(role?.value) && name?.value.trim());
    expect(named.length).toBe(count);

    await controls.evaluateAll((all) => {
      for (const it of all) it.addEventListener('focus', () => it.classList.add('reached'));
    });
    for (let step = 0; step < count + 4; step++) await page.keyboard.press('Tab');
    expect(await page.locator('.reached').count()).toBe(count);
  });
});
