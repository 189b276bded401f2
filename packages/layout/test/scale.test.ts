import { runCapped } from '@emquad/test-support/capped';
import { fontPath } from '@emquad/test-support/font-files';
import { expect, test } from 'vitest';

test('the work of wrapping grows in step with the text', () => {
  // V8 counts each call of a function and each pass through a block, whatever the machine's speed.
  const { steps } = runCapped(`
    import { readFileSync } from 'node:fs';
    import { Session } from 'node:inspector/promises';
    const session = new Session();
    session.connect();
    await session.post('Profiler.enable');
    await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
    const { FontCollection } = await import('@emquad/fonts');
    const { layoutText } = await import('@emquad/layout');
    const fonts = new FontCollection();
    const [face] = await fonts.add(readFileSync(${JSON.stringify(fontPath('Arimo'))}));
    async function count(repeats) {
      layoutText('red fox '.repeat(repeats), { font: fonts.font(face), width: 400 }).runs;
      const { result } = await session.post('Profiler.takePreciseCoverage');
      const ranges = result.flatMap(({ functions }) => functions.flatMap(({ ranges }) => ranges));
      return ranges.reduce((sum, { count }) => sum + count, 0);
    }
    const cases = { steps: async () => [await count(10), await count(1000), await count(10000)] };`);
  const [, short, long] = steps.value;
  expect(long / short).toBeGreaterThan(5);
  expect(long / short).toBeLessThan(11);
});
