import { CLUSTER, GLYPH, GLYPH_MASK, RECORD_SIZE, type Shaper } from '@emquad/core/internal';
import { fontBytes } from '@emquad/test-support/font-files';
import { Seeded } from '@emquad/test-support/seeded';
import { expect, test } from 'vitest';
import { faceOf, LATIN, sourceSans } from '../../fonts/test/helpers.ts';
import { GlyphList } from '../src/glyph-list.ts';
import { WordShaper } from '../src/word-shaper.ts';
import { fontWithRandomRules, RULED_LETTERS } from './random-rules.ts';

const FONTS = Number(process.env.EMQUAD_PROPERTY_ROUNDS ?? 400);

/** Glyphs, clusters, positions and flags, but for the first cluster's flag, which means nothing. */
function comparable(records: Int32Array): string {
  const copy = records.slice();
  for (let at = 0; copy[at + CLUSTER] === 0; at += RECORD_SIZE) copy[at + GLYPH] &= GLYPH_MASK;
  return copy.join();
}

/** The random texts that come out of the caches otherwise than from one call of HarfBuzz. */
function faultsOf(shaper: Shaper, pieces: readonly string[], count: number, random: Seeded) {
  // The caches are emptied whenever they might be, which is in the middle of a text.
  const cached: WordShaper = new WordShaper(shaper, true, () => {
    if (random.chance(0.1)) cached.forget();
  });
  const texts = Array.from({ length: count }, (_, round) =>
    Array.from({ length: 1 + random.below(round % 50 ? 12 : 300) }, () => random.pick(pieces)).join(
      '',
    ),
  );
  return texts.filter((text) => {
    // The list holds what earlier texts left, and has to grow at any point of this one.
    const list = new GlyphList();
    const first = list.records.fill(-1).length - RECORD_SIZE * random.below(24);
    list.length = first;
    cached.shape(list, `${text}Aa`, 0, text.length);
    const whole = shaper.shape(text, 0, text.length);
    return comparable(list.records.subarray(first, list.length)) !== comparable(whole);
  });
}

test.each<[string, () => Uint8Array]>([
  ['Arimo', () => fontBytes('Arimo')],
  ['Noto Sans', () => fontBytes('Noto Sans')],
  ['Inter', () => fontBytes('Inter')],
  ['Source Sans', () => sourceSans('OTF/SourceSans3-It.otf')],
])('in %s, pairs and cached words add up to the text shaped whole', async (_, bytes) => {
  const shaper = (await faceOf(bytes())).shaper(LATIN);
  const pieces = [
    ...'      ATYVfi.,1é\u0301\u00AD\u200B\u200D\u2044\u00A0\u2011漢😀\0',
    ...['office', '->', '12:30', 'a'.repeat(50)],
    ...Array.from({ length: 26 }, (_, index) => String.fromCharCode(0x61 + index)),
  ];
  expect(shaper.pairs).toBeDefined();
  expect(faultsOf(shaper, pieces, 3000, new Seeded(1))).toEqual([]);
});

test('so they do in fonts whose rules see, change and reach across spaces', async () => {
  let across = 0;
  for (let seed = 0; seed < FONTS; seed++) {
    const random = new Seeded(seed);
    const shaper = (await faceOf(fontWithRandomRules(random))).shaper(LATIN);
    if (shaper.looksAcrossSpaces) across++;
    const pieces = [...RULED_LETTERS, ...' x\u200B\u0301'];
    expect(faultsOf(shaper, pieces, 100, random).slice(-3), `seed ${seed}`).toEqual([]);
  }
  expect(across).toBeGreaterThan(FONTS / 10);
  expect(across).toBeLessThan(FONTS - FONTS / 10);
});
