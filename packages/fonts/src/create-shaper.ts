import type { Shaper, ShaperOptions } from '@emquad/core/internal';
import type { HarfBuzzFont } from './harfbuzz/font.ts';
import { HarfBuzzShaper } from './harfbuzz/shaper.ts';

export function createShaper(font: HarfBuzzFont, options: ShaperOptions): Shaper {
  const harfBuzz = new HarfBuzzShaper(font, options);
  return { looksAcrossSpaces: true, shape: (text, start, end) => harfBuzz.shape(text, start, end) };
}
