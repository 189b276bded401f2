import { layoutText } from '@emquad/layout';
import { PdfDocument } from '@emquad/pdf';
import { pdfjs, pdftotext, qpdfCheck, withPdfjs } from '@emquad/test-support/pdf-readers';
import { udhrParagraphs } from '@emquad/test-support/udhr';
import { PDFDocument } from 'pdf-lib';
import { expect, test } from 'vitest';
import { operands } from '../src/content.ts';
import { googleFont, noPoppler, noQpdf, sourceOf, toPdf, words } from './helpers.ts';

const size = { width: 200, height: 100 };
const font = await googleFont('Noto Sans');
const write = (text: string, page: ReturnType<PdfDocument['addPage']>, y = 10) =>
  layoutText(text, { font }).draw(page, 10, y);

test.skipIf(noPoppler || noQpdf)('the declaration in four languages comes back whole', async () => {
  const text = ['eng', 'pol', 'ell_monotonic', 'ukr'].flatMap(udhrParagraphs).join('\n');
  const box = { width: 450, height: 700, align: 'justify' } as const;
  const pdf = await PdfDocument.create();
  const lines: string[] = [];
  for (let layout = layoutText(text, { font, size: 11, ...box }); ; ) {
    layout.draw(pdf.addPage({ width: 595, height: 842 }), 70, 70);
    lines.push(...layout.lines.map(({ start, end }) => text.slice(start, end)));
    if (!layout.rest) break;
    layout = layout.rest.layout(box);
  }
  const bytes = await pdf.save();
  qpdfCheck(bytes);
  expect(lines.join('')).toBe(text);
  expect(words(pdftotext(bytes, '-raw'))).toEqual(words(lines.join('\n')));
});

test('the same drawing gives the same bytes, whatever else uses the font', async () => {
  const make = (text: string) => toPdf(size, (page) => write(text, page));
  const alone = await make('Same again');
  const [, together] = await Promise.all([make('Quite another'), make('Same again')]);
  expect(together).toEqual(alone);
  expect(sourceOf(alone)).not.toMatch(/Date|\/ID\b/);
});

test('pages share one subset, whose tag follows from its glyphs', async () => {
  const names = async (...texts: string[]) => {
    const pdf = await PdfDocument.create();
    for (const text of texts) write(text, pdf.addPage(size));
    return sourceOf(await pdf.save()).match(/(?<=\/FontName \/)\S+/g);
  };
  expect(await names('one', 'two')).toEqual([
    expect.stringMatching(/^[A-Z]{6}\+NotoSans-Regular$/),
  ]);
  expect(await names('one')).not.toEqual(await names('two'));
});

test('saving, drawing more and saving again leaves nothing stale', async () => {
  const pdf = await PdfDocument.create();
  const page = pdf.addPage(size);
  write('first', page);
  const first = await pdf.save();
  expect(await pdf.save()).toEqual(first);
  write('zażółć', page, 40);
  const second = await pdf.save();
  expect(words(await pdfjs.text(second))).toEqual(['first', 'zażółć']);
  expect(sourceOf(second).match(/\/FontFile2/g)).toHaveLength(1);
});

test('an earlier page can be drawn on, with its open transform still in force', async () => {
  const pdf = await PdfDocument.create();
  for (const name of ['one', 'two']) {
    const page = pdf.addPage(size);
    page.save();
    page.transform([1, 0, 0, 1, 0, 500]);
    write(name, page, -490);
  }
  for (const index of [0, 1]) {
    write(`${index + 1}/${pdf.pageCount}`, pdf.getPage(index), -450);
    pdf.getPage(index).restore();
  }
  expect(words(await pdfjs.text(await pdf.save()))).toEqual(['one', '1/2', 'two', '2/2']);
});

test('a long document keeps its pages in order, and each can be returned to', async () => {
  const pdf = await PdfDocument.create();
  const pages = Array.from({ length: 1100 }, (_, index) => {
    const page = pdf.addPage(size);
    page.save();
    page.transform([1, 0, 0, 1, 0, 500]);
    write(`body${index}`, page, -490);
    return page;
  });
  for (const [index, page] of pages.entries()) write(`${index}/${pdf.pageCount}`, page, -450);
  const bytes = await pdf.save();
  if (!noQpdf) qpdfCheck(bytes);
  await withPdfjs(bytes, async (file) => {
    expect(file.numPages).toBe(1100);
    for (const index of [0, 31, 32, 1023, 1024, 1099]) {
      const { items } = await (await file.getPage(index + 1)).getTextContent();
      const text = items.map((item) => ('str' in item ? item.str : '')).join(' ');
      expect(words(text)).toEqual([`body${index}`, `${index}/1100`]);
    }
  });
  expect(pdf.getPage(1050)).toBe(pages[1050]);
  // Adding a page takes time in proportion to the root's children.
  expect((await PDFDocument.load(bytes)).catalog.Pages().Kids().size()).toBeLessThan(100);
});

test('text drawn while a save is under way is in the next one', async () => {
  const pdf = await PdfDocument.create();
  const page = pdf.addPage(size);
  write('early', page);
  const saving = pdf.save();
  await Promise.resolve();
  write('юность', page, 40);
  const [, later] = await Promise.all([saving, pdf.save()]);
  expect(words(await pdfjs.text(later))).toEqual(['early', 'юность']);
});

test('bad sizes and indices are named', async () => {
  const pdf = await PdfDocument.create();
  await expect(pdf.save()).rejects.toThrow(/no pages/);
  expect(() => pdf.addPage({ width: Number.NaN, height: 5 })).toThrow(/width.*NaN/);
  expect(() => pdf.addPage({ width: 5, height: -1 })).toThrow(/height.*-1/);
  pdf.addPage(size);
  expect(() => pdf.getPage(1)).toThrow(/index.*0 to 0; got 1/);
});

test('numbers are short, and never have an exponent', () => {
  const values = [0, -0.0004, 0.9996, -0.25, 100, 12.05, 1e-7, 1e30];
  expect(operands(values, 3)).toBe('0 0 1 -.25 100 12.05 0 2147483647 ');
  expect(operands([1e-7, -1234567.5])).toBe('.0000001 -1234567.5 ');
});
