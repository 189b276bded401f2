import { FontCollection } from '@emquad/fonts';
import { addFontFile } from '@emquad/fonts/node';
import { layoutText } from '@emquad/layout';
import { PdfDocument } from '@emquad/pdf';
import { twemoji } from '@emquad/test-support/color-fonts';
import { fontBytes, fontPath } from '@emquad/test-support/font-files';
import { expect, test } from 'vitest';
import { currentEngine } from '../src/harfbuzz/engine.ts';
import { faceOf, reference, shape, sourceSans } from './helpers.ts';

test('faces are in the order of the calls, not of their finishing', async () => {
  const fonts = new FontCollection();
  const results = await Promise.allSettled([
    fonts.add(sourceSans('WOFF2/TTF/SourceSans3-Bold.ttf.woff2')),
    fonts.add(Buffer.from('no font')),
    addFontFile(fonts, fontPath('Arimo')),
    fonts.add(fontBytes('Tinos')),
  ]);
  expect(results.filter(({ status }) => status === 'rejected')).toEqual([results[1]]);
  expect(fonts.list().map(({ family }) => family)).toEqual(['Source Sans 3', 'Arimo', 'Tinos']);
});

test('a document is the same however many fonts others ask for meanwhile', async () => {
  const build = async (others: number) => {
    const fonts = new FontCollection();
    const [{ family }] = await fonts.add(sourceSans('VF/SourceSans3VF-Upright.ttf'));
    const pdf = await PdfDocument.create();
    const page = pdf.addPage({ width: 100, height: 100 });
    for (const text of ['one', 'two']) {
      layoutText(text, { font: fonts.font(family, { weight: 850 }), size: 12 }).draw(page, 0, 0);
      for (let other = 0; other < others; other++) fonts.font(family, { weight: 300 + other });
    }
    return pdf.save();
  };
  expect(await build(400)).toEqual(await build(0));
});

test('a colour glyph stays one object however many others are drawn', async () => {
  const face = await faceOf(twemoji());
  const lemon = face.glyphFor(0x1f34b);
  const picture = face.colorGlyph(lemon);
  for (let glyph = 0; glyph < 1000; glyph++) face.colorGlyph(glyph);
  expect(picture).toBeDefined();
  expect(face.colorGlyph(lemon)).toBe(picture);
});

test('a buffer that was handed to a worker is refused as empty', async () => {
  const bytes = new Uint8Array(fontBytes('Tinos'));
  structuredClone(bytes, { transfer: [bytes.buffer] });
  for (const data of [bytes, bytes.buffer]) {
    await expect(new FontCollection().add(data)).rejects.toMatchObject({ code: 'invalid-font' });
  }
});

test('HarfBuzz is not left holding every language that it has met', async () => {
  const face = await faceOf(fontBytes('Tinos'));
  const earlier = face.shaper({ script: 'Latn', direction: 'ltr' });
  const before = earlier.shape('WAVY', 0, 4);
  const { generation } = currentEngine();
  for (let count = 0; count < 1100; count++) shape(face, 'a', { language: `en-x-${count}` });
  expect(currentEngine().generation).toBe(generation + 1);
  expect(earlier.shape('WAVY', 0, 4)).toEqual(before);
  expect(shape(face, 'WAVY office')).toEqual(reference(fontBytes('Tinos'), 'WAVY office'));
});
