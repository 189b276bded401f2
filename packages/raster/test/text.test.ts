import { FontCollection } from '@emquad/fonts';
import { PdfDocument } from '@emquad/pdf';
import { fontBytes } from '@emquad/test-support/font-files';
import { pdfium } from '@emquad/test-support/pdf-readers';
import { difference, edgeDistance, inkBox } from '@emquad/test-support/pixels';
import { describe, expect, test, vi } from 'vitest';
import {
  asPaths,
  BLACK,
  BLUE,
  drawn,
  expectPixel,
  failure,
  gradient,
  IDENTITY,
  RED,
  rect,
  rgb,
} from './helpers.ts';

async function load() {
  const [typeface] = await new FontCollection().add(fontBytes('Arimo'));
  return typeface;
}

const arimo = await load();

/** A run with one glyph for each character, `step` points apart. */
function runOf(text, { step = 12.25, ...changes } = {}) {
  return {
    typeface: arimo,
    size: 16,
    x: 0,
    y: 0,
    glyphs: Uint16Array.from(text, (character) => arimo.glyphFor(character.codePointAt(0))),
    positions: Float32Array.from([...text].flatMap((_, index) => [index * step, 0])),
    clusters: Uint32Array.from(text, (_, index) => index),
    text,
    start: 0,
    end: text.length,
    direction: 'ltr',
    sideways: false,
    fill: BLACK,
    stroke: undefined,
    textRatio: 1,
    embolden: 0,
    slant: 0,
    embed: true,
    ...changes,
  };
}

const ROUTES = [
  ['masks', () => {}],
  ['paths', asPaths],
];

function text(run, prepare = (_surface) => {}, options = {}) {
  return drawn((surface) => {
    prepare(surface);
    surface.drawGlyphs(run, 20, 70);
  }, options);
}

// Arimo's I is one rectangle. At 102.4 points, a font unit is 1/20 of a point.
const I = arimo.bounds(arimo.glyphFor(0x49));
const bigI = (changes?) => runOf('I', { size: 102.4, y: 20, ...changes });
const [left, width, height] = [I.x / 20, I.width / 20, I.height / 20];

describe.each(ROUTES)('as %s', (_, route) => {
  test.each([
    [{}, [20 + left, 90 - height, width, height]],
    [{ x: 7, textRatio: 0.5 }, [27 + left / 2, 90 - height, width / 2, height]],
    [{ slant: 0.25 }, [20 + left, 90 - height, width + height / 4, height]],
    [{ embolden: 6 }, [17 + left, 87 - height, width + 6, height + 6]],
    [{ sideways: true, y: 0 }, [20, 70 + left, height, width]],
  ])('a glyph with %j lands where its outline says', (changes, [x, y, width, height]) => {
    const ink = inkBox(text(bigI(changes), route));
    expect(edgeDistance(ink, { x, y, width, height })).toBeLessThan(1);
  });

  test.each([
    ['overlapping glyphs', { step: 3 }],
    ['synthetic bold', { step: 3, embolden: 4 }],
  ])('translucent %s are blended once', (_, changes) => {
    const run = runOf('II', { size: 100, fill: rgb(0, 0, 0, 0.5), ...changes });
    const alphas = text(run, route).data.filter((_, index) => index % 4 === 3);
    expect(alphas.reduce((most, alpha) => Math.max(most, alpha))).toBe(128);
  });

  test.each([
    {},
    { textRatio: 0.7, slant: 0.2, embolden: 0.6 },
    { fill: undefined, stroke: { paint: BLACK, width: 0.8 } },
    { sideways: true },
  ])(
    'each glyph with %j is within a pixel of where PDFium draws it at 288 DPI',
    async (changes) => {
      const step = 30.13;
      const run = runOf('Qég&jW', { step, size: 14.3, ...changes });
      const size = { width: 200, height: 100 };
      const pdf = await PdfDocument.create();
      pdf.addPage(size).drawGlyphs(run, 20, 70);
      const theirs = await pdfium.render(await pdf.save(), { dpi: 288 });
      const ours = text(run, route, { ...size, dpi: 288 });
      for (const index of run.clusters) {
        const cell = { x: 4 * (12 + index * step), y: 0, width: 4 * step, height: 400 };
        expect(edgeDistance(inkBox(ours, cell), inkBox(theirs, cell))).toBeLessThanOrEqual(1);
      }
    },
  );

  test('text and shapes cover one another in the order drawn', () => {
    const pixels = drawn(
      (surface) => {
        route(surface);
        // Two figures, because a lone rectangle has a fast path of its own.
        surface.fillPath(rect(0, 0, 100, 100).rect(0, 0, 1, 1), rgb(1, 0, 0, 0.5));
        surface.drawGlyphs(bigI(), 20, 70);
        surface.fillPath(rect(0, 50, 100, 50), BLUE);
        surface.drawGlyphs(bigI({ fill: RED }), 20, 120);
      },
      { width: 400, height: 400 },
    );
    const column = [10, 30, 60, 80].map((y) => [34, y]);
    const expected = [
      [255, 0, 0, 128],
      [0, 0, 0, 255],
      [0, 0, 255, 255],
      [255, 0, 0, 255],
    ];
    for (const [index, [x, y]] of column.entries()) expectPixel(pixels, x, y, expected[index]);
  });

  test('a position that is not a number is refused', () => {
    const draw = (surface) => {
      route(surface);
      surface.drawGlyphs(runOf('a', { x: Number.NaN }), 0, 0);
    };
    expect(() => drawn(draw)).toThrow(failure('invalid-argument', 'NaN'));
  });
});

describe('masks and paths', () => {
  test.each([
    ['plain text', {}, {}],
    ['text between the phases', { step: 11.37, x: 0.11, y: 0.38 }, { dpi: 96 }],
    ['colour on colour', { fill: rgb(0.9, 0.1, 0.3) }, { background: '#adf', dpi: 288 }],
    ['translucent on translucent', { fill: rgb(0, 0.3, 0, 0.6) }, { background: '#f008' }],
    ['thin synthetic bold and slant', { embolden: 0.5, slant: 0.2, textRatio: 0.8 }, {}],
    ['text off the top left', { x: -24.75, y: -64.25 }, {}],
    ['translucent text off the top left', { x: -24.75, y: -64.25, fill: rgb(0, 0, 0, 0.9) }, {}],
    ['text off the bottom right', { x: 30, y: 34 }, {}],
  ])('agree on %s', (_, changes, options) => {
    const run = runOf('Qé g&jW', changes);
    const paths = text(run, asPaths, options);
    expect(difference(text(run, undefined, options), paths)).toBeLessThan(0.07);
    const moved = text({ ...run, x: run.x + 0.5 }, undefined, options);
    expect(difference(moved, paths)).toBeGreaterThan(0.07);
  });

  test.each([30, 30.5])('agree inside a rectangle that starts at %d', (x) => {
    const clip = (surface) => surface.clip(rect(x, 0, 60, 60));
    const paths = text(bigI(), (surface) => [clip(surface), asPaths(surface)]);
    expect(inkBox(paths)).toMatchObject({ x: 30 });
    expect(difference(text(bigI(), clip), paths, 1)).toBeLessThan(0.2);
  });
});

describe('the mask cache', () => {
  test('serves later surfaces the same pixels without reading outlines again', async () => {
    const typeface = await load();
    const outline = vi.spyOn(typeface, 'outline');
    const run = runOf('abab', { typeface, step: 12 });
    const cold = text(run);
    expect(outline).toHaveBeenCalled();
    outline.mockClear();
    expect(text(run)).toEqual(cold);
    expect(outline).not.toHaveBeenCalled();
  });

  test('lets go of old masks once it is full', async () => {
    const typeface = await load();
    const outline = vi.spyOn(typeface, 'outline');
    text(runOf('a', { typeface }));
    drawn((surface) => {
      for (let size = 120; size < 124; size += 0.01) {
        surface.drawGlyphs(runOf('@', { typeface, size, textRatio: 2 }), 0, -500);
      }
    });
    outline.mockClear();
    text(runOf('a', { typeface }));
    expect(outline).toHaveBeenCalled();
  });
});

describe('paint', () => {
  test('a stroke lies over the fill, and with no fill the glyph is hollow', () => {
    const stroke = { paint: RED, width: 4 };
    const pixels = text(bigI({ stroke, fill: BLUE }));
    expectPixel(pixels, Math.round(20 + left), 50, [255, 0, 0, 255]);
    expectPixel(pixels, 34, 50, [0, 0, 255, 255]);
    expectPixel(text(bigI({ stroke, fill: undefined, embolden: 9 })), 34, 50, [0, 0, 0, 0]);
  });

  test.each([0, 4])("brushes are in the surface's coordinates, emboldened by %d", (embolden) => {
    for (const extend of ['pad', 'repeat']) {
      const fill = gradient({ x: 0, y: 0.5 }, { x: 0, y: 100.5 }, { extend });
      expectPixel(text(bigI({ fill, embolden })), 34, 40, [153, 0, 102, 255]);
    }
    const draw = (tile) => tile.fillPath(rect(0, 0, 10, 5), RED);
    const fill = { type: 'pattern', width: 10, height: 10, matrix: IDENTITY, draw };
    const striped = text(bigI({ fill, embolden }));
    expectPixel(striped, 34, 44, [255, 0, 0, 255]);
    expectPixel(striped, 34, 45, [0, 0, 0, 0]);
    expectPixel(striped, 50, 44, [0, 0, 0, 0]);
  });

  test('mirrored text, and a glyph too wide for a mask, are still drawn', () => {
    const mirrored = inkBox(text(bigI(), (surface) => surface.transform([-1, 0, 0, 1, 100, 0])));
    const expected = { x: 80 - left - width, y: 90 - height, width, height };
    expect(edgeDistance(mirrored, expected)).toBeLessThan(1);
    const wide = inkBox(text(bigI({ textRatio: 40 }), undefined, { width: 900 }));
    expect(Math.abs(wide.width - 40 * width)).toBeLessThan(2);
  });
});
