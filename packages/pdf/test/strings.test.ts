import { FontCollection } from '@emquad/fonts';
import { layoutText } from '@emquad/layout';
import { PdfDocument } from '@emquad/pdf';
import { parseMarkup } from '@emquad/styled';
import { fontBytes } from '@emquad/test-support/font-files';
import { pdfjs, qpdfCheck, withPdfjs } from '@emquad/test-support/pdf-readers';
import { PDFDocument } from 'pdf-lib';
import { expect, test } from 'vitest';
import { googleFont, noQpdf, readers, sourceOf, toPdf } from './helpers.ts';

const font = await googleFont('Noto Sans');
const SIZE = { width: 400, height: 60 };
const AREA = { x: 0, y: 0, width: 9, height: 9 };
const SYNTAX = 'a) Tj (\\ \\) >> /JS (x endstream %]\\';

const linksOf = (bytes) =>
  withPdfjs(bytes, async (document) =>
    (await (await document.getPage(1)).getAnnotations()).map(({ unsafeUrl }) => unsafeUrl),
  );

test.each([
  ['an embedded font', font],
  ['a standard font', font.derive({ family: 'Helvetica' })],
  ['a font that is left out', await googleFont('Noto Sans', { embed: false })],
])("PDF's own syntax is only text in %s", async (_, font) => {
  // So many characters that the codes include the bytes of brackets, a backslash and a return.
  const ascii = String.fromCharCode(...Array.from({ length: 94 }, (_, at) => 33 + at));
  const text = `${ascii}\n${SYNTAX}`;
  const pdf = await toPdf(SIZE, (page) => layoutText(text, { font, size: 6 }).draw(page, 5, 5));
  for (const reader of readers.slice(0, 2)) expect((await reader.text(pdf)).trim()).toBe(text);
  if (!noQpdf) qpdfCheck(pdf);
});

test.each([
  [SYNTAX, SYNTAX],
  [`${SYNTAX}\r\n\u0d29\u5c28🍋`, `${SYNTAX}\r\n\u0d29\u5c28🍋`],
  ['a\x1bhidden\x1bb\0c\ud800', 'a\ufffdhidden\ufffdb\ufffdc\ufffd'],
])('%j stays text in bookmarks and metadata', async (text, shown) => {
  const pdf = await PdfDocument.create();
  pdf.addPage(SIZE).bookmark(text);
  pdf.setMetadata({ title: text, author: text, subject: text, keywords: [text], creator: text });
  const bytes = await pdf.save();
  const read = await withPdfjs(bytes, async (document) => {
    const { Title, Author, Subject, Keywords, Creator } = (await document.getMetadata()).info;
    return [Title, Author, Subject, Keywords, Creator, (await document.getOutline())[0].title];
  });
  expect(read).toEqual(Array(6).fill(shown));
  if (!noQpdf) qpdfCheck(bytes);
});

test.each([true, false])(
  "a font's name cannot end a string or a name (embed: %s)",
  async (embed) => {
    const utf16 = (text) => Buffer.from(text, 'utf16le').swap16().toString('latin1');
    const file = Buffer.from(fontBytes('Cousine')).toString('latin1');
    const renamed = Buffer.from(file.replaceAll(utf16('Cousine'), utf16(')>>/(#\\')), 'latin1');
    const fonts = new FontCollection();
    const [face] = await fonts.add(renamed);
    expect(face.family).toBe(')>>/(#\\');
    const pdf = await toPdf(SIZE, (page) =>
      layoutText('ok', { font: fonts.font(face, { embed }) }).draw(page),
    );
    expect((await pdfjs.text(pdf)).trim()).toBe('ok');
    const objects = (await PDFDocument.load(pdf)).context.enumerateIndirectObjects();
    const families = objects.flatMap(
      ([, object]) => object.lookup?.(object.context.obj('FontFamily')) ?? [],
    );
    expect(families.map((family) => family.decodeText())).toEqual([face.family]);
    if (!noQpdf) qpdfCheck(pdf);
  },
);

test('a URL cannot end its string', async () => {
  const pdf = await toPdf(SIZE, (page) => page.link(AREA, 'https://a.example/)>>(\\\r\0é'));
  expect(await linksOf(pdf)).toEqual(['https://a.example/)>>(\\%0D%00%C3%A9']);
});

test('unsafe and relative links are reported, and their text stays', async () => {
  const urls = ['JavaScript:x', 'a.exe', 'ftp://a.example', 'https://a.example'];
  const text = parseMarkup(urls.map((url, at) => `<a href="${url}">${at}</a>`).join(' '));
  const empty = await toPdf(SIZE, () => {});
  for (const [open, kept] of [
    [() => PdfDocument.create(), 1],
    [() => PdfDocument.create({ allowSchemes: ['ftp'] }), 2],
    [() => PdfDocument.load(empty, { allowSchemes: ['ftp'] }), 2],
    [async () => PdfDocument.from(await PDFDocument.create(), { allowSchemes: ['ftp'] }), 2],
  ]) {
    const pdf = await open();
    layoutText(text, { font }).draw(pdf.pageCount > 0 ? pdf.getPage(0) : pdf.addPage(SIZE));
    const bytes = await pdf.save();
    expect(await linksOf(bytes)).toEqual(urls.slice(-kept));
    expect(pdf.refusedLinks).toEqual(urls.slice(0, -kept));
    expect((await pdfjs.text(bytes)).trim()).toBe('0 1 2 3');
  }
});

test('a CMap has blocks of 100 mappings at most, each counted rightly', async () => {
  const text = String.fromCharCode(...Array.from({ length: 250 }, (_, at) => 0x4e00 + at));
  const source = sourceOf(await toPdf(SIZE, (page) => layoutText(text, { font }).draw(page)));
  const blocks = [...source.matchAll(/(\d+) beginbfchar\n(.*?)endbfchar/gs)];
  expect(blocks.map(([, count, lines]) => [+count, lines.match(/\n/g).length])).toEqual([
    [100, 100],
    [100, 100],
    [50, 50],
  ]);
});

test('no string of codes is longer than 32,767 bytes', async () => {
  const layout = layoutText('a'.repeat(40_000), { font: font.derive({ family: 'Courier' }) });
  const source = sourceOf(await toPdf(SIZE, (page) => layout.draw(page)));
  const lengths = source.match(/(?<=\[\()[^)]*/g).map(({ length }) => length);
  expect(Math.max(...lengths)).toBeLessThanOrEqual(32_767);
  expect(lengths.reduce((sum, length) => sum + length)).toBe(40_000);
});

test.skipIf(noQpdf)('numbers too large for a reader are cut down in dictionaries too', async () => {
  const pdf = await PdfDocument.create();
  const page = pdf.addPage(SIZE);
  page.link({ ...AREA, width: 1e30 }, 'https://a.example');
  const tile = {
    type: 'pattern',
    width: 1e30,
    height: 1e-30,
    matrix: [1, 0, 0, 1, 0, 0],
    draw() {},
  };
  layoutText('a', { font, fill: tile }).draw(page);
  page.bookmark('Far', { y: -1e300 });
  qpdfCheck(await pdf.save());
  expect(() => pdf.addPage({ width: 1e30, height: 1 })).toThrow('at most 2147483647');
});
