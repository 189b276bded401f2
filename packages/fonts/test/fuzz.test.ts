import { fontBytes } from '@emquad/test-support/font-files';
import { Seeded } from '@emquad/test-support/seeded';
import { describe, expect, test } from 'vitest';
import { damagedFont, damagedWoff2, exercise } from './fuzz.ts';
import { asWoff, asWoff2, fuzzSeeds } from './fuzz-seeds.ts';
import { collectionFile, faceOf, reference, shape } from './helpers.ts';

/** For each kind of font. */
const ROUNDS = Number(process.env.EMQUAD_FUZZ_ROUNDS ?? 6);
const seeds = await fuzzSeeds();
const bystander = await faceOf(fontBytes('Tinos'));
const expected = reference(fontBytes('Tinos'), 'WAVY office');

async function fuzz(damage: (random: Seeded) => Uint8Array, text?: string) {
  for (let round = 0; round < ROUNDS; round++) {
    const outcomes = await exercise(damage(new Seeded(round)), text).catch((cause) => {
      throw new Error(`Round ${round} threw an error that is not ours`, { cause });
    });
    // The caller did nothing wrong.
    expect(outcomes, `round ${round}`).not.toContain('invalid-argument');
    expect(shape(bystander, 'WAVY office')).toEqual(expected);
  }
}

describe.each(Object.entries(seeds))('a font with %s', (_, seed) => {
  test('is drawn while it is sound', async () => {
    expect(new Set(await exercise(seed.bytes, seed.text))).toEqual(new Set(['drawn']));
  });

  test('is drawn or refused when it is damaged, and spares other fonts', { timeout: 0 }, () =>
    fuzz((random) => damagedFont(seed, random), seed.text),
  );
});

test.each([asWoff, asWoff2, collectionFile])('the container of %o is sound', async (wrap) => {
  expect(new Set(await exercise(wrap(seeds.TrueType.bytes)))).toEqual(new Set(['drawn']));
});

test('damaged WOFF2 outlines are drawn or refused', { timeout: 0 }, () => fuzz(damagedWoff2));
