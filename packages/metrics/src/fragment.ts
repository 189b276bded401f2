import type { GlyphRun } from '@emquad/core';
import type { Item, ItemKind } from './itemize.ts';
import type { Source } from './source.ts';
import type { ResolvedStyle } from './style.ts';

/**
 * The last stage: a piece of a line with one style, font and direction, in its place. A `gap` is
 * spacing that covers no text.
 */
export interface Fragment {
  readonly kind: ItemKind | 'gap';
  /** The text that `start` and `end` count in: the line's own, or a hyphen or ellipsis. */
  readonly source: Source;
  readonly start: number;
  readonly end: number;
  readonly item: Item;
  readonly style: ResolvedStyle;
  readonly level: number;
  /** Along the line, from the layout's left or top. */
  position: number;
  readonly width: number;
  /** Its glyphs in the line buffer, while the line is being set. */
  readonly from: number;
  readonly to: number;
  readonly leader: string | undefined;
  run: GlyphRun | undefined;
  /** From `firstPen` on, each glyph's distance from where the fragment starts, in logical order. */
  pens: Float32Array | undefined;
  firstPen: number;
}
