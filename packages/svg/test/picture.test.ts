import { Path } from '@emquad/core';
import { launchChromium } from '@emquad/test-support/chromium';
import { difference } from '@emquad/test-support/pixels';
import { lacks } from '@emquad/test-support/programs';
import { chromiumSvg, resvg } from '@emquad/test-support/svg-readers';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bitmapOf, font, gradient, image, pattern, rect, rgb, set, svgOf } from './helpers.ts';

const TOLERANCE = 0.13;
const NAVY = rgb(0, 0, 0.5);
const bold = font.derive({ weight: 700, italic: true });
const sweep = gradient({ x: 20, y: 0 }, { x: 150, y: 30 });
const checks = pattern((tile) => tile.fillPath(rect(-6, 0, 18, 9), NAVY));
const circle = (x, y, radius) => ({ x, y, radius });
const star = new Path()
  .moveTo(90, 5)
  .lineTo(125, 110)
  .lineTo(35, 45)
  .lineTo(145, 45)
  .lineTo(55, 110);
const text = (content, options) => (surface) => set(content, options).draw(surface, 10, 10);
const large = (options) => text('Wavy\nfjord', { size: 42, ...options });
const filled = (paint) => (surface) => surface.fillPath(rect(6, 6, 168, 108), paint);

const SCENES = Object.entries({
  'wrapped text': text('Waffles, مرحبا بالعالم and स्थिति 漢字', { width: 150, underline: true }),
  'vertical text': text('縦書き Abc。', { size: 20, writingMode: 'vertical-rl', height: 100 }),
  'synthetic styles': large({ font: bold, textRatio: 0.6 }),
  'stroked narrow text': large({
    textRatio: 0.4,
    fill: 'gold',
    stroke: { fill: 'navy', width: 4 },
  }),
  'translucent glyphs that overlap': large({ font: bold, letterSpacing: -12, fill: '#0008' }),
  'gradient text': large({ fill: sweep, font: bold }),
  'hollow text with a pattern': large({ fill: 'none', stroke: { fill: checks, width: 3 } }),
  'mirrored text': (surface) => {
    surface.transform([-1, 0.2, 0.3, 1, 150, 0]);
    large({ fill: sweep })(surface);
  },
  'the even-odd rule and CMYK': (surface) => {
    const ink = { type: 'cmyk', cyan: 1, magenta: 0.3, yellow: 0, black: 0.2, alpha: 0.8 };
    surface.fillPath(star, ink, 'evenodd');
  },
  'dashes, caps and joins': (surface) => {
    const curve = new Path().moveTo(10, 110).quadraticCurveTo(20, 0, 60, 20);
    curve.bezierCurveTo(200, 0, 100, 100, 170, 110);
    surface.strokePath(curve, { paint: sweep, width: 6, cap: 'round', dash: [20], dashOffset: 7 });
    surface.strokePath(new Path().moveTo(70, 110).lineTo(80, 60).lineTo(90, 110), {
      paint: NAVY,
      width: 8,
    });
  },
  'a small path, magnified': (surface) => {
    surface.transform([1e5, 0, 0, 1e5, 0, 0]);
    surface.fillPath(new Path().addPath(star, [1e-5, 0, 0, 1e-5, 0, 0]), NAVY);
  },
  'nested clips': (surface) => {
    surface.save();
    surface.clip(star, 'evenodd');
    surface.transform([1, 0, 0.5, 1, 20, 0]);
    surface.clip(rect(0, 0, 60, 100));
    filled(NAVY)(surface);
    surface.restore();
    surface.fillPath(rect(150, 90, 21, 21), NAVY);
    surface.clip(new Path());
    filled(NAVY)(surface);
  },
  'a repeated gradient': filled(gradient({ x: 60, y: 0 }, { x: 120, y: 9 }, { extend: 'repeat' })),
  'a reflected, stretched circle': filled(
    gradient(circle(40, 55, 0), circle(45, 60, 30), {
      extend: 'reflect',
      matrix: [2, 0, 0, 1, 0, 0],
    }),
  ),
  'a ring': filled(gradient(circle(90, 60, 25), circle(90, 60, 55))),
  'a gradient that runs inwards': filled(gradient(circle(90, 60, 55), circle(80, 50, 0))),
  'a turned pattern of patterns and text': filled(
    pattern(
      (tile) => {
        tile.fillPath(rect(0, 0, 12, 18), checks);
        set('a').draw(tile, 14, 0);
      },
      // resvg rounds a tile to whole pixels, and this one needs no rounding.
      [1.8, 1.35, -1.35, 1.8, 5, 0],
    ),
  ),
  'a sharp image': (surface) => surface.drawImage(image, [60, 9, -9, 45, 30, 6], 'nearest'),
  'a smooth image': (surface) => surface.drawImage(image, [60, 0, 0, 45, 30, 6]),
});

describe('resvg agrees with the bitmap on', () => {
  test.each(SCENES)('%s', async (_, draw) => {
    const shown = await resvg(svgOf(draw), 240);
    expect(difference(shown, bitmapOf(draw).pixels())).toBeLessThan(TOLERANCE);
    const moved = bitmapOf((surface) => {
      surface.transform([1, 0, 0, 1, 1.5, 1.5]);
      draw(surface);
    });
    expect(difference(shown, moved.pixels())).toBeGreaterThan(TOLERANCE);
  });
});

describe.skipIf(lacks('chromium'))('Chromium', () => {
  let browser: Browser;
  let page: Page;
  beforeAll(async () => {
    browser = await launchChromium();
    page = await browser.newPage();
  });
  afterAll(() => browser.close());

  async function expectShows(markup, draw, options = {}) {
    const shown = await chromiumSvg(page, markup);
    expect(difference(shown, bitmapOf(draw, options).pixels())).toBeLessThan(TOLERANCE);
  }

  test.each([
    ...SCENES,
    ['a cone', filled(gradient(circle(40, 60, 10), circle(120, 60, 30)))],
    ['a cone that ends in a point', filled(gradient(circle(40, 60, 30), circle(120, 60, 0)))],
    ['a gradient of no length', filled(gradient({ x: 9, y: 9 }, { x: 9, y: 9 }))],
  ])('agrees with the bitmap on %s', async (_, draw) => {
    const options = { background: 'lightyellow' };
    await expectShows(svgOf(draw, options), draw, options);
  });

  test('keeps two drawings in one page apart', async () => {
    await expectShows(svgOf(large({ fill: checks })) + svgOf(text('Other')), text('Other'));
  });

  test('shows text and images after an identical copy that is hidden', async () => {
    const draw = (surface) => {
      surface.drawImage(image, [30, 0, 0, 30, 90, 30]);
      large()(surface);
    };
    await expectShows(`<div hidden>${svgOf(draw)}</div>${svgOf(draw)}`, draw);
  });

  test('shows brushes after a hidden copy, given a prefix of its own', async () => {
    const draw = large({ fill: sweep });
    const copy = svgOf(draw, {}, { idPrefix: 'copy' });
    await expectShows(`<div hidden>${svgOf(draw)}</div>${copy}`, draw);
  });

  test.each(['png', 'jpeg'])('shows a %s file, embedded as it is', async (format) => {
    const source = bitmapOf(large(), { dpi: 144, background: 'white' });
    const bytes = await source.encode(format);
    const photo = { ...source.snapshot(), file: { type: `image/${format}`, bytes } };
    const draw = (surface) => surface.drawImage(photo, [0.5, 0, 0, 0.5, 0, 0]);
    expect(svgOf(draw)).toContain(Buffer.from(bytes).toString('base64'));
    await expectShows(svgOf(draw), draw);
  });
});
