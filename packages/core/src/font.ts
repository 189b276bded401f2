import type { Typeface } from './typeface.ts';

/** Whether a document carries the font. `'force'` embeds it even if its licence bits forbid it. */
export type Embedding = boolean | 'force';

/** What to change in a font. */
export interface FontChange {
  /** Another family, full name or PostScript name from the same collection. */
  readonly family?: string | undefined;
  readonly weight?: number | undefined;
  readonly italic?: boolean | undefined;
}

/**
 * A cluster for which a font is wanted.
 * @internal
 */
export interface FallbackRequest {
  /** The characters that one face must have, all of them. */
  readonly codePoints: readonly number[];
  /** Chooses among Chinese, Japanese and Korean faces. A BCP 47 tag. */
  readonly language?: string | undefined;
  /** Whether a face in colour is better than a plain one. Otherwise it is worse. */
  readonly emoji: boolean;
}

/**
 * A typeface with the choices made about it. It has no size and belongs to no document. Only a font
 * collection makes one: do not implement it.
 */
export interface Font {
  readonly typeface: Typeface;
  /** Whether outlines are thickened, because the family has no bold. Advances stay as they are. */
  readonly syntheticBold: boolean;
  /** Whether outlines are slanted, because the family has no italic. */
  readonly syntheticItalic: boolean;
  readonly embed: Embedding;
  /** This font in another weight, slope or family, with its other options kept. */
  derive(change: FontChange): Font;
  /**
   * The best font that has a cluster: this one, one of its fallback list, or one of its
   * collection, in a matching style. The same face always comes back as the same object.
   * @internal
   */
  fallbackFor(request: FallbackRequest): Font | undefined;
}
