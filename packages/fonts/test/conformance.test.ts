import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Typeface } from '@emquad/core';
import { FontCollection } from '@emquad/fonts';
import { layoutText } from '@emquad/layout';
import { measureText } from '@emquad/metrics';
import { expect, test } from 'vitest';
import { faceOf } from './helpers.ts';

const root = process.env.EMQUAD_CONFORMANCE_DIR;
if (!root) process.stderr.write('Skipping tests: EMQUAD_CONFORMANCE_DIR is not set\n');

/** docs/fonts.md says why each of these differs. */
const KNOWN_FAILURES = [
  'SHKNDA-3/31',
  ...['10/11', '10/29', '10/30', '10/39', '2/7', '2/16', '8/5'].map((id) => `SHLANA-${id}`),
];
const TOLERANCE = 2;

interface Case {
  id: string;
  font: string;
  text: string;
  variations?: Record<string, number>;
  width: number;
  origins: [number, number][];
}

function passes(face: Typeface, { text, variations, width, origins }: Case): boolean {
  const style = { font: new FontCollection().font(face, { variations }), size: 1000 };
  const layout = layoutText(text, style);
  const { baseline } = layout.lines[0];
  const found = layout.runs.flatMap(({ x, y, glyphs, positions }) =>
    [...glyphs].flatMap((_, at) => [x + positions[2 * at], baseline - y - positions[2 * at + 1]]),
  );
  // A space at the end of a line hangs past its width, and has no glyph in the layout.
  const { trailingSpace } = measureText(text, style);
  if (trailingSpace > 0) found.push(layout.width, 0);
  found.push(layout.width + trailingSpace);

  const expected = [...origins.flat(), width];
  const isNear = (value: number, index: number) => Math.abs(value - expected[index]) <= TOLERANCE;
  return found.length === expected.length && found.every(isNear);
}

test.skipIf(!root)("passes Unicode's text rendering tests but for the known ones", async () => {
  const folder = join(root as string, 'text-rendering');
  const lines = readFileSync(join(folder, 'cases.jsonl'), 'utf8').trim().split('\n');
  const faces: Record<string, Typeface> = {};
  const failures: string[] = [];
  for (const item of lines.map((line): Case => JSON.parse(line))) {
    faces[item.font] ??= await faceOf(readFileSync(join(folder, 'fonts', item.font)));
    if (!passes(faces[item.font], item)) failures.push(item.id);
  }
  expect(lines).toHaveLength(496);
  expect(failures).toEqual(KNOWN_FAILURES);
});
