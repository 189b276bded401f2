import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { FontCollection } from '@emquad/fonts';
import { layoutText } from '@emquad/layout';
import { fontBytes } from '@emquad/test-support/font-files';
import { expect, test } from 'vitest';
import { currentEngine } from '../src/harfbuzz/engine.ts';
import { faceOf, reference, shape } from './helpers.ts';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

test("a dropped font gives its room in HarfBuzz's memory back, and a kept one works on", async () => {
  const bytes = fontBytes('Tinos');
  const kept = await faceOf(bytes);
  shape(kept, 'first');
  const sizeAfterBatches = async (batches: number) => {
    for (let batch = 0; batch < batches; batch++) {
      for (let count = 0; count < 20; count++) {
        const fonts = new FontCollection();
        layoutText('hi', { font: fonts.font((await fonts.add(bytes))[0]), size: 12 });
      }
      collectGarbage();
      await setTimeout(1);
    }
    return currentEngine().api.memory.buffer.byteLength;
  };
  const early = await sizeAfterBatches(3);
  // A leak would take the room of 160 fonts.
  expect((await sizeAfterBatches(8)) - early).toBeLessThan(40 * bytes.length);
  expect(shape(kept, 'WAVY office')).toEqual(reference(bytes, 'WAVY office'));
});
