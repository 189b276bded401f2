import { deflateSync } from 'node:zlib';
import { layoutText } from '@emquad/layout';
import { PdfDocument } from '@emquad/pdf';
import { RasterSurface } from '@emquad/raster';
import { SvgSurface } from '@emquad/svg';
import { fuzzRounds, mutate, Outcomes } from '@emquad/test-support/mutate';
import { pdfium, pdfjs, qpdfCheck } from '@emquad/test-support/pdf-readers';
import { Seeded } from '@emquad/test-support/seeded';
import { resvg } from '@emquad/test-support/svg-readers';
import { expect, test } from 'vitest';
import { googleFont, noQpdf } from './helpers.ts';
import { fileOf, streamOf } from './pdf-files.ts';

const font = await googleFont('Noto Sans Arabic');
const fonts = [
  font,
  font.derive({ family: 'Helvetica' }),
  await googleFont('Tinos', { embed: false }),
];
const SIZE = { width: 100, height: 100 };
const BATCH = 100;

const OBJECTS = [
  '<< /Type /Catalog /Pages 2 0 R /Outlines 7 0 R /ViewerPreferences << /FitWindow true >> >>',
  '<< /Type /Pages /Kids [ 3 0 R 5 0 R ] /Count 2 /MediaBox [ 0 0 200 100 ] /Rotate 90 >>',
  '<< /Type /Pages /Parent 2 0 R /Kids [ 4 0 R ] /Count 1 /Resources << /Font << >> >> >>',
  '<< /Type /Page /Parent 3 0 R /Contents [ 6 0 R ] /CropBox [ 5 5 90 90 ] /Annots [ ] >>',
  '<< /Type /Page /Parent 2 0 R /Contents 6 0 R /UserUnit 2 /Resources << >> >>',
  streamOf(deflateSync('q 2 0 0 2 0 0 cm 0 0 9 9 re f'), '/Filter /FlateDecode'),
  '<< /Type /Outlines /First 8 0 R /Last 8 0 R /Count 1 >>',
  '<< /Title (Old) /Parent 7 0 R >>',
];
const VALUE = /\d+ 0 R|\[[^\]]*\]|(?<=\/\w+ )(?:\/\w+|\d+)/g;
const VALUES = [
  'null',
  '-1',
  '0',
  '2147483647',
  '(x)',
  '/X',
  '[ ]',
  '<< >>',
  'true',
  '[ 2 0 R 2 0 R ]',
];

/** Either bytes are changed, or a value is swapped for one of another kind or another object. */
function damagedFile(random) {
  if (random.chance(0.4)) return mutate(fileOf(OBJECTS), random);
  const swap = (value) =>
    random.chance(0.95) ? value : random.pick([random.pick(VALUES), `${random.below(10)} 0 R`]);
  return fileOf(OBJECTS.map((object) => object.replace(VALUE, swap)));
}

async function stamped(file) {
  const pdf = await PdfDocument.load(file);
  pdf.addPage(SIZE);
  for (let index = 0; index < pdf.pageCount; index++) {
    const page = pdf.getPage(index);
    layoutText('ok', { font: fonts[1], link: 'https://a.example' }).draw(page, 5, 5);
    page.bookmark('New');
  }
  pdf.setMetadata({ title: 'Title', language: 'en' });
  return pdf.save();
}

test('a damaged PDF is stamped and saved, or refused', async () => {
  const outcomes = new Outcomes('invalid-pdf');
  const expected = await stamped(fileOf(OBJECTS));
  for (let seed = 0; seed < fuzzRounds(300); seed++) {
    const bytes = await outcomes.of(`seed ${seed}`, () => stamped(damagedFile(new Seeded(seed))));
    if (!bytes) continue;
    // Damage that we do not touch stays in the file, but none may hide a stamp.
    const { pageCount } = await PdfDocument.load(bytes);
    expect((await pdfium.text(bytes)).match(/ok/g), `seed ${seed}`).toHaveLength(pageCount);
  }
  expect(Math.min(outcomes.counts.output, outcomes.counts['invalid-pdf'])).toBeGreaterThan(50);
  expect(await stamped(fileOf(OBJECTS))).toEqual(expected);
  if (!noQpdf) qpdfCheck(expected);
  outcomes.report('PDF');
});

const UNITS = [
  ...'ab \t\n\r\0\x01\x1b\x7f\x85()\\<>&"]%é\u0301\u00ad\u200d\u202e\u2067\ufeff\ufffe\uffffبِ漢🍋',
  ...['\ud800', '\udfff', '\u{10ffff}'],
];

test('any string reaches every target, as text, link, bookmark and title', async () => {
  const outcomes = new Outcomes();
  for (let first = 0; first < fuzzRounds(400); first += BATCH) {
    const pdf = await PdfDocument.create();
    const targets = [pdf.addPage(SIZE), new SvgSurface(SIZE), new RasterSurface(SIZE)];
    for (let seed = first; seed < first + BATCH; seed++) {
      const random = new Seeded(seed);
      const text = Array.from({ length: random.below(20) }, () => random.pick(UNITS)).join('');
      const options = {
        font: random.pick(fonts),
        width: 60,
        link: `https://a.example/${text}`,
        writingMode: random.chance(0.2) ? 'vertical-rl' : undefined,
      };
      await outcomes.of(JSON.stringify(text), () => {
        for (const target of targets) layoutText(text, options).draw(target, 5, 5);
        targets[0].bookmark(text);
        pdf.setMetadata({ title: text, keywords: [text] });
      });
    }
    const bytes = await pdf.save();
    if (!noQpdf) qpdfCheck(bytes);
    expect(await pdfjs.text(bytes)).toContain('a');
    await resvg(targets[1].toString(), 20);
    await targets[2].encode('png');
  }
  outcomes.report('strings');
});
