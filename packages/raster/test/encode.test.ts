import { crc32 } from 'node:zlib';
import { RasterSurface } from '@emquad/raster';
import { difference, inkBox } from '@emquad/test-support/pixels';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { describe, expect, test } from 'vitest';
import { BLACK, expectPixel, failure, gradient, rect } from './helpers.ts';

function picture(options = {}) {
  const surface = new RasterSurface({ width: 60, height: 30, ...options });
  surface.fillPath(rect(12, 12, 36, 12), gradient({ x: 12, y: 0 }, { x: 48, y: 0 }));
  return surface;
}

async function decode(bytes) {
  const image = await loadImage(bytes);
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

describe('size', () => {
  test.each([
    [{ width: 72, height: 36 }, 96, 48],
    [{ width: 10.1, height: 0.001, dpi: 72 }, 11, 1],
    [{ width: 612, height: 792, dpi: 300 }, 2550, 3300],
  ])('%j is %i by %i pixels', (options, pixelWidth, pixelHeight) => {
    expect(new RasterSurface(options)).toMatchObject({ ...options, pixelWidth, pixelHeight });
  });

  test.each([
    [{ width: 1e9 }, 'limit-exceeded', '1333333334 by 40 pixels'],
    [{ width: 20_000, height: 20_000, dpi: 72 }, 'limit-exceeded', '20000 by 20000'],
    [{ height: 0 }, 'invalid-argument', 'height'],
    [{ dpi: Number.NaN }, 'invalid-argument', 'dpi'],
    [{ background: 'reddish' }, 'invalid-argument', '"reddish"'],
  ])('%j is refused', (options, code, message) => {
    expect(() => picture(options)).toThrow(failure(code, message));
  });
});

describe.each(['png', 'jpeg', 'webp'])('%s', (format) => {
  test('shows the picture, on white or on nothing', async () => {
    const decoded = await decode(await picture().encode(format));
    expect(difference(decoded, picture().pixels())).toBeLessThan(format === 'png' ? 1e-9 : 0.15);
    expect(decoded.data[3]).toBe(format === 'jpeg' ? 255 : 0);
  });

  test('is the same each time, whatever is drawn while it is compressed', async () => {
    const surface = picture();
    const pending = surface.encode(format);
    surface.fillPath(rect(0, 0, 60, 30), BLACK);
    expectPixel(surface.pixels(), 0, 0, [0, 0, 0, 255]);
    expect(await pending).toEqual(await picture().encode(format));
  });
});

test.each(['jpeg', 'webp'])('a lower quality makes a smaller %s', async (format) => {
  const low = await picture().encode(format, { quality: 1 });
  expect(low.length).toBeLessThan((await picture().encode(format)).length);
});

test('WebP is lossless at quality 100', async () => {
  const decoded = await decode(await picture().encode('webp', { quality: 100 }));
  expect(difference(decoded, picture().pixels(), 1)).toBe(0);
});

test('PNG and JPEG record the resolution', async () => {
  const png = Buffer.from(await picture({ dpi: 254 }).encode('png'));
  const chunk = png.subarray(png.indexOf('pHYs'));
  expect([chunk.readUInt32BE(4), chunk.readUInt32BE(8), chunk[12]]).toEqual([10_000, 10_000, 1]);
  expect(chunk.readUInt32BE(13)).toBe(crc32(chunk.subarray(0, 13)));
  const jpeg = Buffer.from(await picture({ dpi: 300 }).encode('jpeg'));
  const jfif = jpeg.subarray(jpeg.indexOf('JFIF\0'));
  expect([jfif[7], jfif.readUInt16BE(8), jfif.readUInt16BE(10)]).toEqual([1, 300, 300]);
});

test('what cannot be encoded is refused', async () => {
  await expect(picture().encode('gif')).rejects.toThrow(failure('invalid-argument', '"gif"'));
  await expect(picture().encode('jpeg', { quality: 0.8 })).rejects.toThrow('from 1 to 100');
  await expect(picture().encode('png', { quality: 80 })).rejects.toThrow('lossless');
  await expect(picture({ width: 13_000 }).encode('webp')).rejects.toThrow(
    failure('limit-exceeded'),
  );
});

test('raw pixels are a copy', () => {
  const surface = picture();
  surface.pixels().data.fill(0);
  expect(inkBox(surface.pixels())).toEqual({ x: 16, y: 16, width: 48, height: 16 });
});

test('raw pixels go into an array of the right length, if given one', () => {
  const surface = new RasterSurface({ width: 1, height: 1, dpi: 72, background: 'red' });
  const into = new Uint8ClampedArray(4);
  expect(surface.pixels(into).data).toBe(into);
  expect([...into]).toEqual([255, 0, 0, 255]);
  const tooLong = () => surface.pixels(new Uint8ClampedArray(8));
  expect(tooLong).toThrow(failure('invalid-argument', '4 bytes'));
});
