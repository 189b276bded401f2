import { EmquadError } from '@emquad/core';
import {
  ADVANCE,
  CLUSTER,
  GLYPH,
  GLYPH_MASK,
  OFFSET_X,
  OFFSET_Y,
  RECORD_SIZE,
  type RunDirection,
  type ShapedGlyphs,
  type ShaperOptions,
  UNSAFE_TO_BREAK,
} from '@emquad/core/internal';
import { tagNumber, tagString } from '../sfnt/binary.ts';
import type { LayoutTags } from '../sfnt/layout.ts';
import type { VerticalMetrics } from '../sfnt/vertical.ts';
import type { Pointer } from './api.ts';
import { currentEngine, type Engine, engineFailure, retireCrowdedEngine } from './engine.ts';
import { type HarfBuzzFont, HYPHEN, isHyphen } from './font.ts';
import { VerticalFont } from './vertical-font.ts';

const DIRECTIONS: Readonly<Record<RunDirection, number>> = { ltr: 4, rtl: 5, ttb: 6 };
/** HarfBuzz looks at five characters on either side, which is at most ten UTF-16 units. */
const CONTEXT = 10;
/** `hb_glyph_info_t` and `hb_glyph_position_t` are both five 32-bit numbers. */
const STRUCT_SIZE = 5;
const FLAG_UNSAFE_TO_BREAK = 1;
const CONTENT_GLYPHS = 2;
const MOST_TAGS = 3;
const REMOVE_DEFAULT_IGNORABLES = 0x8;
const NO_DOTTED_CIRCLES = 0x10;

/** Shapes with one font and one set of options. */
export class HarfBuzzShaper {
  readonly #font: HarfBuzzFont;
  readonly #vertical: VerticalFont | undefined;
  readonly #options: ShaperOptions;
  readonly #direction: number;
  readonly #flags: number;
  /** What to shape in place of U+2010 and U+2011. */
  readonly #hyphens: readonly number[];
  /** `hb_feature_t` records: tag, value, start and end. */
  readonly #features: Int32Array;
  #generation = 0;
  #script = 0;
  #language: Pointer = 0;

  constructor(font: HarfBuzzFont, options: ShaperOptions, vertical?: VerticalMetrics) {
    retireCrowdedEngine();
    this.#font = font;
    this.#vertical = vertical && new VerticalFont(font, vertical);
    this.#options = options;
    this.#direction = DIRECTIONS[options.direction];
    // HarfBuzz's grammar of syllables rejects many well-spelt Tai Tham words, and would mark them.
    this.#flags = REMOVE_DEFAULT_IGNORABLES | (options.script === 'Lana' ? NO_DOTTED_CIRCLES : 0);
    this.#hyphens = [HYPHEN, HYPHEN + 1].map((hyphen) => font.hyphenFor(hyphen));
    const features = Object.entries(options.features ?? {});
    this.#features = Int32Array.from(
      features.flatMap(([tag, value]) => [tagNumber(tag), value, 0, -1]),
    );
  }

  shape(text: string, start: number, end: number): ShapedGlyphs {
    if (start >= end) return new Int32Array(0);
    const engine = currentEngine();
    // Not through `font.use`, to spare the hottest call a closure.
    try {
      const { api, buffer } = engine;
      const font = this.#font.in(engine);
      if (this.#generation !== engine.generation) this.#enter(engine);

      const from = Math.max(0, start - CONTEXT);
      const length = Math.min(text.length, end + CONTEXT) - from;
      const features = engine.scratch(this.#features.byteLength + 2 * length);
      const units = features + this.#features.byteLength;
      if (units > features) engine.int32.set(this.#features, features >> 2);
      const { uint16 } = engine;
      for (let index = 0; index < length; index++) {
        const unit = text.charCodeAt(from + index);
        uint16[(units >> 1) + index] = isHyphen(unit) ? this.#hyphens[unit - HYPHEN] : unit;
      }

      api.hb_buffer_clear_contents(buffer);
      api.hb_buffer_add_utf16(buffer, units, length, start - from, end - start);
      api.hb_buffer_set_flags(buffer, this.#flags);
      api.hb_buffer_set_direction(buffer, this.#direction);
      api.hb_buffer_set_script(buffer, this.#script);
      if (this.#language !== 0) api.hb_buffer_set_language(buffer, this.#language);
      const featureCount = this.#features.length >> 2;
      if (this.#vertical) this.#vertical.shape(engine, features, featureCount);
      else api.hb_shape(font, buffer, features, featureCount);
      if (api.hb_buffer_get_content_type(buffer) !== CONTENT_GLYPHS) throw tooLong(end - start);
      return this.#readGlyphs(engine, start - from);
    } catch (error) {
      throw engineFailure(error, this.#font.name);
    }
  }

  layoutTags(): LayoutTags {
    return this.#font.use((engine) => {
      this.#enter(engine);
      // Two lists, each a count and then its tags.
      const scripts = engine.scratch(8 * (1 + MOST_TAGS));
      const languages = scripts + 4 * (1 + MOST_TAGS);
      engine.int32[scripts >> 2] = engine.int32[languages >> 2] = MOST_TAGS;
      engine.api.hb_ot_tags_from_script_and_language(
        this.#script,
        this.#language,
        scripts,
        scripts + 4,
        languages,
        languages + 4,
      );
      const read = (list: Pointer): string[] => {
        const [count, ...tags] = engine.int32.subarray(list >> 2, (list >> 2) + 1 + MOST_TAGS);
        return tags.slice(0, count).map(tagString);
      };
      return { scripts: read(scripts), languages: read(languages) };
    });
  }

  #enter(engine: Engine): void {
    const { api } = engine;
    const { script, language = '' } = this.#options;
    this.#script = api.hb_script_from_string(engine.scratchString(script), script.length);
    this.#language = api.hb_language_from_string(engine.scratchString(language), language.length);
    this.#generation = engine.generation;
    engine.notePlan(`${language} ${this.#features}`);
  }

  #readGlyphs(engine: Engine, firstCluster: number): ShapedGlyphs {
    const { api, buffer } = engine;
    const { direction } = this.#options;
    const count = api.hb_buffer_get_length(buffer);
    const infos = api.hb_buffer_get_glyph_infos(buffer, 0) >> 2;
    const positions = api.hb_buffer_get_glyph_positions(buffer, 0) >> 2;
    const { int32 } = engine;
    const glyphs = new Int32Array(count * RECORD_SIZE);
    for (let index = 0; index < count; index++) {
      const info = infos + index * STRUCT_SIZE;
      const position = positions + index * STRUCT_SIZE;
      const record = (direction === 'rtl' ? count - 1 - index : index) * RECORD_SIZE;
      const unsafe = int32[info + 1] & FLAG_UNSAFE_TO_BREAK ? UNSAFE_TO_BREAK : 0;
      glyphs[record + GLYPH] = (int32[info] & GLYPH_MASK) | unsafe;
      glyphs[record + CLUSTER] = int32[info + 2] - firstCluster;
      glyphs[record + ADVANCE] = direction === 'ttb' ? 0 - int32[position + 1] : int32[position];
      glyphs[record + OFFSET_X] = int32[position + 2];
      glyphs[record + OFFSET_Y] = 0 - int32[position + 3];
    }
    return glyphs;
  }
}

function tooLong(length: number): EmquadError {
  const message = `The font engine cannot shape ${length} characters at once; split the text`;
  return new EmquadError('limit-exceeded', message);
}
