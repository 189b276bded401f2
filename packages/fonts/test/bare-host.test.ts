import { FontCollection } from '@emquad/fonts';
import { measureText } from '@emquad/metrics';
import { fontBytes } from '@emquad/test-support/font-files';
import { referenceShaper } from '@emquad/test-support/reference-shaper';
import { expect, test } from 'vitest';

test("a font given as bytes measures by its own tables, and the host's fonts play no part", async () => {
  const fonts = new FontCollection();
  const bytes = fontBytes('Tinos');
  await fonts.add(bytes);
  const { width } = measureText('build ok', { font: fonts.font('Tinos'), size: 12 });
  expect(width).toBeCloseTo(referenceShaper(bytes)('build ok', 12).width, 3);
  expect(() => fonts.font('DejaVu Sans')).toThrow(
    expect.objectContaining({ code: 'font-not-found' }),
  );
});
