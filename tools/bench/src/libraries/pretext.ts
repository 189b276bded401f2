import { layout, measureNaturalWidth, prepare } from '@chenglou/pretext';
import { measureRichInlineStats, prepareRichInline } from '@chenglou/pretext/rich-inline';
import { Canvas } from '@napi-rs/canvas';
import { COLUMN, type Library, type Prepared } from '../library.ts';
import type { Corpus, Paragraph } from '../texts.ts';
import { registerFonts } from './canvas.ts';

export function load(corpus: Corpus): Library {
  Object.assign(globalThis, { OffscreenCanvas: Canvas });
  const fonts = registerFonts(corpus).map((family) => `${COLUMN.size}px ${family}`);

  const prepareSpans = (spans: Paragraph): Prepared => {
    if (spans.length === 1) {
      const prepared = prepare(spans[0].text, fonts[spans[0].face]);
      return { measure: (width) => layout(prepared, width, COLUMN.lineHeight).lineCount };
    }
    const rich = prepareRichInline(spans.map(({ text, face }) => ({ text, font: fonts[face] })));
    return { measure: (width) => measureRichInlineStats(rich, width).lineCount };
  };

  return {
    width: ([{ text, face }]) => measureNaturalWidth(prepare(text, fonts[face])),
    measure: (paragraph, width) => prepareSpans(paragraph).measure(width),
    prepare: prepareSpans,
  };
}
