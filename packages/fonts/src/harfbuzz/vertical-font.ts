import type { VerticalMetrics } from '../sfnt/vertical.ts';
import type { Pointer } from './api.ts';
import type { Engine } from './engine.ts';
import { type HarfBuzzFont, Resident } from './font.ts';

/** The metrics that the font functions answer from, while a column is being shaped. */
let answering: VerticalMetrics | undefined;

const fontFunctions = new Resident((engine) => {
  const { api } = engine;
  const functions = api.hb_font_funcs_create();
  const advance = engine.functionPointer(
    'iiii',
    'i',
    (_font, _data, glyph) => -(answering?.advance(glyph) ?? 0),
  );
  const origin = engine.functionPointer('iiiiii', 'i', (font, _data, glyph, x, y) => {
    // First, because measuring a glyph may grow the memory.
    const point = [api.hb_font_get_glyph_h_advance(font, glyph) >> 1, answering?.top(glyph) ?? 0];
    [engine.int32[x >> 2], engine.int32[y >> 2]] = point;
    return 1;
  });
  api.hb_font_funcs_set_glyph_v_advance_func(functions, advance, 0, 0);
  api.hb_font_funcs_set_glyph_v_origin_func(functions, origin, 0, 0);
  return functions;
});

/** A font with vertical metrics, which this build of HarfBuzz does not read for itself. */
export class VerticalFont extends Resident {
  readonly #metrics: VerticalMetrics;

  constructor(parent: HarfBuzzFont, metrics: VerticalMetrics) {
    super((engine, owner) => {
      const font = engine.api.hb_font_create_sub_font(parent.in(engine));
      engine.releaseWith(owner, engine.api.hb_font_destroy, font);
      engine.api.hb_font_set_funcs(font, fontFunctions.in(engine), 0, 0);
      return font;
    });
    this.#metrics = metrics;
  }

  /** Shapes the engine's buffer. */
  shape(engine: Engine, features: Pointer, count: number): void {
    answering = this.#metrics;
    try {
      engine.api.hb_shape(this.in(engine), engine.buffer, features, count);
    } finally {
      answering = undefined;
    }
  }
}
