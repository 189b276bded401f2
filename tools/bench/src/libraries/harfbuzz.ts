import * as hb from 'harfbuzzjs';
import type { Library } from '../library.ts';
import type { Corpus } from '../texts.ts';

/** The floor: it shapes each span whole, breaks no lines and leaves the glyphs in its buffer. */
export function load(corpus: Corpus): Library {
  const fonts = corpus.fonts.map((bytes) => new hb.Font(new hb.Face(new hb.Blob(bytes))));
  const buffer = new hb.Buffer();
  return {
    layout(spans) {
      for (const { text, face } of spans) {
        buffer.clearContents();
        buffer.addText(text);
        buffer.guessSegmentProperties();
        hb.shape(fonts[face], buffer);
        if (buffer.getLength() === 0) throw new Error(`HarfBuzz gave no glyphs for "${text}"`);
      }
      return 0;
    },
  };
}
