import { Seeded } from '@emquad/test-support/seeded';
import bidiFactory from 'bidi-js';
import { expect, test } from 'vitest';
import { levelRuns } from '../src/bidi.ts';
import { traitsIn } from '../src/characters.ts';

const bidi = bidiFactory();

function expectLevels(text: string, direction: 'auto' | 'ltr' | 'rtl') {
  const levels: number[] = [];
  for (const { end, level } of levelRuns(text, direction, traitsIn(text))) {
    while (levels.length < end) levels.push(level);
  }
  const expected = [...bidi.getEmbeddingLevels(text, direction).levels];
  expect(levels.join(), JSON.stringify(text.slice(0, 80))).toBe(expected.join());
}

test('abridged phrases get the levels that the whole text gets', () => {
  const pieces = [
    ...['ab', 'c', 'אב', 'ג', 'كت', 'ب', ' ', ' ', ',', '.', '،', '\u064E', '\u05B7', '1', '٢'],
    ...'()[]$-\t\u200D\u200F\u202A\u202E\u202C\u2066\u2067\u2068\u2069',
  ];
  const random = new Seeded(3);
  for (let round = 0; round < 2000; round++) {
    const text = Array.from({ length: 16 }, () => random.pick(pieces)).join('');
    if (/[\u0590-\u06FF]/.test(text))
      expectLevels(text, random.pick(['auto', 'ltr', 'rtl'] as const));
  }
});

test('so does text that is all right to left', () => {
  const characters = [...'אתءي\u0640\u064E\u0652\u05B0\u05BE،؛؟ ,.:;!?"\'()«»-'];
  const random = new Seeded(4);
  for (let round = 0; round < 2000; round++) {
    const text = Array.from({ length: 6 }, () => random.pick(characters)).join('');
    expectLevels(`${random.pick(['', 'ب'])}${text}א`, random.pick(['auto', 'ltr', 'rtl'] as const));
  }
});

test('so does a paragraph that is resolved in windows', () => {
  const pieces = ['ab ', 'אב ', 'كت ', '12 ', '٢, ', '(a ג) ', '[1] ', '\u2067c ד\u2069', '- '];
  const random = new Seeded(5);
  const text = Array.from({ length: 6000 }, () => random.pick(pieces)).join('');
  for (const direction of ['ltr', 'rtl'] as const) expectLevels(text, direction);
});
