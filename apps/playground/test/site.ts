import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { launchChromium } from '@emquad/test-support/chromium';
import { build, createServer, type PreviewServer, preview, type ViteDevServer } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

const root = fileURLToPath(new URL('..', import.meta.url));

/** Serves the playground to a suite. It uses the built packages, as a user's bundler would. */
export function useSite(kind: 'dev' | 'static') {
  let folder: string;
  let server: PreviewServer | ViteDevServer;
  let browser: Awaited<ReturnType<typeof launchChromium>>;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'emquad-site-'));
    const config = { root, logLevel: 'error', cacheDir: folder, build: { outDir: folder } };
    if (kind === 'static') {
      await build(config);
      // Under another path than it was built for.
      server = await preview({ ...config, base: '/some/path/', preview: { port: 0 } });
    } else {
      server = await createServer({ ...config, server: { port: 0, watch: null } });
      await server.listen();
    }
    browser = await launchChromium();
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
    rmSync(folder, { recursive: true });
  });
  return () => open(browser, server.resolvedUrls.local[0]);
}

/** A fresh page. The test fails if the page throws or asks another host for anything. */
async function open(browser, url) {
  const page = await browser.newPage({
    viewport: { width: 1500, height: 1000 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const [requests, errors] = [[], []];
  page.on('request', (request) => requests.push(request.url()));
  page.on('pageerror', (error) => errors.push(error));
  onTestFinished(async () => {
    await page.context().close();
    expect(errors).toEqual([]);
    expect(requests.filter((it) => new URL(it).origin !== new URL(url).origin)).toEqual([]);
  });
  const settled = () => page.waitForSelector('main[aria-busy=false]');
  await page.goto(url);
  await settled();

  return {
    page,
    requests,
    settled,
    /** Sets controls by name, and waits for the picture. */
    async set(values) {
      for (const [name, value] of Object.entries(values)) {
        const control = page.locator(`[name="${name}"], [id="${name}"]`);
        if (typeof value === 'boolean') await control.setChecked(value);
        else if (await control.evaluate((it) => 'options' in it)) await control.selectOption(value);
        else await control.fill(String(value));
      }
      await settled();
    },
    async download(format) {
      const button = page.getByRole('button', { name: `Download ${format}` });
      const [file] = await Promise.all([page.waitForEvent('download'), button.press('Enter')]);
      expect(file.suggestedFilename()).toBe(`emquad.${format}`);
      return readFileSync(await file.path());
    },
    async copyCode() {
      await page.getByRole('button', { name: 'Copy code' }).press('Enter');
      await page.getByText('The code is on the clipboard').waitFor();
      return page.evaluate(() => navigator.clipboard.readText());
    },
    /** The geometry of an overlay's shapes, in points. */
    shapes: (name) =>
      page.$$eval(`#overlay .${name}`, (shapes) =>
        shapes.map((shape) =>
          Object.fromEntries(
            [...shape.attributes]
              .filter((attribute) => attribute.name !== 'class')
              .map((attribute) => [attribute.name, Number(attribute.value)]),
          ),
        ),
      ),
  };
}

/** Runs a script in Node, in a new folder with `files`, and gives a reader of that folder. */
export async function runInNode(code, files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'emquad-code-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  for (const [name, bytes] of Object.entries({ ...files, 'picture.mjs': code })) {
    writeFileSync(join(folder, name), bytes);
  }
  await promisify(execFile)(process.execPath, ['picture.mjs'], { cwd: folder });
  return (name) => readFileSync(join(folder, name));
}
