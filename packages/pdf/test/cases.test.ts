import { readFileSync } from 'node:fs';
import { FontCollection } from '@emquad/fonts';
import { layoutText } from '@emquad/layout';
import { fontBytes, packageFile } from '@emquad/test-support/font-files';
import { qpdfCheck } from '@emquad/test-support/pdf-readers';
import { difference, inkBox } from '@emquad/test-support/pixels';
import { expect, test } from 'vitest';
import { loadFont, noQpdf, readers, toBitmap, toPdf } from './helpers.ts';

const SIZE = { width: 200, height: 50 };
const BARCODE = '@fontsource/libre-barcode-128/files/libre-barcode-128-latin-400-normal.woff';
const NO_SUBSETTING = 0x100;

/** The font with licence bits that make us embed all of it. */
function unsubsettable(family) {
  const file = Buffer.from(fontBytes(family));
  const table = file.readUInt32BE(file.indexOf('OS/2') + 8);
  file.writeUInt16BE(NO_SUBSETTING, table + 8);
  return file;
}

test.each([
  ['a large TrueType CJK font', '春夏秋冬東西南北', () => fontBytes('Noto Sans SC')],
  ['a barcode font', '12345', () => readFileSync(packageFile(BARCODE))],
  ['Bebas Neue, embedded whole', '12345', () => unsubsettable('Bebas Neue')],
  ['ligatures, embedded whole', 'waffle office', () => unsubsettable('Noto Sans')],
])('%s shows in PDF as on a bitmap', async (_, text, bytes) => {
  const layout = layoutText(text, { font: await loadFont(bytes()), size: 22 });
  const draw = (surface) => layout.draw(surface, 5, 5);
  const [pdf, bitmap] = [await toPdf(SIZE, draw), toBitmap(SIZE, 288, draw)];
  expect(layout.missing).toEqual([]);
  expect(inkBox(bitmap)).toBeDefined();
  for (const reader of readers) {
    expect(difference(await reader.render(pdf, { dpi: 288 }), bitmap, 8), reader.name).toBeLessThan(
      0.25,
    );
    expect((await reader.text(pdf)).trim(), reader.name).toBe(text);
  }
  if (!noQpdf) qpdfCheck(pdf);
});

test('CR LF and CR end lines in Helvetica, and print nothing', async () => {
  const font = new FontCollection().font('Helvetica');
  const pdf = await toPdf(SIZE, (page) => layoutText('up\r\ndown\rout', { font }).draw(page));
  for (const reader of readers) expect((await reader.text(pdf)).trim()).toBe('up\ndown\nout');
});
