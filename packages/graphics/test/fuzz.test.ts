import { deflateSync, inflateSync } from 'node:zlib';
import { loadImage } from '@emquad/graphics';
import { PdfDocument } from '@emquad/pdf';
import { RasterSurface } from '@emquad/raster';
import { SvgSurface } from '@emquad/svg';
import { fuzzRounds, mutate, Outcomes } from '@emquad/test-support/mutate';
import { qpdfCheck } from '@emquad/test-support/pdf-readers';
import { lacks } from '@emquad/test-support/programs';
import { Seeded } from '@emquad/test-support/seeded';
import { resvg } from '@emquad/test-support/svg-readers';
import { expect, test } from 'vitest';
import { JPEGS } from './jpeg-files.ts';
import { chunk, noisyPng } from './png-files.ts';

const noQpdf = lacks('qpdf');
const SIZE = { width: 20, height: 20 };
const BATCH = 100;
const PNGS = [
  [0, 1],
  [0, 16],
  [2, 8],
  [3, 4],
  [4, 8],
  [6, 16],
].flatMap(([type, depth]) =>
  [false, true].map((interlaced) => noisyPng({ width: 11, height: 9, type, depth, interlaced })),
);

/** Changes one chunk, or the rows within them, and mends the checksums so that it is read on. */
function mutatePng(png, random) {
  if (random.chance(0.1)) return mutate(png, random);
  const bodies = new Map();
  for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at)) {
    const name = png.toString('latin1', at + 4, at + 8);
    const body = png.subarray(at + 8, at + 8 + png.readUInt32BE(at));
    bodies.set(name, Buffer.concat([bodies.get(name) ?? Buffer.alloc(0), body]));
  }
  const name = random.pick([...bodies.keys()]);
  const body = bodies.get(name);
  const inRows = name === 'IDAT' && random.chance(0.5);
  bodies.set(name, inRows ? deflateSync(mutate(inflateSync(body), random)) : mutate(body, random));
  return Buffer.concat([png.subarray(0, 8), ...[...bodies].map((parts) => chunk(...parts))]);
}

/** A JPEG's coded data is embedded unread. libjpeg remarks on damage there, and shows the rest. */
function expectSound(pdf) {
  try {
    qpdfCheck(pdf);
  } catch ({ message }) {
    const remark =
      /(Corrupt JPEG data|Invalid SOS param|Inconsistent progression|Warning: unknown JFIF|Unknown Adobe).*\n/g;
    expect(message.replace(remark, '')).toBe('qpdf: ');
  }
}

test.each([
  ['PNG', PNGS, mutatePng],
  ['JPEG', Object.values(JPEGS), mutate],
])('a damaged %s is drawn on every target, or refused', async (format, files, damage) => {
  const [loads, draws] = [1, 2].map(() => new Outcomes('invalid-image', 'limit-exceeded'));
  const expected = (await loadImage(files[0])).pixels();
  for (let first = 0; first < fuzzRounds(400); first += BATCH) {
    const pdf = await PdfDocument.create();
    const targets = [pdf.addPage(SIZE), new SvgSurface(SIZE), new RasterSurface(SIZE)];
    for (let seed = first; seed < first + BATCH; seed++) {
      const random = new Seeded(seed);
      const file = damage(random.pick(files), random);
      const image = await loads.of(`seed ${seed}`, () => loadImage(file));
      for (const target of image ? targets : []) {
        await draws.of(`seed ${seed}`, () => target.drawImage(image, [1, 0, 0, 1, 0, 0]));
      }
    }
    const bytes = await pdf.save();
    if (!noQpdf) expectSound(bytes);
    await resvg(targets[1].toString(), 20);
    await targets[2].encode('png');
  }
  expect(loads.counts['invalid-image']).toBeGreaterThan(20);
  expect(draws.counts.output).toBeGreaterThan(60);
  expect((await loadImage(files[0])).pixels()).toEqual(expected);
  loads.report(`${format} loads`);
  draws.report(`${format} draws`);
});

test('a JPEG that repeats a scan to waste time is refused', async () => {
  const { progressive } = JPEGS;
  const scan = progressive.subarray(progressive.lastIndexOf('ffda', undefined, 'hex'), -2);
  const file = Buffer.concat([
    progressive.subarray(0, -2),
    ...Array(100).fill(scan),
    progressive.subarray(-2),
  ]);
  await expect(loadImage(file)).rejects.toThrow(/over 100 scans/);
});
