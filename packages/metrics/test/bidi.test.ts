import { Seeded } from '@emquad/test-support/seeded';
import bidiFactory from 'bidi-js';
import { expect, test } from 'vitest';
import { levelRuns } from '../src/bidi.ts';
import { traitsIn } from '../src/characters.ts';

test('abridged phrases get the levels that the whole text gets', () => {
  const bidi = bidiFactory();
  const pieces = [
    ...['ab', 'c', 'אב', 'ג', 'كت', 'ب', ' ', ' ', ',', '.', '،', '\u064E', '\u05B7', '1', '٢'],
    ...'()[]$-\t\u200D\u200F\u202A\u202E\u202C\u2066\u2067\u2068\u2069',
  ];
  const random = new Seeded(3);
  for (let round = 0; round < 2000; round++) {
    const text = Array.from({ length: 16 }, () => random.pick(pieces)).join('');
    const direction = random.pick(['auto', 'ltr', 'rtl'] as const);
    const traits = traitsIn(text);
    if (!/[\u0590-\u06FF\u200F\u202E\u2067]/.test(text)) continue;
    const levels: number[] = [];
    for (const { end, level } of levelRuns(text, direction, traits)) {
      while (levels.length < end) levels.push(level);
    }
    const expected = bidi.getEmbeddingLevels(text, direction).levels;
    expect(levels, JSON.stringify(text)).toEqual([...expected]);
  }
});
