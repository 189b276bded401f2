import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { esbuild, vite } from '@emquad/test-support/bundle';
import { launchChromium } from '@emquad/test-support/chromium';
import { fontBytes } from '@emquad/test-support/font-files';
import { pdfium } from '@emquad/test-support/pdf-readers';
import { lacks } from '@emquad/test-support/programs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { edited, reference, sourceSans, widthOf, words } from './helpers.ts';

// These tests are about what is published, so they use the build and not the sources.
const built = (name: string) => join(import.meta.dirname, '../..', name, 'dist/index.js');
const from = (name: string) => `from ${JSON.stringify(built(name))}`;
const IMPORTS = `
  import { FontCollection } ${from('fonts')};
  import { layoutText } ${from('layout')};`;
const STOCK = `import { addStockFonts } ${from('stock-fonts')};`;

function folderWith(files: Record<string, string | Uint8Array>): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'emquad-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

const run = (folder: string, ...parameters: string[]) =>
  execFileSync(process.execPath, parameters, { cwd: folder, env: {}, stdio: 'pipe' });

/** Serves a folder, opens its page in Chromium, and gives what the page's `result` comes to. */
async function resultInChromium(folder: string): Promise<unknown> {
  const types = { '.html': 'text/html', '.js': 'text/javascript' };
  const server = createServer(({ url }, response) => {
    try {
      const body = readFileSync(join(folder, url));
      response.setHeader('Content-Type', types[extname(url)] ?? 'application/octet-stream');
      response.end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);
    return await page.evaluate('globalThis.result');
  } finally {
    await browser.close();
    server.close();
  }
}

describe.skipIf(lacks(...['fonts', 'stock-fonts', 'layout', 'pdf'].map(built)))('the build', () => {
  test('imports neither fontkit nor the WOFF2 decoder nor AFM data for a TTF', () => {
    const folder = folderWith({
      'hooks.mjs': `import { writeSync } from 'node:fs';
        export const load = (url, context, next) => (writeSync(1, url), next(url, context));`,
      'main.mjs': `import { createRequire, register } from 'node:module';
        register('./hooks.mjs', import.meta.url);
        await import('./program.mjs');
        console.log(Object.keys(createRequire(import.meta.url).cache).join());`,
      'program.mjs': `${IMPORTS} ${STOCK}
        const fonts = new FontCollection();
        await addStockFonts(fonts);
        layoutText('hi', { font: fonts.font('Arimo'), size: 12 });`,
    });
    const modules = run(folder, 'main.mjs').toString();
    expect(modules).toContain('fonts/dist/index.js');
    expect(modules.match(/fontkit|woff2-encoder|standard-fonts|fonts\.cjs|fflate/)).toBeNull();
  });

  test.each(['esm', 'cjs'])('runs elsewhere as one %s file, and writes a PDF', async (format) => {
    const folder = folderWith({});
    const contents = `${IMPORTS} ${STOCK}
      import { PdfDocument } ${from('pdf')};
      (async () => {
        const fonts = new FontCollection();
        await addStockFonts(fonts);
        const pdf = await PdfDocument.create();
        const page = pdf.addPage({ width: 100, height: 50 });
        layoutText('hi', { font: fonts.font('Tinos'), size: 12 }).draw(page, 5, 5);
        layoutText('ho', { font: fonts.font('Helvetica'), size: 12 }).draw(page, 5, 25);
        process.stdout.write(await pdf.save());
      })();`;
    const outfile = join(folder, format === 'esm' ? 'bundle.mjs' : 'bundle.cjs');
    const stdin = { contents, resolveDir: folder };
    await esbuild({ stdin, outfile, format, bundle: true, platform: 'node', logLevel: 'error' });
    expect((await pdfium.text(run(folder, outfile))).match(/\w+/g)).toEqual(['hi', 'ho']);
    expect(readFileSync(outfile, 'utf8').includes('@napi-rs/canvas')).toBe(false);
  });

  describe.skipIf(lacks('chromium'))('in a browser', () => {
    const files = {
      'a.woff2': sourceSans('WOFF2/TTF/SourceSans3-Bold.ttf.woff2'),
      'b.woff': sourceSans('WOFF/TTF/SourceSans3-It.ttf.woff'),
      // A morx table with no rules, which calls for fontkit.
      'c.ttf': edited(fontBytes('Cousine'), (tables) => {
        delete tables.GSUB;
        tables.morx = words(2, 0, 0, 0);
      }),
    };
    const program = (setUp: string, names: string[]) => `${IMPORTS} ${setUp && STOCK}
      globalThis.result = (async () => {
        const fonts = new FontCollection();
        ${setUp}
        const chosen = ${JSON.stringify(names)}.map((name) => fonts.font(name));
        for (const file of ${JSON.stringify(Object.keys(files))}) {
          const [face] = await fonts.add(await (await fetch(file)).arrayBuffer());
          chosen.push(fonts.font(face));
        }
        return chosen.map((font) => layoutText('AV', { font, size: font.typeface.unitsPerEm }).width);
      })();`;
    const page = (script: string) => `<script type="module" src="/${script}"></script>`;
    const expected = [
      2 * 667 - 70,
      ...[
        sourceSans('TTF/SourceSans3-Bold.ttf'),
        sourceSans('TTF/SourceSans3-It.ttf'),
        fontBytes('Cousine'),
      ].map((bytes) => widthOf(reference(bytes, 'AV'))),
    ];

    test('works through Vite, with the stock fonts', async () => {
      const main = program('await addStockFonts(fonts);', ['Tinos', 'Helvetica']);
      const root = folderWith({ 'index.html': page('main.js'), 'main.js': main });
      await vite({ root, configFile: false, publicDir: folderWith(files), logLevel: 'error' });
      const tinos = widthOf(reference(fontBytes('Tinos'), 'AV'));
      expect(await resultInChromium(join(root, 'dist'))).toEqual([tinos, ...expected]);
    });

    test('works through esbuild, which copies no files', async () => {
      const folder = folderWith({ ...files, 'index.html': page('bundle.js') });
      const stdin = { contents: program('', ['Helvetica']), resolveDir: folder };
      await esbuild({ stdin, outfile: join(folder, 'bundle.js'), format: 'esm', bundle: true });
      expect(await resultInChromium(folder)).toEqual(expected);
    });
  });
});
