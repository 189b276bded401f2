import { readFileSync } from 'node:fs';
import type { Font } from '@emquad/core';
import { FontCollection, type FontOptions } from '@emquad/fonts';
import { layoutText } from '@emquad/layout';
import { addStockFonts } from '@emquad/stock-fonts';
import { fontBytes, fontPath, packageFile } from '@emquad/test-support/font-files';
import { pdfium, pdfjs, poppler, qpdfCheck, withPdfjs } from '@emquad/test-support/pdf-readers';
import { difference, edgeDistance, inkBox } from '@emquad/test-support/pixels';
import { lacks } from '@emquad/test-support/programs';
import { describe, expect, test } from 'vitest';
import {
  type Draw,
  googleFont,
  loadFont,
  noPoppler,
  noQpdf,
  readers,
  sourceOf,
  toBitmap,
  toPdf,
  words,
} from './helpers.ts';

const CJK = '/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc';
const INSTALLED_NOTO = '/usr/share/fonts/truetype/noto/NotoSans-Regular.ttf';
const size = { width: 300, height: 44 };
const drawing =
  (text: string, font: Font, options = {}): Draw =>
  (surface) =>
    layoutText(text, { font, size: 24, ...options }).draw(surface, 5, 2);

/** Checks pixels against the bitmap target, and text against the source, in every reader. */
async function expectFaithful(text: string, font: Font): Promise<Uint8Array> {
  const draw = drawing(text, font);
  const pdf = await toPdf(size, draw);
  const bitmap = toBitmap(size, 288, draw);
  expect(inkBox(bitmap)).toBeDefined();
  for (const reader of readers) {
    const page = await reader.render(pdf, { dpi: 288 });
    expect(difference(page, bitmap, 8), reader.name).toBeLessThan(0.25);
    expect((await reader.text(pdf)).trim(), reader.name).toBe(text);
  }
  if (!noQpdf) qpdfCheck(pdf);
  return pdf;
}

/** Two font files as one collection. */
function collect(...files: Buffer[]): Buffer {
  const header = Buffer.from(`ttcf\0\x01\0\0\0\0\0\x02${'\0'.repeat(8)}`, 'latin1');
  let start = header.length;
  files.forEach((file, index) => {
    header.writeUInt32BE(start, 12 + 4 * index);
    for (let table = 0; table < file.readUInt16BE(4); table++) {
      file.writeUInt32BE(file.readUInt32BE(20 + 16 * table) + start, 20 + 16 * table);
    }
    start += file.length;
  });
  return Buffer.concat([header, ...files]);
}

describe('an embedded font', () => {
  const sourceSans = (file: string) => readFileSync(packageFile(`source-sans/${file}`));
  // Composites, a ligature, marks, and two characters for one glyph.
  const sample = 'Héllo é-ñ office q\u0323\u0307 ☃♞';

  test.each([
    ['TrueType', 'TTF/SourceSans3-Regular.ttf', {}],
    ['CFF', 'OTF/SourceSans3-Regular.otf', {}],
    ['WOFF with TrueType', 'WOFF/TTF/SourceSans3-It.ttf.woff', {}],
    ['WOFF with CFF', 'WOFF/OTF/SourceSans3-It.otf.woff', {}],
    ['WOFF2 with TrueType', 'WOFF2/TTF/SourceSans3-Bold.ttf.woff2', {}],
    ['WOFF2 with CFF', 'WOFF2/OTF/SourceSans3-Bold.otf.woff2', {}],
    ['variable TrueType, light', 'VF/SourceSans3VF-Upright.ttf', { weight: 300 }],
    ['variable TrueType, heavy', 'VF/SourceSans3VF-Upright.ttf', { weight: 800 }],
    ['variable CFF2', 'VF/SourceSans3VF-Upright.otf', { weight: 650 }],
  ])('shows and copies as %s', async (_, file, options) => {
    await expectFaithful(sample, await loadFont(sourceSans(file), options));
  });

  test('shows and copies as variable WOFF2 with 2048 units to the em', async () => {
    const file = packageFile('@fontsource-variable/inter/files/inter-latin-wght-normal.woff2');
    await expectFaithful('Héllo ☃♞', await loadFont(readFileSync(file), { weight: 720 }));
  });

  test.each([
    ['TTC', () => readFileSync(fontPath('Tinos'))],
    ['OTC', () => sourceSans('OTF/SourceSans3-Black.otf')],
  ])('shows and copies as the second face of a %s', async (_, second) => {
    const bytes = collect(readFileSync(fontPath('Arimo')), second());
    await expectFaithful('Héllo', await loadFont(bytes, {}, 1));
  });

  test.skipIf(lacks(CJK))('is under 20 KB for eight characters of a CID-keyed 20 MB', async () => {
    const pdf = await expectFaithful('春夏秋冬東西南北', await loadFont(readFileSync(CJK), {}, 1));
    expect(pdf.length).toBeLessThan(20_000);
  });

  test('keeps two instances of a variable font apart', async () => {
    const fonts = new FontCollection();
    const [face] = await fonts.add(sourceSans('VF/SourceSans3VF-Upright.ttf'));
    const draw: Draw = (surface) => {
      for (const [x, weight] of [300, 800].entries()) {
        const font = fonts.font(face, { weight });
        layoutText('Heavy', { font, size: 30 }).draw(surface, 150 * x, 0);
      }
    };
    const page = await pdfium.render(await toPdf(size, draw), { dpi: 288 });
    expect(difference(page, toBitmap(size, 288, draw), 8)).toBeLessThan(0.25);
  });

  test('takes more codes than one font dictionary holds', async () => {
    const missing = Array.from({ length: 33_000 }, (_, at) => String.fromCodePoint(0x20000 + at));
    const text = `${missing.join('')}end`;
    const layout = layoutText(text, { font: await googleFont('Tinos'), size: 2, width: 500 });
    const pdf = await toPdf({ width: 520, height: 600 }, (page) => layout.draw(page, 10, 10));
    expect(words(await pdfjs.text(pdf)).join('')).toBe(text);
  });
});

// Unicode's text-rendering-tests, which are not part of this repository.
const conformance = process.env.EMQUAD_CONFORMANCE_DIR;

test.skipIf(!conformance).each([
  ['only an old kern table', 'TestKERNOne.otf', 'ıTuTuTı'],
  ['morx ligatures', 'TestMORXTwentyseven.ttf', 'AEB'],
  ['morx rearrangement', 'TestMORXTwo.ttf', 'OOOABXYZCDOOO3141'],
  ['a Macintosh character map', 'TestCMAPMacTurkish.ttf', '“ABÇĞIİÖŞÜ”'],
  ['257 font dictionaries', 'FDArrayTest257.otf', 'Aℝ⓪①②'],
])('a font with %s shows and copies', async (_, file, text) => {
  const font = await loadFont(readFileSync(`${conformance}/text-rendering/fonts/${file}`));
  expect(layoutText(text, { font }).missing).toEqual([]);
  await expectFaithful(text, font);
});

describe('a font whose licence forbids embedding', () => {
  const bytes = Buffer.from(fontBytes('Tinos'));
  const RESTRICTED = 2;
  bytes.writeUInt16BE(RESTRICTED, bytes.readUInt32BE(bytes.indexOf('OS/2') + 8) + 8);
  const save = async (options?: FontOptions) =>
    toPdf(size, drawing('Mine', await loadFont(bytes, options)));

  test('is refused, with both ways out', async () => {
    await expect(save()).rejects.toMatchObject({
      code: 'embedding-forbidden',
      message: expect.stringMatching(/Tinos.*embed: false.*embed: 'force'/),
    });
  });

  test('can be left out, or embedded by force', async () => {
    expect(sourceOf(await save({ embed: false }))).not.toContain('/FontFile');
    expect(sourceOf(await save({ embed: 'force' }))).toContain('/FontFile');
  });
});

describe('a standard font', async () => {
  const fonts = new FontCollection();
  await addStockFonts(fonts);

  test.each([
    ['Helvetica', 'AVAVAV “Zoë” €5 Šuk'],
    ['Helvetica-BoldOblique', 'WAVY office'],
    ['Times-Roman', 'To certify Œuvre'],
    ['Times-BoldItalic', 'WAVY Toy'],
    ['Courier', 'if (a\\b) {}'],
    ['Symbol', 'αβγ ∑∞'],
    ['ZapfDingbats', '✈✂✓'],
  ])('%s needs no file, and copies', async (name, text) => {
    const pdf = await toPdf(size, drawing(text, fonts.font(name)));
    expect(sourceOf(pdf).match(/(?<=\/BaseFont \/)\S+|FontFile/g)).toEqual([name]);
    for (const reader of readers) {
      expect((await reader.text(pdf)).trim(), reader.name).toBe(text);
      expect(inkBox(await reader.render(pdf)), reader.name).toBeDefined();
    }
  });

  test.each([
    ['a character that it lacks, through a fallback', 'Łąka ≥ 3', ['Łąka', '≥', '3']],
    ['no-break spaces', '7\u202f450\u00a0kg', ['7', '450', 'kg']],
    ['tabs and every line end', 'id\tqty\r\nup\rout', ['id', 'out', 'qty', 'up']],
  ])('copies %s', async (_, text, expected) => {
    const pdf = await toPdf(size, drawing(text, fonts.font('Helvetica'), { size: 10 }));
    for (const reader of readers) {
      expect(words(await reader.text(pdf)).sort(), reader.name).toEqual(expected.sort());
    }
  });

  test.each(readers)('is kerned in $name as it was measured', async (reader) => {
    const draw = drawing('AVAVAVH', fonts.font('Helvetica'), { width: 280, align: 'right' });
    const page = await reader.render(await toPdf(size, draw), { dpi: 144 });
    expect(edgeDistance(inkBox(page), inkBox(toBitmap(size, 144, draw)))).toBeLessThanOrEqual(2);
  });
});

describe('a font that is left out', () => {
  const text = 'Office waffle Łąka чай';

  test.each(readers)('takes the same room in $name, and copies', async (reader) => {
    const draw = drawing('Office waffle fluff', await googleFont('Inter', { embed: false }));
    const pdf = await toPdf(size, draw);
    expect(sourceOf(pdf)).toMatch(/\/FontDescriptor/);
    expect((await reader.text(pdf)).trim()).toBe('Office waffle fluff');
    // Outside a browser, pdf.js has no substitutes to draw with.
    if (reader === pdfjs) return;
    const page = await reader.render(pdf);
    expect(edgeDistance(inkBox(page), inkBox(toBitmap(size, 72, draw)))).toBeLessThanOrEqual(2);
  });

  test.skipIf(noPoppler || lacks(INSTALLED_NOTO))('looks the same where installed', async () => {
    const font = await loadFont(readFileSync(INSTALLED_NOTO), { embed: false });
    const draw = drawing(text, font, { features: { liga: false } });
    const page = await poppler.render(await toPdf(size, draw), { dpi: 288 });
    expect(difference(page, toBitmap(size, 288, draw), 8)).toBeLessThan(0.25);
  });

  test.each([
    ['Noto Sans', text, text],
    ['Noto Naskh Arabic', '(بيت)', '(\ufe96\ufef4\ufe91)'],
  ])('has pdf.js ask a substitute for %s for the right letters', async (family, source, shown) => {
    const pdf = await toPdf(size, drawing(source, await googleFont(family, { embed: false })));
    const { argsArray } = await withPdfjs(pdf, async (file) =>
      (await file.getPage(1)).getOperatorList(),
    );
    expect(
      argsArray
        .flat(2)
        .map((glyph) => glyph?.fontChar ?? '')
        .join(''),
    ).toBe(shown);
  });

  test('takes more than 255 characters', async () => {
    const kanji = Array.from({ length: 600 }, (_, at) => String.fromCharCode(0x4e00 + at)).join('');
    const font = await googleFont('Noto Sans JP', { embed: false });
    const pdf = await toPdf(size, drawing(kanji, font, { size: 3, width: 280 }));
    expect(words(await pdfium.text(pdf)).join('')).toBe(kanji);
  });
});
