import { fileURLToPath } from 'node:url';
import { flow, labels } from '@emquad/flow';
import { FontCollection } from '@emquad/fonts';
import { layoutText } from '@emquad/layout';
import { RasterSurface, rasterize } from '@emquad/raster';
import { SvgSurface } from '@emquad/svg';
import { runCapped } from '@emquad/test-support/capped';
import { fontBytes, fontPath } from '@emquad/test-support/font-files';
import { expect, test } from 'vitest';

const fonts = new FontCollection();
await fonts.add(fontBytes('Arimo'));
const font = fonts.font('Arimo');
const over = (option) =>
  expect.objectContaining({
    code: 'limit-exceeded',
    message: expect.stringContaining(`raise ${option}`),
  });
const sheet = { page: { width: 100, height: 100 }, columns: 1, rows: 1 };

test('maxPages allows exactly so many pages or sheets', () => {
  const content = ['a', { type: 'break' }, 'b', { type: 'break' }, 'c'];
  expect(flow(content, { font, maxPages: 3 }).pages).toHaveLength(3);
  expect(() => flow(content, { font, maxPages: 2 })).toThrow(over('maxPages'));
  expect(labels(['a', 'b', 'c'], { font, sheet, maxPages: 3 }).pages).toHaveLength(3);
  expect(() => labels(['a', 'b', 'c'], { font, sheet, maxPages: 2 })).toThrow(over('maxPages'));
});

test.each([
  ['groups', (content) => ({ type: 'group', content, padding: 0.1, id: 'a' })],
  ['groups of several blocks', (inner) => ({ type: 'group', content: ['b', inner], padding: 0.1 })],
  ['lists', (inner) => ({ type: 'list', items: [['b', inner]] })],
  ['columns', (content) => ({ type: 'columns', count: 1, content })],
])('%s nest as deep as maxDepth says', (_, wrap) => {
  const nested = (depth) => (depth === 0 ? 'a' : wrap(nested(depth - 1)));
  flow(nested(100), { font });
  expect(() => flow(nested(101), { font })).toThrow(over('maxDepth'));
  const { pages } = flow(nested(250), { font, maxDepth: 250 });
  const surface = new SvgSurface(pages[0]);
  for (const page of pages) page.draw(surface);
  expect(surface.toString()).toContain('>a<');
});

test('maxPixels allows exactly so many pixels', () => {
  const size = { width: 10, height: 10, dpi: 72 };
  expect(new RasterSurface({ ...size, maxPixels: 100 }).pixelWidth).toBe(10);
  expect(() => new RasterSurface({ ...size, maxPixels: 99 })).toThrow(over('maxPixels'));
  expect(() => rasterize(layoutText('Wide', { font }), { maxPixels: 99 })).toThrow(
    over('maxPixels'),
  );
});

test('input far past each default limit is refused in a heap of 256 MB', () => {
  const helper = (path) => JSON.stringify(fileURLToPath(new URL(`../../${path}`, import.meta.url)));
  const results = runCapped(`
    import { readFileSync } from 'node:fs';
    import { constants, deflateRawSync, deflateSync } from 'node:zlib';
    import { flow, labels } from '@emquad/flow';
    import { FontCollection } from '@emquad/fonts';
    import { loadImage } from '@emquad/graphics';
    import { PdfDocument } from '@emquad/pdf';
    import { RasterSurface } from '@emquad/raster';
    import { parseMarkup } from '@emquad/styled';
    import { chunk, pngOf } from ${helper('graphics/test/png-files.ts')};
    import { fileOf, pageWith, streamOf } from ${helper('pdf/test/pdf-files.ts')};

    const fonts = new FontCollection();
    const font = fonts.font((await fonts.add(readFileSync(${JSON.stringify(fontPath('Arimo'))})))[0]);
    await PdfDocument.create();
    const megabyte = deflateRawSync(Buffer.alloc(2 ** 20), { finishFlush: constants.Z_FULL_FLUSH });
    const gigabytes = Buffer.concat([Buffer.of(0x78, 0x9c), ...Array(4096).fill(megabyte)]);
    const bomb = (entries) => streamOf(deflateSync(gigabytes), '/Filter [/FlateDecode /FlateDecode]' + entries);
    const cycle = [];
    cycle.push(cycle);
    const doubling = Array.from({ length: 60 }, (_, at) =>
      '<< /Type /Pages /Count 1 /Kids [' + (at + 3 + ' 0 R ').repeat(2) + '] >>');
    const pixel = pngOf({ width: 1, height: 1 }, [0, 0]);

    const cases = {
      bitmap: () => new RasterSurface({ width: 16000, height: 16000, dpi: 72, background: 'red' }),
      image: () => loadImage(pngOf({ width: 30000, height: 30000 }, [0])),
      markup: () => parseMarkup('<b>'.repeat(1e6)),
      blocks: () => flow(cycle, { font }),
      labels: () => labels(Array(1e6).fill('a'), { font, sheet: ${JSON.stringify(sheet)} }),
      pdfTree: () => PdfDocument.load(fileOf(['<< /Type /Catalog /Pages 2 0 R >>', ...doubling, '<< /Type /Page >>'])),
      pdfTable: async () => {
        const table = streamOf('', '/Type /XRef /Size 2000000000 /W [0 0 0]');
        return (await PdfDocument.load(pageWith('', streamOf(''), table))).pageCount;
      },
      pngData: async () => {
        const file = Buffer.concat([pixel.subarray(0, 33), chunk('IDAT', gigabytes), chunk('IEND')]);
        return (await loadImage(file)).pixels().length;
      },
      pages: () => flow('a\\n'.repeat(120000), { font, margin: 0, page: { width: 50, height: 15 } }),
      pdfObjects: () => PdfDocument.load(pageWith('', streamOf(''), bomb('/Type /ObjStm /N 1 /First 0'))),
      async pdfContent() {
        const pdf = await PdfDocument.load(pageWith('', bomb('')));
        pdf.getPage(0).save();
        await pdf.save();
      },
    };`);
  if (process.env.EMQUAD_REPORT) console.log(results);
  const { pdfTree, pdfTable, pngData, ...refused } = results;
  expect([pdfTree.code, pdfTable.value, pngData.value]).toEqual(['invalid-pdf', 1, 4]);
  expect(Object.values(refused).map(({ code }) => code)).toEqual(Array(8).fill('limit-exceeded'));
  for (const [name, { megabytes }] of Object.entries(results)) {
    // The last three can only be known by working up to the limit.
    const most = ['pages', 'pdfObjects', 'pdfContent'].includes(name) ? 300 : 80;
    expect(megabytes, name).toBeLessThan(most);
  }
});
