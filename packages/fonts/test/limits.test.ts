import { execFileSync } from 'node:child_process';
import { FontCollection } from '@emquad/fonts';
import { addFontFile } from '@emquad/fonts/node';
import { RasterSurface } from '@emquad/raster';
import { fontBytes, fontPath } from '@emquad/test-support/font-files';
import { expect, test } from 'vitest';
import { asWoff2, cbdt } from './fuzz-seeds.ts';
import { edited, failure, sourceSans } from './helpers.ts';

const REFUSED = { code: 'limit-exceeded', message: expect.stringContaining('maxFontBytes') };
const within = (maxFontBytes: number) => new FontCollection({ maxFontBytes });

test('a font may be as large as maxFontBytes and no larger', async () => {
  const bytes = fontBytes('Tinos');
  expect(await within(bytes.length).add(bytes)).toHaveLength(1);
  expect(await within(Infinity).add(bytes)).toHaveLength(1);
  await expect(within(bytes.length - 1).add(bytes)).rejects.toMatchObject(REFUSED);
  await expect(addFontFile(within(9), fontPath('Tinos'))).rejects.toMatchObject(REFUSED);
});

test.each(['WOFF/TTF/SourceSans3-It.ttf.woff', 'WOFF2/TTF/SourceSans3-It.ttf.woff2'])(
  '%s counts by its unpacked size, even if its header hides that',
  async (file) => {
    const bytes = sourceSans(file);
    const unpacked = bytes.readUInt32BE(16);
    expect(await within(1.01 * unpacked).add(bytes)).toHaveLength(1);
    await expect(within(0.9 * unpacked).add(bytes)).rejects.toMatchObject(REFUSED);
    bytes.writeUInt32BE(1, 16);
    await expect(within(0.9 * unpacked).add(bytes)).rejects.toMatchObject(REFUSED);
  },
);

test('a WOFF2 file that is too large for its decoder is not called damaged', async () => {
  const fill = Buffer.alloc(30 << 20);
  const bytes = asWoff2(edited(fontBytes('Tinos'), (tables) => Object.assign(tables, { fill })));
  await expect(new FontCollection().add(bytes)).rejects.toMatchObject({ code: 'unsupported-font' });
});

test("a glyph's pixels may take a sixteenth of maxFontBytes", async () => {
  const png = await new RasterSurface({ width: 200, height: 200, dpi: 72 }).encode('png');
  const bytes = edited(fontBytes('Tinos'), (tables) => Object.assign(tables, cbdt(40, png)));
  const needed = 16 * 4 * 200 * 200;
  const [[roomy], [tight]] = [await within(needed).add(bytes), await within(needed - 1).add(bytes)];
  expect(roomy.colorGlyph(40)).toBeDefined();
  expect(failure(() => tight.colorGlyph(40))).toMatchObject(REFUSED);
});

test.each([-1, Number.NaN, '5', null])('maxFontBytes may not be %o', (value) => {
  expect(failure(() => within(value)).code).toBe('invalid-argument');
});

test('fonts that ask for gigabytes are dealt with in a small heap, and the next one works', () => {
  const flags = ['--max-old-space-size=200', '--import=tsx', `${import.meta.dirname}/bombs.ts`];
  const cwd = `${import.meta.dirname}/../../..`;
  const output = execFileSync(process.execPath, flags, { cwd, timeout: 100_000 });
  const { outcomes, megabytes } = JSON.parse(output.toString());
  expect(outcomes).toEqual({
    'a buffer of a gigabyte': 'limit-exceeded',
    'a file of a gigabyte': 'limit-exceeded',
    'an installed file of a gigabyte': 'limit-exceeded',
    'a WOFF table of a gigabyte': 'limit-exceeded',
    'a WOFF table that understates its size': 'invalid-font',
    'WOFF2 tables that outgrow the header': 'limit-exceeded',
    'a PNG of a gigabyte': 'limit-exceeded',
    'a PNG that understates its size': 'set',
    'faces that each need a copy': 'limit-exceeded',
    'a million named instances': 'invalid-font',
    'a name in 65,535 languages': 'set',
    'morx subtables without end': 'invalid-font',
    'a sweep of 20,000 colours': 'limit-exceeded',
    'glyphs that are each the whole table': 'invalid-font',
  });
  expect(megabytes).toBeLessThan(300);
});
