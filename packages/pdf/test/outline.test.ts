import { PdfDocument } from '@emquad/pdf';
import { qpdfCheck, withPdfjs } from '@emquad/test-support/pdf-readers';
import { degrees, PDFDocument } from 'pdf-lib';
import { expect, test } from 'vitest';
import { noQpdf } from './helpers.ts';

const size = { width: 200, height: 100 };

/** Each bookmark as pdf.js reads it: indented title, page index, x and y. */
function outlineOf(bytes: Uint8Array): Promise<string[]> {
  return withPdfjs(bytes, async (document) => {
    const lines: string[] = [];
    const visit = async (items: Awaited<ReturnType<typeof document.getOutline>>, indent = '') => {
      for (const { title, dest, items: children } of items) {
        const [page, , x, y] = dest ?? [];
        lines.push(`${indent}${title} ${await document.getPageIndex(page)} ${x} ${y}`);
        await visit(children, `${indent}-`);
      }
    };
    await visit(await document.getOutline());
    return lines;
  });
}

test('bookmarks nest by level, in the order of the pages', async () => {
  const pdf = await PdfDocument.create();
  const [first, second] = [pdf.addPage(size), pdf.addPage(size)];
  second.bookmark('Deep (a) \\', { level: 3, y: 10 });
  second.bookmark('章 😀', { level: 2, y: 30 });
  await pdf.save();
  second.bookmark('Two', { y: 60 });
  first.bookmark('One');
  const bytes = await pdf.save();
  if (!noQpdf) qpdfCheck(bytes);
  expect(await outlineOf(bytes)).toEqual([
    'One 0 0 100',
    '-Deep (a) \\ 1 0 90',
    '-章 😀 1 0 70',
    'Two 1 0 40',
  ]);
});

test("bookmarks follow a file's own, and lead to the visible place on a rotated page", async () => {
  const original = await PDFDocument.create();
  original.addPage([200, 100]).setRotation(degrees(90));
  (await PdfDocument.from(original)).getPage(0).bookmark('Old');
  (await PdfDocument.from(original)).getPage(0).bookmark('Older', { level: 2 });
  const pdf = await PdfDocument.load(await original.save());
  pdf.getPage(0).bookmark('New', { y: 30 });
  await pdf.save();
  expect(await outlineOf(await pdf.save())).toEqual(['Old 0 0 0', '-Older 0 0 0', 'New 0 30 0']);
});

test('metadata reaches the reader, and a later call keeps what it leaves out', async () => {
  const pdf = await PdfDocument.create();
  pdf.addPage(size);
  pdf.setMetadata({ title: 'Zażółć (1) 😀', author: 'A', subject: 'S', language: 'pl-PL' });
  pdf.setMetadata({ author: '李', keywords: ['a b', 'c'], creator: 'C', created: new Date(0) });
  pdf.setMetadata({ modified: new Date('2020-02-03T04:05:06Z') });
  expect(() => pdf.setMetadata({ title: 'Lost', language: 'no (tag' })).toThrow(/language.*no \(/);
  const { info } = await withPdfjs(await pdf.save(), (document) => document.getMetadata());
  expect(info).toMatchObject({
    Title: 'Zażółć (1) 😀',
    Author: '李',
    Subject: 'S',
    Keywords: 'a b, c',
    Creator: 'C',
    Language: 'pl-PL',
    CreationDate: 'D:19700101000000Z',
    ModDate: 'D:20200203040506Z',
  });
});

test('bad bookmarks and metadata are named', async () => {
  const pdf = await PdfDocument.create();
  const page = pdf.addPage(size);
  expect(() => page.bookmark('a', { level: 0 })).toThrow(/level.*got 0/);
  expect(() => page.bookmark('a', { y: Number.NaN })).toThrow(/y.*NaN/);
  expect(() => page.bookmark(7 as never)).toThrow(/title.*7/);
  expect(() => pdf.setMetadata({ keywords: 'a' as never })).toThrow(/keywords.*"a"/);
  expect(() => pdf.setMetadata({ created: new Date('?') })).toThrow(/created.*Invalid Date/);
});
