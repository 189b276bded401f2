import { Path } from '@emquad/core';
import { Graphics } from '@emquad/graphics';
import { pdfium } from '@emquad/test-support/pdf-readers';
import { difference, inkBox, pixelAt } from '@emquad/test-support/pixels';
import { Seeded } from '@emquad/test-support/seeded';
import { describe, expect, test } from 'vitest';
import {
  BLACK,
  blank,
  failure,
  inkArea,
  near,
  pdfOf,
  picture,
  point,
  RED,
  rect,
  WHITE,
} from './support.ts';

describe('units', () => {
  test.each([
    ['pt', 72],
    ['px', 144],
    ['in', 1],
    ['mm', 25.4],
    ['twip', 1440],
    ['in/100', 100],
    ['in/300', 300],
  ])('an inch at 144 DPI, in %s, is %d', (unit, inch) => {
    const square = rect(inch / 4, inch / 8, inch, inch / 2);
    const pixels = picture((g) => g.fillRectangle(square, 'black'), { unit }, 144);
    expect(inkBox(pixels)).toEqual(rect(36, 18, 144, 72));
  });

  test('the page scale multiplies the unit, and the translation with it', () => {
    const draw = (g) => g.translate(1, 2).fillRectangle(rect(0, 0, 3, 4), 'black');
    expect(inkBox(picture(draw, { pageScale: 10 }))).toEqual(rect(10, 20, 30, 40));
    expect(blank({ pageScale: 10 }).bounds).toEqual(rect(0, 0, 10, 10));
  });

  test('a pixel is 1/96 inch where the surface has none, unless a DPI is given', async () => {
    await pdfOf((g) => expect(g.toPoints(96, 'px')).toBe(72));
    await pdfOf((g) => expect(g.toPoints(300, 'px')).toBe(72), { dpi: 300 });
  });

  test('points convert among world, page and device space', () => {
    const g = blank({ unit: 'in', pageScale: 2 }, 100).translate(1, 0).rotate(90);
    const places = { world: point(3, 0.5), page: point(0.5, 3), device: point(100, 600) };
    for (const from of Object.keys(places)) {
      for (const to of Object.keys(places)) {
        expect(g.convertPoint(places[from], from, to)).toEqual(near(places[to]));
      }
    }
  });
});

describe('transforms', () => {
  test.each([
    ['prepended', (g) => g.scale(2).translate(10, 0), point(22, 2)],
    ['appended', (g) => g.scale(2).translate(10, 0, 'append'), point(12, 2)],
    ['turned', (g) => g.rotate(90), point(-1, 1)],
    ['sheared', (g) => g.shear(2, 5), point(3, 6)],
    ['mirrored', (g) => g.scale(-1, 3), point(-1, 3)],
    ['by a matrix', (g) => g.transform([1, 2, 3, 4, 5, 6]), point(9, 12)],
    ['reset', (g) => g.rotate(33).resetTransform(), point(1, 1)],
  ])('%s', (_, change, expected) => {
    expect(change(blank()).convertPoint(point(1, 1), 'world', 'page')).toEqual(near(expected));
  });

  test('restore brings back unit, page scale, transform and clip', () => {
    const pixels = picture((g) => {
      g.save()
        .rotate(30)
        .setClip(rect(0, 0, 1, 1));
      Object.assign(g, { unit: 'in', pageScale: 3 });
      g.restore().fillRectangle(rect(5, 6, 7, 8), 'black');
    });
    expect(inkBox(pixels)).toEqual(rect(5, 6, 7, 8));
  });

  test('the surface is left as it was, even by a call that fails', () => {
    const pixels = picture((g) => {
      g.scale(3).setClip(rect(0, 0, 2, 2));
      const endless = { dash: [1e-9], dashCap: 'round' };
      const draw = () => g.drawLine(point(0, 0), point(9, 9), endless);
      expect(draw).toThrow(failure('limit-exceeded', /dashes/));
      new Graphics(g.surface).fillRectangle(rect(50, 50, 10, 10), 'black');
    });
    expect(inkBox(pixels)).toEqual(rect(50, 50, 10, 10));
  });

  test('a flat transform draws nothing and has no way back', () => {
    const g = blank().scale(0, 1);
    g.drawRectangle(rect(10, 10, 50, 50), 'black');
    expect(inkBox(g.surface.pixels())).toBeUndefined();
    const convert = () => g.convertPoint(point(1, 1), 'page', 'world');
    expect(convert).toThrow(failure('invalid-argument', /flattens/));
  });
});

describe('clips', () => {
  const [first, second] = [rect(10, 10, 40, 40), rect(30, 30, 40, 40)];
  const ringAndSquare = new Path().rect(40, 20, -20, 20).rect(70, 70, 10, 10).rect(10, 10, 40, 40);
  const both = new Path().rect(10, 10, 40, 40).rect(30, 30, 40, 40);

  test.each([
    ['set', (g) => g.setClip(rect(0, 0, 5, 5)).setClip(first), 1600],
    ['intersected', (g) => g.setClip(first).intersectClip(second), 400],
    ['excluded', (g) => g.setClip(first).excludeClip(second), 1200],
    ['excluded twice', (g) => g.excludeClip(first).excludeClip(second), 7200],
    ['excluded by overlapping figures', (g) => g.excludeClip(both), 7200],
    ['excluded by the even-odd rule', (g) => g.excludeClip(both, 'evenodd'), 7600],
    ['excluded by a ring and a figure apart', (g) => g.excludeClip(ringAndSquare), 8700],
    ['set by the even-odd rule', (g) => g.setClip(both, 'evenodd'), 2400],
    ['set to nothing', (g) => g.setClip(new Path()), 0],
    ['excluding nothing', (g) => g.excludeClip(new Path()), 10_000],
    ['reset', (g) => g.setClip(first).resetClip(), 10_000],
    ['set before a transform', (g) => g.scale(0.5).setClip(first).scale(3), 400],
  ])('%s', (_, clip, area) => {
    expect(inkArea((g) => clip(g).clear('black'))).toBeCloseTo(area, 0);
  });

  test('excluding any tangle leaves out just what Skia fills', () => {
    for (let seed = 0; seed < 100; seed++) {
      const random = new Seeded(seed);
      // Round numbers make edges that are level, that touch, and that lie along each other.
      const any = () => (random.chance(0.7) ? 20 * random.below(6) : random.between(0, 100));
      const path = new Path();
      for (let step = 0; step < 12; step++) {
        if (random.chance(0.2)) path.moveTo(any(), any());
        else if (random.chance(0.25)) path.quadraticCurveTo(any(), any(), any(), any());
        else path.lineTo(any(), any());
      }
      const excluded = picture((g) => g.excludeClip(path).clear('black'));
      const painted = picture((g) => {
        g.clear('black');
        g.fillPath(path, 'white');
      });
      expect(difference(excluded, painted), `seed ${seed}`).toBeLessThan(0.2);
    }
  });

  test('an excluded overlap is a hole in the PDF too', async () => {
    const pixels = await pdfium.render(await pdfOf((g) => g.excludeClip(both).clear('red')));
    expect([pixelAt(pixels, 40, 40), pixelAt(pixels, 60, 20)]).toEqual([WHITE, RED]);
  });

  test('a path that changes later leaves the clip as it was', () => {
    const pixels = picture((g) => {
      const path = new Path().rect(0, 0, 10, 10);
      g.setClip(path);
      path.rect(50, 50, 10, 10);
      g.clear('black');
    });
    expect([pixelAt(pixels, 5, 5), pixelAt(pixels, 55, 55)]).toEqual([BLACK, WHITE]);
  });
});

test('a restore with no save is an error', () => {
  expect(() => blank().save().restore().restore()).toThrow(failure('unbalanced-restore', /save/));
});

test.each([
  [() => new Graphics({}), /surface must be a Surface/],
  [() => blank({ unit: 'cm' }), /unit must be one of .*"cm"/],
  [() => blank({ pageScale: 0 }), /pageScale .* 0/],
  [() => blank().translate(NaN, 0), /dx .* NaN/],
  [() => blank().rotate(1, 'after'), /order/],
  [() => blank().scale(1e200).scale(1e200), /matrix .* Infinity/],
  [() => blank().setClip(rect(0, 0, Infinity, 1)), /area.width .* Infinity/],
  [() => blank().clear('transparent'), /opaque/],
])('bad input is named (%#)', (call, message) => {
  expect(call).toThrow(failure('invalid-argument', message));
});
