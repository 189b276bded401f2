import { Graphics, loadImage } from '@emquad/graphics';
import { RasterSurface } from '@emquad/raster';
import { pdfium } from '@emquad/test-support/pdf-readers';
import { difference, inkBox, pixelAt } from '@emquad/test-support/pixels';
import { decodeImage as bySkia } from '@emquad/test-support/svg-readers';
import { describe, expect, test } from 'vitest';
import { JPEGS } from './jpeg-files.ts';
import { chunk, noisyPng, pngOf } from './png-files.ts';
import { BLACK, BLUE, blank, failure, pdfOf, picture, point, RED, rect, WHITE } from './support.ts';

const NEAREST = { interpolation: 'nearest' };

const pixelsOf = (image) => ({ width: image.width, height: image.height, data: image.pixels() });

function exif(orientation, littleEndian) {
  const hex = littleEndian
    ? `49492a0008000000010012010300010000000${orientation}00000000000000`
    : `4d4d002a0000000800010112000300000001000${orientation}000000000000`;
  return Buffer.from(hex, 'hex');
}

function tagged(jpeg, tiff) {
  const segment = Buffer.from([
    0xff,
    0xe1,
    0,
    8 + tiff.length,
    ...Buffer.from('Exif\0\0'),
    ...tiff,
  ]);
  return Buffer.concat([jpeg.subarray(0, 2), segment, jpeg.subarray(2)]);
}

describe('loading', () => {
  const depths = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };
  const kinds = Object.entries(depths).flatMap(([type, all]) => all.map((depth) => [+type, depth]));

  test.each(kinds)(
    'a PNG of colour type %d and %d bits decodes as in Skia',
    async (type, depth) => {
      for (const interlaced of [false, true]) {
        for (const [width, height] of [
          [1, 1],
          [3, 2],
          [13, 11],
        ]) {
          const file = noisyPng({ width, height, type, depth, interlaced });
          const [ours, skias] = [pixelsOf(await loadImage(file)), await bySkia(file)];
          expect(difference(ours, skias, 1)).toBeLessThan(0.012);
          expect(pixelAt(ours, 0, 0)[3]).toBe(0);
        }
      }
    },
  );

  test.each(Object.keys(JPEGS))('a %s JPEG has the colours that went in', async (kind) => {
    const pixels = pixelsOf(await loadImage(JPEGS[kind]));
    const colors = kind === 'grey' ? [88, 88, 88, 65, 65, 65] : [200, 40, 40, 30, 60, 180];
    const found = [3, 12].flatMap((x) => pixelAt(pixels, x, 4).slice(0, 3));
    expect(Math.max(...found.map((value, at) => Math.abs(value - colors[at])))).toBeLessThan(3);
  });

  test.each([1, 2, 3, 4, 5, 6, 7, 8])('EXIF orientation %d is turned as in Skia', async (turn) => {
    const bitmap = new RasterSurface({ width: 48, height: 32, dpi: 72 });
    new Graphics(bitmap).fillRectangle(rect(0, 0, 16, 8), 'black');
    const jpeg = await bitmap.encode('jpeg');
    const file = tagged(jpeg, exif(turn, turn % 2 === 0));
    const [image, expected] = [await loadImage(file), await bySkia(file)];
    expect([image.width, image.height]).toEqual(turn < 5 ? [48, 32] : [32, 48]);
    expect(difference(pixelsOf(image), expected, 1)).toBeLessThan(0.03);

    const at = rect(0, 0, image.width, image.height);
    const pdf = await pdfOf((g) => g.drawImage(image, at));
    expect(inkBox(await pdfium.render(pdf))).toEqual(inkBox(expected));
    expect(Buffer.from(pdf).includes(jpeg.subarray(-100))).toBe(true);
    expect(Buffer.from(pdf).includes('Exif')).toBe(false);
  });

  test("a PNG's EXIF turns it too, and damaged EXIF does not", async () => {
    const png = (tiff) => pngOf({ width: 2, height: 1 }, [0, 0, 255], [chunk('eXIf', tiff)]);
    const turned = await loadImage(png(exif(8)));
    expect(pixelsOf(turned)).toEqual({
      width: 1,
      height: 2,
      data: Uint8Array.from([...WHITE, ...BLACK]),
    });
    expect((await loadImage(png(exif(8).subarray(0, 15)))).width).toBe(2);
  });

  test('the bytes may change once the call is made', async () => {
    const bytes = new Uint8Array(pngOf({ width: 1, height: 1 }, [0, 9]));
    const loading = loadImage(bytes.buffer);
    bytes.fill(0);
    expect([...(await loading).pixels()]).toEqual([9, 9, 9, 255]);
  });

  test('the size is judged from the header', async () => {
    const huge = pngOf({ width: 2 ** 30, height: 2 ** 30 }, [0]);
    await expect(loadImage(huge)).rejects.toThrow(failure('limit-exceeded', /maxPixels/));
    const limited = loadImage(JPEGS.baseline, { maxPixels: 127 });
    await expect(limited).rejects.toThrow(failure('limit-exceeded', /16 by 8/));
  });

  const png = noisyPng({ width: 4, height: 4, type: 2, depth: 8 });
  test.each([
    ['nothing', new Uint8Array(), /is empty/],
    ['a GIF', Buffer.from('GIF89a'), /PNG or JPEG .*"GIF89a"/],
    [
      'a flipped bit',
      png.map((byte, at) => (at === png.length - 20 ? byte ^ 1 : byte)),
      /IDAT .* damaged/,
    ],
    ['a size that its bytes cannot hold', pngOf({ width: 9000, height: 9000 }, [0]), /cannot hold/],
    ['no palette', pngOf({ width: 1, height: 1, type: 3 }, [0, 0]), /palette/],
    ['an unknown depth', pngOf({ width: 1, height: 1, depth: 3 }, [0, 0]), /3 bits/],
  ])('%s is refused', async (_, bytes, message) => {
    await expect(loadImage(bytes)).rejects.toThrow(failure('invalid-image', message));
  });

  test('a file that is cut short anywhere is refused', async () => {
    for (const file of [png, JPEGS.progressive]) {
      for (let length = 8; length < file.length; length++) {
        const loading = loadImage(file.subarray(0, length));
        await expect(loading).rejects.toThrow(failure('invalid-image', /cut short/));
      }
    }
  });

  test('too few pixels are an error when they are decoded, and too many are left', async () => {
    const short = await loadImage(pngOf({ width: 2, height: 2 }, [0, 1, 2]));
    expect(() => short.pixels()).toThrow(failure('invalid-image', /fewer pixels/));
    const long = await loadImage(pngOf({ width: 1, height: 1 }, Buffer.alloc(1e6)));
    expect([...long.pixels()]).toEqual(BLACK);
  });
});

describe('drawing', () => {
  const bytes = Uint8Array.from([RED, BLUE, BLUE, BLUE, BLACK, BLACK, BLACK, BLACK].flat());
  const image = { width: 4, height: 2, pixels: () => bytes };

  test.each([
    ['a box', rect(1, 2, 3, 4), rect(10, 20, 30, 40)],
    ['a width', { x: 1, y: 2, width: 4 }, rect(10, 20, 40, 20)],
    ['a height', { x: 1, y: 2, height: 4 }, rect(10, 20, 80, 40)],
    ['a negative width', { x: 5, y: 2, width: -4 }, rect(10, 20, 40, 20)],
    ['no size', rect(1, 2, 0, 0), undefined],
  ])('it fills %s', (_, at, expected) => {
    expect(inkBox(picture((g) => g.drawImage(image, at), { pageScale: 10 }))).toEqual(expected);
  });

  test('at a point it has 96 pixels to the inch, in any unit', () => {
    const pixels = picture((g) => g.drawImage(image, point(0, 0)), { unit: 'mm' }, 192);
    expect(inkBox(pixels)).toEqual(rect(0, 0, 8, 4));
  });

  test('a crop fills the box and no more', () => {
    const options = { ...NEAREST, source: rect(1, 0, 2, 1) };
    const pixels = picture((g) => g.drawImage(image, rect(30, 30, 20, 20), options));
    expect(inkBox(pixels)).toEqual(rect(30, 30, 20, 20));
    expect([pixelAt(pixels, 30, 30), pixelAt(pixels, 49, 49)]).toEqual([BLUE, BLUE]);
  });

  test('three corners map it to a parallelogram', () => {
    const corners = [point(90, 10), point(90, 90), point(10, 10)];
    const pixels = picture((g) => g.drawImage(image, corners, NEAREST));
    const found = [pixelAt(pixels, 80, 20), pixelAt(pixels, 80, 80), pixelAt(pixels, 20, 20)];
    expect(found).toEqual([RED, BLUE, BLACK]);
  });

  test('a PDF holds it once, whichever parts are drawn', async () => {
    const photo = await loadImage(JPEGS.baseline);
    const pdf = await pdfOf((g) => {
      for (let x = 0; x < 9; x++) g.drawImage(photo, point(x, x), { source: rect(x, 0, 4, 4) });
    });
    expect(
      Buffer.from(pdf)
        .toString('latin1')
        .match(/DCTDecode/g),
    ).toHaveLength(1);
  });

  test.each([
    [(g) => g.drawImage(JPEGS.baseline, point(0, 0)), /loadImage/],
    [(g) => g.drawImage(image, rect(0, 0, NaN, 1)), /at.width .* NaN/],
    [(g) => g.drawImage(image, [point(0, 0)]), /corners/],
    [(g) => g.drawImage(image, point(0, 0), { source: rect(3, 0, 2, 1) }), /4 by 2 pixels/],
    [(g) => g.drawImage(image, point(0, 0), { interpolation: 'best' }), /"best"/],
  ])('bad input is named (%#)', (call, message) => {
    expect(() => call(blank())).toThrow(failure('invalid-argument', message));
  });
});
