import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { Path } from '@emquad/core';
import { Graphics } from '@emquad/graphics';
import { layoutText } from '@emquad/layout';
import { PdfDocument } from '@emquad/pdf';
import { RasterSurface } from '@emquad/raster';
import { SvgSurface } from '@emquad/svg';
import { expect, test } from 'vitest';
import { googleFont } from './helpers.ts';
import { build, collection, JOBS } from './jobs.ts';

const alone = [];
for (const job of JOBS) alone.push(await build(await collection(), job));

test('documents built at once from one collection have the bytes of each built alone', async () => {
  const fonts = await collection();
  const jobs = [...JOBS, ...JOBS.toReversed()];
  expect(await Promise.all(jobs.map((job) => build(fonts, job)))).toEqual([
    ...alone,
    ...alone.toReversed(),
  ]);
  expect(new Set(alone.flat()).size).toBe(3 * JOBS.length);
});

test('so do those built in worker threads', async () => {
  const source = `(async () => {
    const { parentPort, workerData } = require('node:worker_threads');
    (await import('tsx/esm/api')).register();
    const { build, collection, JOBS } = await import(workerData);
    const fonts = await collection();
    parentPort.postMessage(await Promise.all(JOBS.map((job) => build(fonts, job))));
  })()`;
  const workerData = new URL('./jobs.ts', import.meta.url).href;
  const workers = [1, 2].map(() => new Worker(source, { eval: true, workerData }));
  try {
    expect(await Promise.all(workers.map((worker) => once(worker, 'message')))).toEqual([
      [alone],
      [alone],
    ]);
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
});

const font = await googleFont('Noto Sans');
const SIZE = { width: 100, height: 100 };
const color = (red) => ({ type: 'rgb', red, green: 0, blue: 0, alpha: 1 });
const TARGETS = {
  async pdf() {
    const pdf = await PdfDocument.create();
    return [pdf.addPage(SIZE), () => pdf.save()];
  },
  svg: (surface = new SvgSurface(SIZE)) => [surface, () => surface.toString()],
  bitmap: (surface = new RasterSurface(SIZE)) => [surface, () => surface.encode('png')],
};

function newArguments() {
  const stops = [0, 1].map((offset) => ({ offset, color: color(offset) }));
  const ends = { from: { x: 0, y: 0 }, to: { x: 50, y: 0 } };
  const gradient = {
    type: 'linear-gradient',
    ...ends,
    stops,
    extend: 'pad',
    matrix: [1, 0, 0, 1, 0, 0],
  };
  return {
    gradient,
    fill: color(0.5),
    pen: { paint: color(0.3), width: 2, dash: [3, 1] },
    path: new Path().addEllipse({ x: 0, y: 0, width: 60, height: 60 }),
    matrix: [1, 0, 0, 1, 5, 5],
    style: {
      font,
      size: 20,
      fill: gradient,
      underline: { thickness: 2 },
      stroke: { fill: color(0.2), width: 1 },
      features: { liga: 1 },
      tabStops: [{ position: 30 }],
    },
  };
}

/** Halves every number, and adds to every path. */
function spoil(value, seen = new Set([font])) {
  if (seen.has(value)) return value;
  seen.add(value);
  if (value instanceof Path) return value.rect(0, 0, 90, 90);
  for (const [key, part] of Object.entries(value)) {
    if (typeof part === 'number') value[key] = key === 'liga' ? 0 : part / 2;
    else if (typeof part === 'object') spoil(part, seen);
  }
  return value;
}

async function drawn(target, draw) {
  const [surface, finish] = await TARGETS[target]();
  draw(surface);
  return createHash('sha256')
    .update(await finish())
    .digest('hex');
}

test.each(Object.keys(TARGETS))('changing an argument afterwards changes no %s', async (target) => {
  const scene = (change) => (surface) => {
    const [early, late] = [newArguments(), newArguments()];
    const layout = layoutText('fi\tfi', early.style);
    surface.transform(early.matrix);
    surface.clip(early.path);
    change(early);
    surface.fillPath(late.path, late.gradient);
    surface.strokePath(late.path, late.pen);
    layout.draw(surface);
    new Graphics(surface).drawString('fi', { x: 9, y: 30 }, late.style);
    change(late);
  };
  expect(await drawn(target, scene(spoil))).toBe(
    await drawn(
      target,
      scene(() => {}),
    ),
  );
});

test.each(Object.keys(TARGETS))(
  'a paint that is changed and used again is new to a %s',
  async (target) => {
    const scene = (next) => (surface) => {
      for (const [x, name] of ['fill', 'gradient'].entries()) {
        const given = newArguments();
        surface.fillPath(new Path().rect(20 * x, 0, 20, 20), given[name]);
        surface.fillPath(new Path().rect(20 * x, 20, 20, 20), spoil(next(given)[name]));
      }
    };
    expect(
      await drawn(
        target,
        scene((given) => given),
      ),
    ).toBe(await drawn(target, scene(newArguments)));
  },
);
