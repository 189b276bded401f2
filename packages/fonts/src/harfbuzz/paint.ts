import { type Color, EmquadError, type Matrix, Path } from '@emquad/core';
import { CubicSink, multiply } from '@emquad/core/internal';
import { composite } from '../color/composite.ts';
import {
  type ColorLine,
  linearGradient,
  radialGradient,
  sweepGradient,
} from '../color/gradients.ts';
import { boundsOf, clipped, EVERYWHERE, type GlyphPaint, type Layer } from '../color/layers.ts';
import type { Pointer } from './api.ts';
import type { Engine } from './engine.ts';
import { type HarfBuzzFont, Resident } from './font.ts';

/** A glyph of the `COLR` table, in one colour of text. */
export interface Painting {
  readonly layers: readonly Layer[];
  readonly usesForeground: boolean;
}

/** HarfBuzz's y runs up. */
const FLIP: Matrix = [1, 0, 0, -1, 0, 0];
const OPAQUE_BLACK = 0xff;
const EXTENDS = ['pad', 'repeat', 'reflect'] as const;
/** An offset, whether the colour is the text's, and the colour. */
const STOP_SIZE = 12;
/** Layers share shapes and gradients, so a small table can ask for billions. Noto needs 54,000. */
const MOST_SEGMENTS_AND_STOPS = 250_000;
/** A sweep is drawn pixel by pixel, which makes each of its stops cost as much as so many others. */
const SWEEP_WEIGHT = 2000;

/** Paints a glyph in the font's first palette, if the `COLR` table has it. */
export function paintGlyph(
  font: HarfBuzzFont,
  glyph: number,
  foreground: Color,
): Painting | undefined {
  return font.use((engine, pointer) => {
    const { api } = engine;
    const face = api.hb_font_get_face(pointer);
    const isColored =
      api.hb_ot_color_glyph_has_paint(face, glyph) ||
      api.hb_ot_color_glyph_get_layers(face, glyph, 0, 0, 0);
    if (!isColored) return undefined;
    const recorder = new Recorder(engine, font, foreground);
    current = recorder;
    try {
      api.hb_font_paint_glyph(pointer, glyph, paintFunctions.in(engine), 0, 0, OPAQUE_BLACK);
    } finally {
      current = undefined;
    }
    return { layers: recorder.pop(), usesForeground: recorder.usesForeground };
  });
}

/** Turns HarfBuzz's pushes and pops into layers, with every transform multiplied out. */
class Recorder {
  usesForeground = false;
  readonly #engine: Engine;
  readonly #font: HarfBuzzFont;
  readonly #foreground: Color;
  readonly #matrices: Matrix[] = [FLIP];
  readonly #clips: ((layers: Layer[]) => Layer[])[] = [];
  /** What has been painted in the glyph, and in each clip and group that is open. */
  readonly #open: Layer[][] = [[]];
  #spent = 0;

  constructor(engine: Engine, font: HarfBuzzFont, foreground: Color) {
    this.#engine = engine;
    this.#font = font;
    this.#foreground = foreground;
  }

  get #matrix(): Matrix {
    return this.#matrices[this.#matrices.length - 1];
  }

  pushTransform([a, b, c, d, e, f]: number[]): void {
    this.#matrices.push(multiply(this.#matrix, [a, b, c, d, e, f]));
  }

  popTransform(): void {
    this.#matrices.pop();
  }

  clipToGlyph(glyph: number): void {
    const shape = new Path().addPath(this.#font.outline(glyph), multiply(this.#matrix, FLIP));
    const counter = new SegmentCounter();
    shape.trace(counter);
    this.#spend(counter.count);
    this.#clips.push((layers) => clipped(layers, shape));
    this.push();
  }

  /** Nearly every glyph has a box that cuts nothing off, and is cheaper to draw without it. */
  clipToBox([left, bottom, right, top]: number[]): void {
    const box = new Path().rect(left, bottom, right - left, top - bottom);
    const shape = new Path().addPath(box, this.#matrix);
    const isUpright = this.#matrix[1] === 0 && this.#matrix[2] === 0;
    this.#clips.push((layers) => {
      const [outer, inner] = [shape.bounds(), boundsOf(layers)];
      const holdsAll =
        outer.x <= inner.x &&
        outer.y <= inner.y &&
        outer.x + outer.width >= inner.x + inner.width &&
        outer.y + outer.height >= inner.y + inner.height;
      return isUpright && holdsAll ? layers : clipped(layers, shape);
    });
    this.push();
  }

  popClip(): void {
    this.#add(this.#clips.pop()?.(this.pop()) ?? []);
  }

  push(): void {
    this.#open.push([]);
  }

  pop(): Layer[] {
    return this.#open.pop() ?? [];
  }

  popGroup(mode: number): void {
    const [source, backdrop] = [this.pop(), this.pop()];
    this.#open.push([...composite(mode, source, backdrop)]);
  }

  fill(paint: GlyphPaint): void {
    this.#add([{ type: 'fill', shape: EVERYWHERE, paint }]);
  }

  fillGradient(create: typeof linearGradient, line: Pointer, geometry: number[]): void {
    const colors = this.#readLine(line);
    this.#spend(colors.stops.length * (create === sweepGradient ? SWEEP_WEIGHT : 1));
    if (colors.stops.length > 0) this.fill(create(colors, geometry));
  }

  /** `packed` holds blue, green, red and alpha, from the high byte down. */
  color(isForeground: number, packed: number): Color {
    const [blue, green, red, alpha] = [24, 16, 8, 0].map((bit) => ((packed >> bit) & 0xff) / 255);
    if (!isForeground) return { type: 'rgb', red, green, blue, alpha };
    this.usesForeground = true;
    return { ...this.#foreground, alpha: alpha * this.#foreground.alpha };
  }

  #spend(amount: number): void {
    this.#spent += amount;
    if (this.#spent <= MOST_SEGMENTS_AND_STOPS) return;
    const message = `A colour glyph of "${this.#font.name}" has too many curves and colour stops; use a simpler font`;
    throw new EmquadError('limit-exceeded', message);
  }

  #add(layers: readonly Layer[]): void {
    for (const layer of layers) this.#open.at(-1)?.push(layer);
  }

  #readLine(line: Pointer): ColorLine {
    const engine = this.#engine;
    const { api } = engine;
    const length = api.hb_color_line_get_color_stops(line, 0, 0, 0);
    const count = engine.scratch(4 + STOP_SIZE * length);
    engine.int32[count >> 2] = length;
    api.hb_color_line_get_color_stops(line, 0, count, count + 4);
    const view = new DataView(api.memory.buffer, count + 4);
    const stops = Array.from({ length }, (_, index) => {
      const at = STOP_SIZE * index;
      const color = this.color(view.getInt32(at + 4, true), view.getInt32(at + 8, true));
      return { offset: view.getFloat32(at, true), color };
    });
    const extend = EXTENDS[api.hb_color_line_get_extend(line)] ?? 'pad';
    return { stops, extend, matrix: this.#matrix };
  }
}

class SegmentCounter extends CubicSink {
  count = 0;

  protected move(): void {
    this.count++;
  }

  protected line(): void {
    this.count++;
  }

  protected curve(): void {
    this.count++;
  }

  protected close(): void {}
}

let current: Recorder | undefined;

const paintFunctions = new Resident((engine) => {
  const functions = engine.api.hb_paint_funcs_create();
  // Each callback has two pointers before its own parameters, and one after them.
  const on = (
    name: string,
    parameters: string,
    record: (recorder: Recorder, values: number[]) => void,
  ): void => {
    const callback = engine.functionPointer(`ii${parameters}i`, '', (...values) =>
      record(current as Recorder, values.slice(2, -1)),
    );
    engine.api[`hb_paint_funcs_set_${name}_func`](functions, callback, 0, 0);
  };
  const onGradient = (name: string, parameters: string, create: typeof linearGradient): void =>
    on(`${name}_gradient`, `i${parameters}`, (recorder, [line, ...geometry]) =>
      recorder.fillGradient(create, line, geometry),
    );
  on('push_transform', 'ffffff', (recorder, matrix) => recorder.pushTransform(matrix));
  on('pop_transform', '', (recorder) => recorder.popTransform());
  on('push_clip_glyph', 'ii', (recorder, [glyph]) => recorder.clipToGlyph(glyph));
  on('push_clip_rectangle', 'ffff', (recorder, edges) => recorder.clipToBox(edges));
  on('pop_clip', '', (recorder) => recorder.popClip());
  on('push_group', '', (recorder) => recorder.push());
  on('pop_group', 'i', (recorder, [mode]) => recorder.popGroup(mode));
  on('color', 'ii', (recorder, [isText, packed]) => recorder.fill(recorder.color(isText, packed)));
  onGradient('linear', 'ffffff', linearGradient);
  onGradient('radial', 'ffffff', radialGradient);
  onGradient('sweep', 'ffff', sweepGradient);
  return functions;
});
