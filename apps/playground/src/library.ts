import type { Typeface } from '@emquad/core';
import { FontCollection } from '@emquad/fonts';
import { addStockFonts } from '@emquad/stock-fonts';
import { fetchFont } from './font-assets.ts';
import type { NotoFont } from './noto.ts';

/** Where a script finds a font: in an npm package, or in a file of the user's. */
export type FontSource = { readonly specifier: string } | { readonly fileName: string };

export const HOUSE_FAMILY = 'Source Serif 4 Variable';

const HOUSE_FILES = ['Roman', 'Italic'].map(
  (style) => `source-serif/WOFF2/VAR/SourceSerif4Variable-${style}.ttf.woff2`,
);

/** The fonts that the page has: those to choose from, and the fallbacks fetched so far. */
export class Library {
  readonly fonts = new FontCollection();
  /** What was added to `fonts` after the stock fonts, in order. */
  readonly sources: FontSource[] = [];
  // Fallbacks stay out of `fonts`, or a picture would depend on what was typed before it.
  readonly #fallbacks = new Map<NotoFont, Typeface>();
  readonly #fetching = new Map<NotoFont, Promise<void>>();

  static async open(): Promise<Library> {
    const library = new Library();
    const [, ...files] = await Promise.all([
      addStockFonts(library.fonts),
      ...HOUSE_FILES.map(fetchFont),
    ]);
    for (const file of files) await library.fonts.add(file);
    library.sources.push(...HOUSE_FILES.map((specifier) => ({ specifier })));
    return library;
  }

  get families(): string[] {
    return [...new Set(this.fonts.list().map(({ family }) => family))];
  }

  /** Adds a user's font, and gives its first face. */
  async addFile(file: File): Promise<Typeface> {
    const [face] = await this.fonts.add(await file.arrayBuffer());
    this.sources.push({ fileName: file.name });
    return face;
  }

  /** A fallback font, if it has been fetched. */
  fallback(font: NotoFont): Typeface | undefined {
    return this.#fallbacks.get(font);
  }

  /** Fetches a fallback font once. After a failure, the next call tries again. */
  fetchFallback(font: NotoFont): Promise<void> {
    const pending =
      this.#fetching.get(font) ??
      fetchFont(font.specifier)
        .then((bytes) => new FontCollection().add(bytes))
        .then(([face]) => void this.#fallbacks.set(font, face))
        .finally(() => this.#fetching.delete(font));
    this.#fetching.set(font, pending);
    return pending;
  }
}
