import { Seeded } from '@emquad/test-support/seeded';
import { udhrParagraphs } from '@emquad/test-support/udhr';
import { graphemeSegments } from 'unicode-segmenter/grapheme';
import { expect, test } from 'vitest';
import { Graphemes } from '../src/graphemes.ts';

function starts(text: string): number[] {
  const graphemes = new Graphemes(text);
  return Array.from({ length: text.length }, (_, at) => at).filter((at) =>
    graphemes.isBoundary(at),
  );
}

const byFullRules = (text: string) => Array.from(graphemeSegments(text), ({ index }) => index);

test.each(['vie', 'hin', 'ben', 'mal', 'tha', 'lao', 'khm', 'mya', 'kor', 'arb', 'ccp'])(
  'the short cut finds the graphemes that the full rules find in %s',
  (code) => {
    for (const text of udhrParagraphs(code)) expect(starts(text)).toEqual(byFullRules(text));
  },
);

test('and among emoji, jamo, marks and lone surrogates', () => {
  const pieces = [
    ...'a \r\n👩🏽🇵🇱❤\uFE0F\u200D\u0301\u0600क्ष\u1100\u1161\u11A8가ำ',
    '\uD83D',
    '\uDC00',
  ];
  const random = new Seeded(7);
  for (let round = 0; round < 5000; round++) {
    const text = Array.from({ length: 10 }, () => random.pick(pieces)).join('');
    expect(starts(text), JSON.stringify(text)).toEqual(byFullRules(text));
  }
});
