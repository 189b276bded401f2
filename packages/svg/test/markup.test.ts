import { runInNewContext } from 'node:vm';
import { SvgSurface } from '@emquad/svg';
import { bundleForBrowser } from '@emquad/test-support/bundle';
import { expect, test } from 'vitest';
import { image, pattern, rect, rgb, SIZE, set, svgOf } from './helpers.ts';

const BLACK = rgb(0, 0, 0);
const count = (svg, part) => svg.split(part).length - 1;

test('a glyph is defined once, whatever its size and colour', () => {
  const svg = svgOf((surface) => {
    set('banana band').draw(surface);
    set('nab', { size: 40, fill: 'red', textRatio: 0.5 }).draw(surface);
  });
  expect(count(svg, '<path')).toBe(new Set('band').size);
  expect(count(svg, '<use')).toBe('bananabandnab'.length);
});

test('equal images and patterns are stored once', () => {
  const svg = svgOf((surface) => {
    for (const x of [0, 10, 20]) {
      surface.drawImage({ ...image }, [1, 0, 0, 1, x, 0]);
      const tiles = pattern((tile) => tile.drawImage(image, [9, 0, 0, 9, 0, 0]));
      surface.fillPath(rect(x, 20, 5, 5), tiles);
    }
  });
  expect([count(svg, 'base64'), count(svg, '<pattern')]).toEqual([1, 1]);
});

test('the same calls give the same markup, and asking for it changes nothing', () => {
  const draw = (surface, between) => {
    surface.clip(rect(0, 0, 50, 50));
    set('one').draw(surface);
    between(surface);
    set('two').draw(surface, 0, 20);
  };
  expect(svgOf((surface) => draw(surface, String))).toBe(
    svgOf((surface) => draw(surface, Boolean)),
  );
});

test('ids take the prefix given', () => {
  const svg = svgOf((surface) => set('ab').draw(surface), {}, { idPrefix: 'logo' });
  expect(svg.match(/(?<=id="|href="#)[^"]+/g)).toEqual(['logo-0', 'logo-1', 'logo-0', 'logo-1']);
});

test('a thousand transforms make no deep nest', () => {
  const svg = svgOf((surface) => {
    for (let step = 0; step < 1000; step++) {
      surface.transform([1, 0, 0, 1, 0.1, 0]);
      surface.fillPath(rect(0, 0, 1, 1), BLACK);
    }
  });
  expect(svg).not.toContain('</g></g></g>');
  expect(svg).toContain('translate(100 0)');
});

const endless = pattern((tile) => tile.fillPath(rect(0, 0, 1, 1), endless));
const unit = [1, 0, 0, 1, 0, 0];

test.each([
  ['invalid-argument', 'width', () => new SvgSurface({ width: 0, height: 1 })],
  ['invalid-argument', 'background', () => new SvgSurface({ ...SIZE, background: '"/>' })],
  ['invalid-argument', 'idPrefix', (surface) => surface.toString({ idPrefix: 'a"b' })],
  ['invalid-argument', 'x must', (surface) => surface.drawGlyphs(set('a').runs[0], Number.NaN, 0)],
  ['invalid-argument', 'path', (surface) => surface.fillPath('M0 0', BLACK)],
  ['invalid-argument', 'rule', (surface) => surface.clip(rect(0, 0, 1, 1), '"')],
  [
    'invalid-argument',
    'stroke.cap',
    (surface) => surface.strokePath(rect(0, 0, 1, 1), { paint: BLACK, width: 1, cap: '"' }),
  ],
  [
    'invalid-argument',
    'file.type',
    (surface) => surface.drawImage({ ...image, file: { type: '"' } }, unit),
  ],
  ['invalid-argument', 'area', (surface) => surface.link({ x: 0, y: 0 }, '#')],
  ['invalid-image', '24', (surface) => surface.drawImage({ ...image, width: 3 }, unit)],
  ['unbalanced-restore', 'save()', (surface) => surface.restore()],
  ['limit-exceeded', 'nested', (surface) => surface.fillPath(rect(0, 0, 1, 1), endless)],
])('bad input gets %s, naming %s, and leaves no trace', (code, part, call) => {
  const surface = new SvgSurface(SIZE);
  const failure = expect.objectContaining({ code, message: expect.stringContaining(part) });
  expect(() => call(surface)).toThrow(failure);
  expect(surface.toString()).toBe(new SvgSurface(SIZE).toString());
});

test('it bundles for a browser and writes the same there', async () => {
  const script = await bundleForBrowser(new URL('../src/index.ts', import.meta.url), 'svg');
  const webGlobals = { btoa, TextDecoder, TextEncoder, Uint8Array };
  const bundled = runInNewContext(`${script}; svg`, webGlobals);
  const surface = new bundled.SvgSurface(SIZE);
  const draw = (target) => {
    set('Wafer').draw(target);
    target.drawImage(image, unit);
  };
  draw(surface);
  expect(surface.toString()).toBe(svgOf(draw));
});
