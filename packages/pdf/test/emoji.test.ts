import { readFileSync } from 'node:fs';
import { FontCollection } from '@emquad/fonts';
import { layoutText } from '@emquad/layout';
import { PdfDocument } from '@emquad/pdf';
import { CBDT_PATH, EMOJI, notoColr, twemoji } from '@emquad/test-support/color-fonts';
import { fontBytes } from '@emquad/test-support/font-files';
import { pdfium, pdfjs, qpdfCheck } from '@emquad/test-support/pdf-readers';
import { difference } from '@emquad/test-support/pixels';
import { lacks } from '@emquad/test-support/programs';
import { describe, expect, test } from 'vitest';
import { noQpdf, readers, sourceOf, toBitmap, toPdf, words } from './helpers.ts';

const size = { width: 400, height: 200 };
const ENGLAND = '\u{1f3f4}\u{e0067}\u{e0062}\u{e0065}\u{e006e}\u{e0067}\u{e007f}';

const files = [
  ['COLR v0', twemoji],
  ['COLR v1', notoColr],
  ...(lacks(CBDT_PATH) ? [] : [['CBDT', () => readFileSync(CBDT_PATH)]]),
];

describe.each(files)('%s', async (_name, read) => {
  const fonts = new FontCollection();
  await fonts.add(fontBytes('Arimo'));
  const [face] = await fonts.add(read());
  const drawing =
    (text: string, style = {}) =>
    (surface) =>
      layoutText(text, { font: fonts.font('Arimo'), size: 16, ...style }).draw(surface, 30, 9);

  test.each(readers)('$name copies emoji of every kind', async (reader) => {
    const lines = [
      'ok 🍋',
      EMOJI.join(' '),
      `(${EMOJI.join('')})`,
      '❤️❤️❤️❤️❤️x',
      `${ENGLAND}🍋 ${ENGLAND} a`,
    ];
    for (const text of [lines.join('\n'), '🍋']) {
      expect(words(await reader.text(await toPdf(size, drawing(text))))).toEqual(words(text));
    }
  });

  test.each(readers)('$name copies spaced and translucent emoji as one word', async (reader) => {
    const pdf = await toPdf(size, drawing('🍋🇧🇷🏳️‍🌈', { letterSpacing: 4, fill: '#0008' }));
    expect(words(await reader.text(pdf))).toEqual(['🍋🇧🇷🏳️‍🌈']);
  });

  test.each(readers.filter((reader) => reader !== pdfium))(
    '$name keeps a joined emoji whole in right-to-left text',
    async (reader) => {
      const text = await reader.text(await toPdf(size, drawing('שלום 👩🏽‍🚀 עולם')));
      expect(words(text).sort()).toEqual(['שלום', '👩🏽‍🚀', 'עולם'].sort());
    },
  );

  test.each([{}, { writingMode: 'vertical-rl' }, { stroke: { fill: 'red' }, textRatio: 0.7 }])(
    'pdf.js shows what the bitmap does, with %o',
    async (style) => {
      const draw = drawing('ok 🍋🇧🇷', { size: 24, ...style });
      const pdf = await toPdf(size, draw);
      const page = await pdfjs.render(pdf, { dpi: 144 });
      expect(difference(page, toBitmap(size, 144, draw), 8)).toBeLessThan(0.25);
      expect(words(await pdfjs.text(pdf)).join('')).toBe('ok🍋🇧🇷');
    },
  );

  test('a glyph is stored once, whatever its page, size, colour and alpha', async () => {
    const objects = async (styles: object[]) => {
      const pdf = await PdfDocument.create();
      for (const style of styles) drawing('🍋🇧🇷🍋', style)(pdf.addPage(size));
      return sourceOf(await pdf.save()).match(/\/Subtype \/(Form|Image)/g).length;
    };
    expect(await objects([{}, { size: 40, fill: 'red' }, { fill: '#0008' }])).toBe(
      await objects([{}]),
    );
  });

  test.skipIf(noQpdf)('the file is valid', async () => {
    expect(qpdfCheck(await toPdf(size, drawing(EMOJI.join(''))))).toContain('No syntax');
  });

  test('`embed: false` leaves the pictures out', async () => {
    const pdf = await toPdf(size, drawing('🍋', { font: fonts.font(face, { embed: false }) }));
    expect(sourceOf(pdf)).not.toMatch(/\/Subtype \/(Form|Image)/);
    expect(words(await pdfjs.text(pdf))).toEqual(['🍋']);
  });
});
