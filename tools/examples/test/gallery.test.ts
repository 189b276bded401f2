import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Graphics } from '@emquad/graphics';
import { launchChromium } from '@emquad/test-support/chromium';
import { pdfium, pdfjs } from '@emquad/test-support/pdf-readers';
import { difference } from '@emquad/test-support/pixels';
import { lacks } from '@emquad/test-support/programs';
import { decodeImage } from '@emquad/test-support/svg-readers';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { EXAMPLES } from '../src/gallery/examples.ts';
import { loadKit } from '../src/gallery/kit.ts';
import { DPI, toBitmap, toPdf, toSvg } from '../src/gallery/render.ts';

/** Pictures are compared in squares of 3 points, and the worst square counts. */
const WINDOW = 8;
/** As a share of black against white. PDF readers move glyphs and thin rules to whole pixels. */
const PDF_TOLERANCE = 0.13;
const SVG_TOLERANCE = 0.07;
/** MuPDF rounds the place of each tile of a turned pattern. */
const TURNED_TILE_TOLERANCE = 0.22;
/**
 * PDFium shows CMYK as a press would print it, and rounds tiles and image pixels by more
 * than the tolerance. MuPDF judges those.
 */
const BEYOND_PDFIUM = ['colors', 'textures', 'images'];

const NAMES = [...EXAMPLES.keys()];
const kit = await loadKit();

async function inMupdf(example) {
  const folder = mkdtempSync(join(tmpdir(), 'emquad-'));
  try {
    const file = join(folder, 'example.pdf');
    writeFileSync(file, await toPdf(example, kit));
    // With no colour management, CMYK converts by the plain formula, as on the bitmap.
    const flags = ['draw', '-N', '-r', String(DPI), '-F', 'png', '-o', '-', file];
    return await decodeImage(execFileSync('mutool', flags, { stdio: 'pipe' }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The example with one of the calls that reach its surface left out, or moved by `shift` points. */
function spoiled(example, victim, shift) {
  return (g) => {
    const { surface } = g;
    let count = 0;
    const spoil = (method, parameters) => {
      const isVictim = /^(draw|fill|stroke)/.test(method) && count++ === victim;
      if (!isVictim) return surface[method](...parameters);
      if (shift === undefined) return;
      surface.save();
      surface.transform([1, 0, 0, 1, shift, shift]);
      surface[method](...parameters);
      surface.restore();
    };
    const proxy = new Proxy(surface, {
      get: (_, key) =>
        typeof surface[key] === 'function' ? (...given) => spoil(key, given) : surface[key],
    });
    example(new Graphics(proxy, { dpi: g.dpi }), kit);
  };
}

/** Each with its example, the number of the call that draws it, and the points it is moved by. */
const VICTIMS = [
  ['a line', 'shapes', 13, 1],
  ['an outline', 'shapes', 2, 1],
  ['an 8-point label', 'shapes', 0, 1],
  ['a marker', 'letter-markers', 20, 1],
  ['a hatch', 'hatches', 0, 1.5],
];

function judge(render, tolerance, names = NAMES) {
  const rendered = new Map();
  const gap = async (name, example) => {
    if (!rendered.has(name)) rendered.set(name, await render(EXAMPLES.get(name)));
    return difference(toBitmap(example, kit).pixels(), rendered.get(name), WINDOW);
  };

  test.each(names)('%s agrees with the bitmap', async (name) => {
    const allowed = render === inMupdf && name === 'textures' ? TURNED_TILE_TOLERANCE : tolerance;
    expect(await gap(name, EXAMPLES.get(name))).toBeLessThan(allowed);
  });

  test.each(VICTIMS)('%s that is missing or moved is noticed', async (_, name, call, shift) => {
    const example = EXAMPLES.get(name);
    expect(await gap(name, spoiled(example, call))).toBeGreaterThan(tolerance);
    expect(await gap(name, spoiled(example, call, shift))).toBeGreaterThan(tolerance);
    // The means of spoiling must not itself make the difference.
    expect(await gap(name, spoiled(example, call, 0))).toBeLessThan(tolerance);
  });
}

describe('the PDF in PDFium', () => {
  const render = async (example) => pdfium.render(await toPdf(example, kit), { dpi: DPI });
  judge(
    render,
    PDF_TOLERANCE,
    NAMES.filter((name) => !BEYOND_PDFIUM.includes(name)),
  );
});

describe.skipIf(lacks('mutool'))('the PDF in MuPDF', () => {
  judge(inMupdf, PDF_TOLERANCE);
});

describe.skipIf(lacks('chromium'))('the SVG in Chromium', () => {
  let browser: Awaited<ReturnType<typeof launchChromium>>;
  let page: Awaited<ReturnType<typeof browser.newPage>>;
  beforeAll(async () => {
    browser = await launchChromium();
    const viewport = { width: 480, height: 320 };
    page = await browser.newPage({ viewport, deviceScaleFactor: DPI / 96 });
  });
  afterAll(() => browser?.close());

  judge(async (example) => {
    await page.setContent(`<body style="margin: 0">${toSvg(example, kit)}`);
    return decodeImage(await page.screenshot());
  }, SVG_TOLERANCE);
});

test('text that is filled with a brush copies from the PDF, once', async () => {
  const pdf = await toPdf(EXAMPLES.get('brush-text'), kit);
  for (const reader of [pdfjs, pdfium]) {
    const words = (await reader.text(pdf)).match(/\w+|&/g);
    expect(words.sort()).toEqual(['&', 'Hatch', 'Linear', 'Texture']);
  }
});
