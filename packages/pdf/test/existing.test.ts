import { createRequire } from 'node:module';
import { Path } from '@emquad/core';
import { toColor } from '@emquad/core/internal';
import { layoutText } from '@emquad/layout';
import { PdfDocument } from '@emquad/pdf';
import { packageFile } from '@emquad/test-support/font-files';
import { pdfium, pdfjs, qpdfCheck, withPdfjs } from '@emquad/test-support/pdf-readers';
import { difference, pixelAt } from '@emquad/test-support/pixels';
import { PDFDocument } from 'pdf-lib';
import { describe, expect, test } from 'vitest';
import { type Draw, googleFont, noQpdf, readers, toBitmap, toPdf, words } from './helpers.ts';

const cantoo = createRequire(import.meta.url)(packageFile('@cantoo/pdf-lib'));
const font = await googleFont('Noto Sans');
const stamp: Draw = (surface) => {
  layoutText('COPY', { font, size: 20 }).draw(surface, 4, 2);
  const stops = ['red', 'blue'].map((name, offset) => ({ offset, color: toColor('stop', name) }));
  surface.fillPath(new Path().rect(5, 35, 50, 10), {
    type: 'linear-gradient',
    from: { x: 5, y: 0 },
    to: { x: 55, y: 0 },
    stops,
    extend: 'pad',
    matrix: [1, 0, 0, 1, 0, 0],
  });
};

/** A one-page file with the given page entries and content streams. */
async function fileWith(entries: object, ...streams: string[]): Promise<Uint8Array> {
  const document = await PDFDocument.create();
  const { context } = document;
  const Contents = streams.map((stream) => context.register(context.flateStream(stream)));
  const { node } = document.addPage([160, 100]);
  for (const [key, value] of Object.entries({ Contents, ...entries })) {
    node.set(context.obj(key), context.obj(value));
  }
  return document.save();
}

async function expectUprightStamp(file: Uint8Array, width: number, height: number) {
  const pdf = await PdfDocument.load(file);
  const page = pdf.getPage(0);
  expect([page.width, page.height]).toEqual([width, height]);
  stamp(page);
  const bytes = await pdf.save();
  for (const reader of readers) {
    const pixels = await reader.render(bytes, { dpi: 144 });
    expect(difference(pixels, toBitmap(page, 144, stamp), 8), reader.name).toBeLessThan(0.2);
  }
}

test.each([0, 90, 180, 270, -90, 450])(
  'a stamp is upright at the top left of an offset, cropped page turned by %i',
  async (Rotate) => {
    const boxes = { MediaBox: [-50, 20, 300, 300], CropBox: [130, 110, 10, 0] };
    const [width, height] = Rotate % 180 === 0 ? [120, 90] : [90, 120];
    await expectUprightStamp(await fileWith({ ...boxes, Rotate }), width, height);
  },
);

test('a page with a user unit is measured in points', async () => {
  const pdf = await PdfDocument.load(await fileWith({ UserUnit: 2 }));
  const page = pdf.getPage(0);
  stamp(page);
  expect([page.width, page.height]).toEqual([320, 200]);
  const pixels = await pdfjs.render(await pdf.save(), { dpi: 144 });
  expect(difference(pixels, toBitmap(page, 144, stamp), 8)).toBeLessThan(0.2);
});

test.each([
  ['a transform, clip and text state', '2 0 0 2 9 9 cm 0 0 1 1 re W n 9 Tc 50 Tz 9 Ts'],
  ['saves left open', '2 0 0 2 9 9 cm q 1 0 0 1 30 0 cm', 'q q 0 0 1 1 re W n % Q'],
  ['too many restores', 'Q Q 2 0 0 2 9 9 cm'],
  ['operators quoted in strings', '2 0 0 2 9 9 cm q /Q <</A (Q \\) (Q) Q)>> DP'],
  ['an inline image', '.5 0 0 .5 -9 -9 cm q BI /W 3 /H 1 /BPC 8 /CS /G ID (Q  EI 1 g 1 G q'],
  ['an open text object', '2 0 0 2 9 9 cm BT 9 Tc'],
])('a page that leaves behind %s does not affect the stamp', async (_, ...streams) => {
  await expectUprightStamp(await fileWith({}, ...streams), 160, 100);
});

describe.each([
  ['pdf-lib', PDFDocument],
  ['@cantoo/pdf-lib', cantoo.PDFDocument as typeof PDFDocument],
])('a document from %s', (_, Document) => {
  async function withForm(): Promise<PDFDocument> {
    const document = await Document.create();
    const page = document.addPage([200, 100]);
    page.drawText('theirs', { x: 10, y: 40, size: 12 });
    const field = document.getForm().createTextField('name');
    field.setText('Ada');
    field.addToPage(page, { x: 100, y: 10, width: 80, height: 20 });
    return Document.load(await document.save());
  }

  test('saves our drawing by its own save, again and again, with its form intact', async () => {
    const document = await withForm();
    const page = (await PdfDocument.from(document)).getPage(0);
    layoutText('first', { font, link: 'https://example.com/' }).draw(page, 10, 5);
    expect(words(await pdfjs.text(await document.save()))).toEqual(['theirs', 'first']);

    layoutText('żółw', { font }).draw(page, 10, 25);
    document.getPage(0).drawText('last', { x: 10, y: 10, size: 12 });
    const bytes = await document.save();
    expect(words(await pdfjs.text(bytes))).toEqual(['theirs', 'first', 'żółw', 'last']);
    expect((await Document.load(bytes)).getForm().getTextField('name').getText()).toBe('Ada');
    const found = await withPdfjs(bytes, async (file) => (await file.getPage(1)).getAnnotations());
    expect(found.map((item) => item.url ?? item.fieldValue).sort()).toEqual([
      'Ada',
      'https://example.com/',
    ]);
    if (!noQpdf) qpdfCheck(bytes);
  });

  test('can insert and remove pages among many of ours', async () => {
    const document = await Document.create();
    const pdf = await PdfDocument.from(document);
    const names = Array.from({ length: 70 }, (_, index) => `p${index}`);
    for (const name of names) {
      const page = pdf.addPage({ width: 100, height: 60 });
      layoutText(name, { font }).draw(page, 4, 2);
      if (name === 'p9' || name === 'p50') page.bookmark(name);
    }
    document.insertPage(40, [100, 60]).drawText('theirs', { x: 10, y: 10, size: 12 });
    document.getPages();
    document.removePage(9);
    layoutText('ours', { font }).draw(pdf.getPage(9), 4, 30);
    const bytes = await document.save();
    expect(words(await pdfium.text(bytes))).toEqual(
      [names.slice(0, 9), 'p10', 'ours', names.slice(11, 40), 'theirs', names.slice(40)].flat(),
    );
    const outline = await withPdfjs(bytes, (file) => file.getOutline());
    expect(outline.map((item) => item.title)).toEqual(['p50']);
  });

  test('takes our drawing along when a page is embedded after a flush', async () => {
    const source = await Document.create();
    stamp((await PdfDocument.from(source)).addPage({ width: 100, height: 60 }));
    await source.flush();
    const target = await Document.create();
    target.addPage([100, 60]).drawPage(await target.embedPage(source.getPage(0)));
    expect(words(await pdfium.text(await target.save()))).toEqual(['COPY']);
  });

  test('takes our drawing along when its pages are copied', async () => {
    const source = await Document.create();
    stamp((await PdfDocument.from(source)).addPage({ width: 100, height: 60 }));
    const target = await Document.create();
    target.addPage((await target.copyPages(source, [0]))[0]);
    expect(words(await pdfium.text(await target.save()))).toEqual(['COPY']);
  });
});

test('a file that we wrote can be drawn on again, in another font', async () => {
  const pdf = await PdfDocument.load(await toPdf({ width: 100, height: 90 }, stamp));
  const serif = await googleFont('Tinos');
  layoutText('again', { font: serif }).draw(pdf.getPage(0), 4, 60);
  expect(words(await pdfjs.text(await pdf.save()))).toEqual(['COPY', 'again']);
});

test('pages that share their content are drawn on apart', async () => {
  const document = await PDFDocument.create();
  const { context } = document;
  const square = context.register(context.stream('0 1 0 rg 80 0 20 20 re f'));
  const shared = context.register(context.obj([square]));
  for (const _ of [0, 1]) document.addPage([100, 60]).node.set(context.obj('Contents'), shared);
  stamp((await PdfDocument.from(document)).getPage(1));
  const bytes = await document.save();
  expect(words(await pdfjs.text(bytes))).toEqual(['COPY']);
  expect(pixelAt(await pdfium.render(bytes, { page: 1 }), 90, 50)).toEqual([0, 255, 0, 255]);
});

test('bytes that the caller reuses while they load change nothing', async () => {
  const bytes = await toPdf({ width: 100, height: 60 }, stamp);
  const loading = PdfDocument.load(bytes);
  bytes.fill(0);
  expect(words(await pdfjs.text(await (await loading).save()))).toEqual(['COPY']);
});

test.each([true, false])('an encrypted file is refused (object streams: %s)', async (streams) => {
  const document = await cantoo.PDFDocument.create();
  document.addPage();
  document.encrypt({ userPassword: 'open', ownerPassword: 'sesame' });
  const bytes = await document.save({ useObjectStreams: streams });
  await expect(PdfDocument.load(bytes)).rejects.toMatchObject({ code: 'encrypted-pdf' });
});

test('a damaged file, or no PDF at all, is refused', async () => {
  const whole = await toPdf({ width: 100, height: 60 }, stamp);
  const cuts = [0, 20, whole.length >> 1].map((length) => whole.subarray(0, length));
  for (const bytes of [...cuts, Buffer.from('<html>Not found</html>')]) {
    await expect(PdfDocument.load(bytes)).rejects.toMatchObject({ code: 'invalid-pdf' });
  }
  await expect(PdfDocument.load('in.pdf' as never)).rejects.toThrow(/bytes.*"in.pdf"/);
  await expect(PdfDocument.from(whole as never)).rejects.toThrow(/use load/);
});
