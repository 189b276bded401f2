/** An address in the WebAssembly memory. */
export type Pointer = number;

/** The part of HarfBuzz's C API that is used here. See https://harfbuzz.github.io/. */
export interface HarfBuzzApi {
  readonly memory: WebAssembly.Memory;
  readonly __indirect_function_table: WebAssembly.Table;
  __wasm_call_ctors(): void;
  malloc(size: number): Pointer;
  free(pointer: Pointer): void;

  hb_blob_create(
    data: Pointer,
    length: number,
    mode: number,
    user: Pointer,
    destroy: number,
  ): Pointer;
  hb_blob_destroy(blob: Pointer): void;
  hb_face_create(blob: Pointer, index: number): Pointer;
  hb_face_destroy(face: Pointer): void;

  hb_font_create(face: Pointer): Pointer;
  hb_font_create_sub_font(parent: Pointer): Pointer;
  hb_font_set_funcs(font: Pointer, functions: Pointer, data: 0, destroy: 0): void;
  hb_font_destroy(font: Pointer): void;
  hb_font_set_variations(font: Pointer, variations: Pointer, count: number): void;
  hb_font_get_nominal_glyph(font: Pointer, codePoint: number, glyph: Pointer): number;
  hb_font_get_glyph_h_advance(font: Pointer, glyph: number): number;
  hb_font_draw_glyph(font: Pointer, glyph: number, functions: Pointer, data: 0): void;
  hb_ot_metrics_get_variation(font: Pointer, tag: number): number;

  hb_font_funcs_create(): Pointer;
  hb_font_funcs_set_glyph_v_advance_func: SetCallback;
  hb_font_funcs_set_glyph_v_origin_func: SetCallback;

  hb_draw_funcs_create(): Pointer;
  hb_draw_funcs_set_move_to_func: SetCallback;
  hb_draw_funcs_set_line_to_func: SetCallback;
  hb_draw_funcs_set_quadratic_to_func: SetCallback;
  hb_draw_funcs_set_cubic_to_func: SetCallback;
  hb_draw_funcs_set_close_path_func: SetCallback;

  hb_font_paint_glyph(
    font: Pointer,
    glyph: number,
    functions: Pointer,
    data: 0,
    palette: number,
    foreground: number,
  ): void;
  hb_font_get_face(font: Pointer): Pointer;
  hb_ot_color_glyph_has_paint(face: Pointer, glyph: number): number;
  hb_ot_color_glyph_get_layers(face: Pointer, glyph: number, start: 0, count: 0, layers: 0): number;
  hb_color_line_get_color_stops(line: Pointer, start: 0, count: Pointer, stops: Pointer): number;
  hb_color_line_get_extend(line: Pointer): number;
  hb_paint_funcs_create(): Pointer;
  [setter: `hb_paint_funcs_set_${string}_func`]: SetCallback;

  hb_buffer_create(): Pointer;
  hb_buffer_clear_contents(buffer: Pointer): void;
  hb_buffer_set_flags(buffer: Pointer, flags: number): void;
  hb_buffer_set_direction(buffer: Pointer, direction: number): void;
  hb_buffer_set_script(buffer: Pointer, script: number): void;
  hb_buffer_set_language(buffer: Pointer, language: Pointer): void;
  hb_buffer_add_utf16(
    buffer: Pointer,
    text: Pointer,
    textLength: number,
    itemOffset: number,
    itemLength: number,
  ): void;
  hb_buffer_get_content_type(buffer: Pointer): number;
  hb_buffer_get_length(buffer: Pointer): number;
  hb_buffer_get_glyph_infos(buffer: Pointer, length: 0): Pointer;
  hb_buffer_get_glyph_positions(buffer: Pointer, length: 0): Pointer;
  hb_shape(font: Pointer, buffer: Pointer, features: Pointer, count: number): void;

  hb_script_from_string(text: Pointer, length: number): number;
  hb_language_from_string(text: Pointer, length: number): Pointer;
  hb_ot_tags_from_script_and_language(
    script: number,
    language: Pointer,
    scriptCount: Pointer,
    scriptTags: Pointer,
    languageCount: Pointer,
    languageTags: Pointer,
  ): void;
}

type SetCallback = (functions: Pointer, callback: number, user: 0, destroy: 0) => void;
