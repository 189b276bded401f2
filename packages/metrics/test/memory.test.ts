import { runCapped } from '@emquad/test-support/capped';
import { fontPath } from '@emquad/test-support/font-files';
import { expect, test } from 'vitest';

test('memory levels off over a million different words', () => {
  const { first, rest } = runCapped(
    `import { readFileSync } from 'node:fs';
    import { FontCollection } from '@emquad/fonts';
    import { measureText } from '@emquad/metrics';
    const fonts = new FontCollection();
    const font = fonts.font((await fonts.add(readFileSync(${JSON.stringify(fontPath('Arimo'))})))[0]);
    function measure(from, to) {
      // A hundred words to a call fill the cache alike, in a fraction of the time.
      // Each has an accent, as a word that is only kerned would not be cached.
      for (let row = from; row < to; row += 100) {
        measureText(Array.from({ length: 100 }, (_, at) => 'ro\u0301w-' + (row + at)).join(' '), { font });
      }
      return to;
    }
    const cases = { first: () => measure(0, 250000), rest: () => measure(250000, 1e6) };`,
    64,
  );
  expect([first.value, rest.value]).toEqual([250_000, 1e6]);
  // Kept, the other 750,000 words would take over 200 MB.
  expect(rest.megabytes).toBeLessThan(80);
});
