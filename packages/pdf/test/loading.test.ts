import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { Path } from '@emquad/core';
import { PdfDocument } from '@emquad/pdf';
import { pdfium, withPdfjs } from '@emquad/test-support/pdf-readers';
import { pixelAt } from '@emquad/test-support/pixels';
import { expect, onTestFinished, test } from 'vitest';
import { noQpdf } from './helpers.ts';
import { fileOf, pageWith, streamOf } from './pdf-files.ts';

const RED = { type: 'rgb', red: 1, green: 0, blue: 0, alpha: 1 };

async function stamped(file, options?) {
  const pdf = await PdfDocument.load(file, options);
  pdf.getPage(0).fillPath(new Path().rect(0, 0, 5, 5), RED);
  return pdf.save();
}

test('a name with an escape in small letters still leads to its object', async () => {
  const form = streamOf('0 0 50 50 re f', '/Subtype /Form /BBox [0 0 50 50]');
  const file = pageWith(
    '/Resources << /XObject << /a#2fb 5 0 R >> >>',
    streamOf('/a#2fb Do'),
    form,
  );
  expect(pixelAt(await pdfium.render(await stamped(file)), 25, 25)).toEqual([0, 0, 0, 255]);
});

test.skipIf(noQpdf)('a linearized file keeps its metadata', async () => {
  const source = await PdfDocument.create();
  source.addPage({ width: 50, height: 50 });
  source.setMetadata({ title: 'Kept' });
  const folder = mkdtempSync(join(tmpdir(), 'emquad-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'in.pdf'), await source.save());
  const file = execFileSync('qpdf', ['--linearize', join(folder, 'in.pdf'), '-']);
  const { info } = await withPdfjs(await stamped(file), (document) => document.getMetadata());
  expect(info.Title).toBe('Kept');
});

test.each([
  ['cannot be decoded', streamOf('0 0 m', '/Filter /FlateDecode')],
  ['ends inside a string', streamOf('BT (a')],
  ['ends inside an operand', streamOf('BT [(a)')],
  ['ends inside an image', streamOf('BI /W 1 /H 1 /BPC 8 /CS /G ID a')],
])('content that %s would hide a stamp, and is refused', async (fault, content) => {
  await expect(stamped(pageWith('', content))).rejects.toMatchObject({
    code: 'invalid-pdf',
    message: expect.stringContaining(fault),
  });
});

test('an empty stream with a filter is no damage', async () => {
  const bytes = await stamped(pageWith('', streamOf('', '/Filter /FlateDecode')));
  expect(pixelAt(await pdfium.render(bytes), 2, 2)).toEqual([255, 0, 0, 255]);
});

test('an outline that leads to the page tree is replaced', async () => {
  const pdf = await PdfDocument.load(
    fileOf([
      '<< /Type /Catalog /Pages 2 0 R /Outlines 2 0 R >>',
      '<< /Type /Pages /Kids [3 0 R] /Count 1 >>',
      '<< /Type /Page /Parent 2 0 R >>',
    ]),
  );
  pdf.getPage(0).bookmark('New');
  expect((await PdfDocument.load(await pdf.save())).pageCount).toBe(1);
});

test('a page that is its own parent is put back in its place', async () => {
  const file = fileOf([
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Kids [3 0 R] /Count 1 /Parent 2 0 R /MediaBox [0 0 70 50] >>',
    '<< /Type /Page /Parent 3 0 R >>',
  ]);
  expect((await PdfDocument.load(file)).getPage(0).width).toBe(70);
});

test.each([
  ['content', (stream) => pageWith('', stream(''))],
  ['objects', (stream) => pageWith('', streamOf(''), stream('/Type /ObjStm /N 0 /First 0'))],
])("maxInflatedBytes bounds a file's %s", async (_, make) => {
  const file = make((entries) =>
    streamOf(deflateSync(' '.repeat(9000)), `/Filter /FlateDecode ${entries}`),
  );
  await expect(stamped(file, { maxInflatedBytes: 8000 })).rejects.toMatchObject({
    code: 'limit-exceeded',
    message: expect.stringContaining('raise maxInflatedBytes'),
  });
  await stamped(file, { maxInflatedBytes: 10_000 });
});
