import type { GlyphRun, Path, Rect, Size, Surface } from '@emquad/core';
import type { LayoutOptions } from './options.ts';
import type { Line } from './set-line.ts';

/** Shaped text that is ready for a box of any size. It never changes. */
export interface Paragraph {
  /** The whole source, in which all offsets count. */
  readonly text: string;
  /** Where this paragraph begins in it: 0, unless it is the `rest` of a layout. */
  readonly start: number;
  /** The shortest that lines can be without splitting a word. */
  readonly minContentWidth: number;
  /** The longest line when none wraps. */
  readonly maxContentWidth: number;
  /** The size that `layout` would give, without placing any glyph. */
  measure(options?: LayoutOptions): Measurement;
  /** Sets the text in a box. Options left out are those given to `prepare`. */
  layout(options?: LayoutOptions): Layout;
}

/** The room that text takes. */
export interface Measurement extends Size {
  readonly lineCount: number;
}

/** Where an inline box landed. */
export interface PlacedBox extends Rect {
  /** Of its U+FFFC in the text. */
  readonly offset: number;
}

/** Text with every glyph in its place, in points from the top left of its box. */
export interface Layout {
  /** Of the widest line with its indent; not of the box. */
  readonly width: number;
  /** From the top of the first line to the bottom of the last. */
  readonly height: number;
  /** The tightest box around the glyphs, rules and highlights, before any clipping. */
  readonly ink: Rect;
  readonly lines: readonly Line[];
  /** The runs of all lines. */
  readonly runs: readonly GlyphRun[];
  /** The inline boxes on these lines, in the order of the text. */
  readonly boxes: readonly PlacedBox[];
  /** How many UTF-16 units the lines hold, with their spaces and newlines. */
  readonly charactersFitted: number;
  /** Whether any text is left over, is trimmed away, or reaches outside the box. */
  readonly overflows: boolean;
  /** The characters on these lines that no font has. */
  readonly missing: readonly string[];
  /** The text after the last line, for the next box. */
  readonly rest: Paragraph | undefined;
  /** Draws the layout with its origin at `x`, `y`. */
  draw(surface: Surface, x?: number, y?: number): void;
  /** The outlines of all glyphs, with the origin at `x`, `y`. */
  toPath(x?: number, y?: number): Path;
  /** The rectangles that a selection of the text from `start` to `end` covers. */
  rangeRects(start: number, end: number): Rect[];
  /** The offset of the caret position nearest to a point. */
  hitTest(x: number, y: number): number;
  /** The caret before the grapheme at `offset`: a rectangle as tall as its line, of no width. */
  caret(offset: number): Rect;
}
