import { readdirSync } from 'node:fs';
import { fontPath } from '@emquad/test-support/font-files';
import { pdfjs, pdftotext, qpdfCheck, withPdfjs } from '@emquad/test-support/pdf-readers';
import { inkBox, pixelAt } from '@emquad/test-support/pixels';
import { lacks } from '@emquad/test-support/programs';
import { udhrParagraphs } from '@emquad/test-support/udhr';
import { describe, expect, test } from 'vitest';
import { failure, MM, make, pageSizes, pixelsOf, run, scratch, wordBoxes } from './run.ts';

const words = (text: string) => text.split(/\s+/).filter(Boolean);
const prose = udhrParagraphs('eng').join('\n');

describe.skipIf(lacks('pdftotext', 'qpdf'))('PDF', () => {
  test.each(['eng', 'pol', 'ell_monotonic', 'ukr'])(
    'the Declaration in %s is sound and gives back every word',
    async (code) => {
      const text = udhrParagraphs(code).join('\n\n');
      const pdf = await make('pdf', ['render'], text);
      expect(qpdfCheck(pdf)).toContain('No syntax or stream encoding errors');
      const pages = pdftotext(pdf, '-raw').split('\f').slice(0, -1).map(words);
      expect(pages.length).toBeGreaterThan(3);
      expect(pages.map((page) => page.pop())).toEqual(pages.map((_, index) => String(index + 1)));
      // A line may end after a word's own hyphen or slash.
      const join = (list: string[]) => list.join(' ').replace(/([-‐–—/]) /g, '$1');
      expect(join(pages.flat())).toBe(join(words(text)));
    },
  );

  test('margins, width and alignment place the text', async () => {
    const place = async (...flags: string[]) =>
      wordBoxes(await make('pdf', ['render', '--page', '100x50mm', ...flags], 'HH'))[0];
    expect((await place('--margin', '5mm,1cm')).left).toBeCloseTo(10 * MM, 1);
    expect((await place('--margin', '0 1in 0 0', '--align', 'right')).right).toBeCloseTo(
      100 * MM - 72,
      1,
    );
    expect((await place('--width', '60mm')).left).toBeCloseTo(20 * MM, 1);
    const mono = await place('--font', 'monospace', '--size', '20');
    expect(mono.right - mono.left).toBeCloseTo(2 * 0.6 * 20, 1);
  });

  test('headers and footers count the pages, and a form feed ends one', async () => {
    const flags = [
      '--title',
      'A <b>',
      '--header',
      '<i>{Title}</i> {{x}}',
      '--footer',
      '{page} of {pages}',
    ];
    const pages = pdftotext(await make('pdf', ['render', ...flags], 'one\n\ftwo\n'), '-raw');
    expect(words(pages).join(' ')).toBe('A <b> {x} one 1 of 2 A <b> {x} two 2 of 2');
  });

  test('a lone page has no number, and an empty footer turns numbers off', async () => {
    expect(words(pdftotext(await make('pdf', ['render'], 'one')))).toEqual(['one']);
    expect(words(pdftotext(await make('pdf', ['render', '--footer', ''], 'a\fb')))).toEqual([
      'a',
      'b',
    ]);
  });

  test('columns stand side by side', async () => {
    const boxes = wordBoxes(await make('pdf', ['render', '--columns', '2'], 'one\ntwo'));
    expect(boxes[1].top).toBeCloseTo(boxes[0].top);
    expect(boxes[1].left).toBeGreaterThan(105 * MM);
  });

  test('markup is read only when asked for', async () => {
    expect(pdftotext(await make('pdf', ['render'], '<b>x</b>')).trim()).toBe('<b>x</b>');
    expect(pdftotext(await make('pdf', ['render', '--from', 'markup'], '<b>x</b>')).trim()).toBe(
      'x',
    );
  });
});

describe('paper', () => {
  test.each([
    [[], [210 * MM, 297 * MM]],
    [
      ['--page', 'Letter', '--landscape'],
      [792, 612],
    ],
    [
      ['--page', '4in x 15cm'],
      [288, 150 * MM],
    ],
    [
      ['--page', '80mm', '--margin', '10', '--size', '10', '--line-height', '2'],
      [80 * MM, 20 + 3 * 20],
    ],
    [
      ['--page', 'fit', '--width', '400px', '--margin', '0', '--line-height', '2'],
      [300, 3 * 24],
    ],
  ])('%j', async (flags, size) => {
    const sizes = await pageSizes(await make('pdf', ['render', ...flags], 'a\nb\nc\n'));
    expect(sizes).toEqual([size.map((side) => expect.closeTo(side, 1))]);
  });

  test('the same input gives the same bytes', async () => {
    expect(await make('pdf', ['render'], prose)).toEqual(await make('pdf', ['render'], prose));
  });

  test('a PDF takes a background, a title and a language', async () => {
    const flags = ['--background', '#00f', '--title', 'Łąka', '--language', 'pl_PL'];
    const pdf = await make('pdf', ['render', ...flags], 'a');
    expect(pixelAt(await pdfjs.render(pdf, { dpi: 10 }), 1, 1)).toEqual([0, 0, 255, 255]);
    const { info } = await withPdfjs(pdf, (document) => document.getMetadata());
    expect(info).toMatchObject({ Title: 'Łąka', Language: 'pl-PL' });
  });
});

describe('pictures', () => {
  test.each(['png', 'jpeg', 'webp'])('a %s is sized to its text', async (format) => {
    const flags = [
      '--font',
      'monospace',
      '--size',
      '20',
      '--line-height',
      '1.5',
      '--margin',
      '5',
      '--dpi',
      '144',
    ];
    const { width, height } = await pixelsOf(await make(format, ['render', ...flags], 'abcde\nf'));
    // Cousine's advance is 1229/2048 em, and pixels round up.
    expect([width, height]).toEqual([Math.ceil(2 * (5 * 20 * (1229 / 2048) + 10)), 2 * (60 + 10)]);
  });

  test('ink that reaches out of the lines is not cut off, even with no margin', async () => {
    const ink = async (margin: string) => {
      const flags = [
        '--font',
        'Tinos Italic',
        '--size',
        '60',
        '--line-height',
        '0.5',
        '--margin',
        margin,
      ];
      const box = inkBox(await pixelsOf(await make('png', ['render', ...flags], 'jẪgf')));
      return [box.width, box.height];
    };
    const whole = await ink('90');
    for (const [side, length] of (await ink('0')).entries()) {
      expect(Math.abs(length - whole[side])).toBeLessThanOrEqual(1);
    }
  });

  test('colours are as asked', async () => {
    const flags = ['--color', 'rgb(255,0,0)', '--background', 'transparent', '--size', '40'];
    const pixels = await pixelsOf(await make('png', ['render', ...flags], '█'));
    expect(pixelAt(pixels, 0, 0)[3]).toBe(0);
    expect(pixelAt(pixels, pixels.width >> 1, pixels.height >> 1)).toEqual([255, 0, 0, 255]);
  });

  test('a lower quality makes a smaller file', async () => {
    const size = async (quality) =>
      (await make('jpeg', ['render', '--quality', quality], 'Hello')).length;
    expect(await size('10')).toBeLessThan(await size('95'));
  });

  test('the extension chooses the format, in any case', async () => {
    const { path, read } = scratch();
    for (const [name, start] of [
      ['a.SVG', '<svg'],
      ['a.jpg', 'JFIF'],
      ['a.webp', 'WEBP'],
    ]) {
      await run(['render', '--text', 'hi', '-o', path(name)]);
      expect(read(name).toString('latin1', 0, 16)).toContain(start);
    }
  });

  test('{page} makes a file of each page, with the right page in each', async () => {
    const { root, path, read } = scratch();
    const pages = Array.from({ length: 11 }, (_, index) => `Page ${index}`);
    const flags = ['--page', '80x40pt', '--footer', ''];
    await run(['render', '-', '-o', path('p{page}.png'), ...flags], pages.join('\f'));
    const names = readdirSync(root).sort();
    expect(names).toEqual(pages.map((_, index) => `p${String(index + 1).padStart(2, '0')}.png`));
    for (const [index, name] of names.entries()) {
      expect(read(name)).toEqual(await make('png', ['render', ...flags], pages[index]));
    }
  });

  test('pages that one picture cannot hold are an error that names the way out', async () => {
    const args = ['render', '-', '-o', '-', '--format', 'png'];
    expect(await failure([...args, '--page', 'a6'], prose)).toContain('{page}');
    expect(await failure(args, 'x\n'.repeat(2000))).toContain('{page}');
  });
});

describe('fonts', () => {
  const CJK = '/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc';
  const toPdf = ['render', '-', '-o', '-', '--format', 'pdf'];

  test('a missing glyph is warned of with its line, and stops --strict', async () => {
    const { root, path } = scratch();
    const text = 'fine\n\nTea 茶';
    const lenient = await run([...toPdf, '--no-system-fonts'], text);
    expect(lenient.status).toBe(0);
    expect(lenient.stderr).toMatch(
      /^emquad: warning: standard input, line 3: .*茶.*--font-file\n$/,
    );
    expect((await run([...toPdf, '--no-system-fonts', '-q'], text)).stderr).toBe('');
    await failure(['render', '-', '-o', path('a.pdf'), '--no-system-fonts', '--strict'], text, 1);
    expect(readdirSync(root)).toEqual([]);
  });

  test('a flood of warnings is summed up', async () => {
    const { stderr } = await run([...toPdf, '--no-system-fonts'], '茶\n'.repeat(50));
    expect(stderr.trimEnd().split('\n')).toHaveLength(11);
    expect(stderr).toContain('40 more');
  });

  test.skipIf(lacks(CJK))(
    'installed fonts serve for fallback, in headers too, and by name',
    async () => {
      expect(await fontsIn(await make('pdf', ['render'], 'Tea 茶'))).toContainEqual(
        expect.stringContaining('CJK'),
      );
      await make('pdf', ['render', '--header', '&#x8336;'], 'Tea');
      const named = await make(
        'pdf',
        ['render', '--from', 'markup'],
        '<span font="Noto Sans CJK JP">a</span>',
      );
      expect(await fontsIn(named)).toEqual(['NotoSansCJKjp-Regular']);
    },
  );

  test("a font file's family is the default, in its regular face", async () => {
    const files = ['700Bold', '400Regular'].flatMap((style) => [
      '--font-file',
      fontPath('Inter', style),
    ]);
    const pdf = await make('pdf', ['render', '--from', 'markup', ...files], 'a<b>b</b>');
    expect(await fontsIn(pdf)).toEqual(['Inter-Regular', 'Inter-Bold']);
  });

  test('names after a comma are the fallbacks', async () => {
    const pdf = await make('pdf', ['render', '--font', 'Helvetica, "Cousine"'], 'aЖ');
    expect(await fontsIn(pdf)).toEqual(['Helvetica', 'Cousine-Regular']);
  });

  test('--embed no leaves the font out', async () => {
    const [embedded, left] = [
      await make('pdf', ['render'], 'a'),
      await make('pdf', ['render', '--embed', 'no'], 'a'),
    ];
    expect(await fontsIn(embedded, 'missingFile')).toEqual([false]);
    expect(await fontsIn(left, 'missingFile')).toEqual([true]);
  });
});

/** The fonts of the first page without their subset tags, or another fact about each. */
function fontsIn(pdf: Uint8Array, fact = 'name') {
  return withPdfjs(pdf, async (document) => {
    const page = await document.getPage(1);
    const { argsArray } = await page.getOperatorList();
    const ids = new Set(argsArray.map((args) => args?.[0]).filter((id) => /^g_d\d+_f/.test(id)));
    const facts = Array.from(ids, (id) => page.commonObjs.get(id)[fact]);
    return facts.map((it) => (typeof it === 'string' ? it.replace(/^[A-Z]{6}\+/, '') : it));
  });
}
