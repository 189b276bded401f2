import fs from 'node:fs';
import { basename } from 'node:path';
import { FontCollection } from '@emquad/fonts';
import { addStockFonts } from '@emquad/stock-fonts';
import { fontBytes } from '@emquad/test-support/font-files';
import { expect, onTestFinished, test, vi } from 'vitest';

async function stocked(): Promise<FontCollection> {
  const fonts = new FontCollection();
  await addStockFonts(fonts);
  return fonts;
}

test('twelve faces are listed once, under the names and styles in their files', async () => {
  const fonts = await stocked();
  await addStockFonts(fonts);
  expect(fonts.list()).toHaveLength(12);
  for (const { family, fullName, postScriptName, weight, italic } of fonts.list()) {
    const described = { family, fullName, postScriptName, weight, italic };
    expect(fonts.font(fullName).typeface).toMatchObject(described);
  }
});

test.each([
  ['Arial', 'Arimo Regular'],
  ['arial bold italic', 'Arimo Bold Italic'],
  ['Times New Roman Bold', 'Tinos Bold'],
  ['TimesNewRomanPS-ItalicMT', 'Tinos Italic'],
  ['Courier New', 'Cousine Regular'],
  ['sans-serif', 'Arimo Regular'],
  ['serif', 'Tinos Regular'],
  ['monospace', 'Cousine Regular'],
  ['system-ui', 'Arimo Regular'],
  ['ui-monospace', 'Cousine Regular'],
  ['cursive', 'Tinos Regular'],
])('"%s" is %s', async (name, fullName) => {
  expect((await stocked()).font(name).typeface.fullName).toBe(fullName);
});

test('a file is read only when its face is used', async () => {
  const reads = vi.spyOn(fs, 'readFileSync');
  onTestFinished(() => reads.mockRestore());
  const fonts = await stocked();
  fonts.list();
  fonts.font('Tinos', { weight: 700 });
  const files = reads.mock.calls.map(([path]) => basename(String(path)));
  expect(files.filter((file) => file.endsWith('.ttf'))).toEqual(['Tinos_700Bold.ttf']);
});

test('a font that was added wins over the stock font of its name', async () => {
  const fonts = new FontCollection();
  const [face] = await fonts.add(fontBytes('Arimo'));
  await addStockFonts(fonts);
  expect(fonts.font('Arimo').typeface).toBe(face);
});
