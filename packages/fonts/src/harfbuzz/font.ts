import { Path } from '@emquad/core';
import { tagNumber } from '../sfnt/binary.ts';
import type { Pointer } from './api.ts';
import { currentEngine, type Engine, engineFailure } from './engine.ts';

/** The memory mode in which HarfBuzz takes the bytes as they are, without a copy of its own. */
const WRITABLE = 2;

export const HYPHEN = 0x2010;
const HYPHEN_MINUS = 0x2d;

/** Whether a character is the hyphen or the non-breaking hyphen, which many fonts lack. */
export function isHyphen(codePoint: number): boolean {
  return (codePoint & ~1) === HYPHEN;
}

/** Something in the engine's memory: made on first use, and again if the engine is replaced. */
export class Resident {
  readonly #create: (engine: Engine, owner: object) => Pointer;
  /** Not the engine itself, or every idle font would keep a dropped one's memory. */
  #generation = 0;
  #pointer: Pointer = 0;

  constructor(create: (engine: Engine, owner: object) => Pointer) {
    this.#create = create;
  }

  in(engine: Engine): Pointer {
    if (this.#generation !== engine.generation) {
      this.#pointer = this.#create(engine, this);
      this.#generation = engine.generation;
    }
    return this.#pointer;
  }
}

/** The faces of a collection share one copy of their file. */
const blobs = new WeakMap<Uint8Array, Resident>();

function blobFor(file: Uint8Array): Resident {
  const blob =
    blobs.get(file) ??
    new Resident((engine, owner) => {
      const data = engine.copyIn(file);
      const pointer = engine.api.hb_blob_create(data, file.length, WRITABLE, data, engine.free);
      engine.releaseWith(owner, engine.api.hb_blob_destroy, pointer);
      return pointer;
    });
  blobs.set(file, blob);
  return blob;
}

/** One face of a file, as HarfBuzz holds it. Its variations share it. */
export class HarfBuzzFace extends Resident {
  constructor(file: Uint8Array, index: number) {
    const blob = blobFor(file);
    super((engine, owner) => {
      const face = engine.api.hb_face_create(blob.in(engine), index);
      engine.releaseWith(owner, engine.api.hb_face_destroy, face);
      return face;
    });
  }
}

/** A face at one setting of its axes, scaled to font units. */
export class HarfBuzzFont extends Resident {
  readonly name: string;

  constructor(face: HarfBuzzFace, variations: Readonly<Record<string, number>>, name: string) {
    super((engine, owner) => {
      const font = engine.api.hb_font_create(face.in(engine));
      engine.releaseWith(owner, engine.api.hb_font_destroy, font);
      setVariations(engine, font, Object.entries(variations));
      return font;
    });
    this.name = name;
  }

  /** Runs calls into HarfBuzz, and turns a trap into an error that leaves other fonts working. */
  use<Result>(work: (engine: Engine, font: Pointer) => Result): Result {
    const engine = currentEngine();
    try {
      return work(engine, this.in(engine));
    } catch (error) {
      throw engineFailure(error, this.name);
    }
  }

  /** HarfBuzz gives whatever number the character map holds, even one past the last glyph. */
  glyphFor(codePoint: number, glyphCount: number = 0x10000): number {
    const glyph = this.#mapped(isHyphen(codePoint) ? this.hyphenFor(codePoint) : codePoint);
    return glyph < glyphCount ? glyph : 0;
  }

  /** The character that draws a hyphen. The font's own `-` suits it better than another font's. */
  hyphenFor(hyphen: number): number {
    return [hyphen, HYPHEN].find((it) => this.#mapped(it) !== 0) ?? HYPHEN_MINUS;
  }

  #mapped(codePoint: number): number {
    return this.use((engine, font) => {
      const glyph = engine.scratch(4);
      const found = engine.api.hb_font_get_nominal_glyph(font, codePoint, glyph);
      return found ? engine.int32[glyph >> 2] >>> 0 : 0;
    });
  }

  advance(glyph: number): number {
    return this.use(({ api }, font) => api.hb_font_get_glyph_h_advance(font, glyph));
  }

  outline(glyph: number): Path {
    return this.use((engine, font) => {
      drawing = new Path();
      engine.api.hb_font_draw_glyph(font, glyph, drawFunctions.in(engine), 0);
      return drawing;
    });
  }

  /** How far this variation moves the metric that the `MVAR` table knows as `tag`. */
  metricDelta(tag: string): number {
    return this.use(({ api }, font) => api.hb_ot_metrics_get_variation(font, tagNumber(tag)));
  }
}

function setVariations(engine: Engine, font: Pointer, settings: [string, number][]): void {
  if (settings.length === 0) return;
  const pointer = engine.scratch(8 * settings.length);
  const view = new DataView(engine.api.memory.buffer, pointer);
  settings.forEach(([tag, value], index) => {
    view.setUint32(8 * index, tagNumber(tag), true);
    view.setFloat32(8 * index + 4, value, true);
  });
  engine.api.hb_font_set_variations(font, pointer, settings.length);
}

/** The path that the draw functions add to. */
let drawing: Path;

const drawFunctions = new Resident((engine) => {
  const { api } = engine;
  const functions = api.hb_draw_funcs_create();
  // Coordinates come between three pointers and one, y up. `0 - y` never gives a negative zero.
  const pen = (coordinates: number, draw: (...values: number[]) => unknown): number =>
    engine.functionPointer(`iii${'f'.repeat(coordinates)}i`, '', draw);
  const move = pen(2, (_f, _d, _s, x, y) => drawing.moveTo(x, 0 - y));
  const line = pen(2, (_f, _d, _s, x, y) => drawing.lineTo(x, 0 - y));
  const quadratic = pen(4, (_f, _d, _s, x1, y1, x, y) =>
    drawing.quadraticCurveTo(x1, 0 - y1, x, 0 - y),
  );
  const cubic = pen(6, (_f, _d, _s, x1, y1, x2, y2, x, y) =>
    drawing.bezierCurveTo(x1, 0 - y1, x2, 0 - y2, x, 0 - y),
  );
  const close = pen(0, () => drawing.closePath());
  api.hb_draw_funcs_set_move_to_func(functions, move, 0, 0);
  api.hb_draw_funcs_set_line_to_func(functions, line, 0, 0);
  api.hb_draw_funcs_set_quadratic_to_func(functions, quadratic, 0, 0);
  api.hb_draw_funcs_set_cubic_to_func(functions, cubic, 0, 0);
  api.hb_draw_funcs_set_close_path_func(functions, close, 0, 0);
  return functions;
});
