import type { Font, Typeface } from '@emquad/core';
import { checkLimit, checkObject, checkString, invalid } from '@emquad/core/internal';
import { Catalog } from './collection/catalog.ts';
import { checkAxes, MatchedFont } from './collection/font.ts';
import { coverageTest, type FaceInfo, faceInfo, type ListOptions } from './collection/listing.ts';
import { checkOptions, type FontOptions, isTypeface } from './collection/options.ts';
import { Interned } from './interned.ts';
import { DEFAULT_MAX_FONT_BYTES } from './limits.ts';
import { copyBytes, loadFaces } from './load.ts';

const MOST_FONTS = 256;

/** What a collection accepts. */
export interface FontCollectionOptions {
  /**
   * The most that a font may take, as a file and unpacked. One glyph's bitmap may take a sixteenth
   * of it, decoded. Default 256 MiB; `Infinity` lifts the limit.
   */
  readonly maxFontBytes?: number | undefined;
}

/** For the functions that add faces lazily. Throws if `fonts` is no collection. */
export let catalogOf: (fonts: FontCollection) => Catalog;

/** Fonts to choose from by name, and to fall back on. Collections share nothing. */
export class FontCollection {
  readonly #catalog: Catalog;
  readonly #fonts = new Interned<Font>(MOST_FONTS);

  static {
    catalogOf = (fonts) => {
      if (fonts instanceof FontCollection) return fonts.#catalog;
      throw invalid('fonts', 'a FontCollection', fonts);
    };
  }

  constructor(options: FontCollectionOptions = {}) {
    const { maxFontBytes = DEFAULT_MAX_FONT_BYTES } = checkObject('the options', options);
    this.#catalog = new Catalog(checkLimit('maxFontBytes', maxFontBytes));
  }

  /** Adds a TTF, OTF, TTC, OTC, WOFF or WOFF2 file, and gives its faces in the file's order. */
  async add(bytes: Uint8Array | ArrayBuffer): Promise<Typeface[]> {
    const { maxFontBytes } = this.#catalog;
    return this.#catalog.addInTurn(loadFaces(copyBytes(bytes, maxFontBytes), maxFontBytes));
  }

  /** The font for a family, a full name or a PostScript name in any letter case, or for a face. */
  font(name: string | Typeface, options: FontOptions = {}): Font {
    if (typeof name !== 'string' && !isTypeface(name)) {
      throw invalid('the font', 'a name or a Typeface', name);
    }
    const checked = checkOptions(options);
    const parts = [name, ...(checked.fallback ?? [])];
    if (parts.some((part) => typeof part !== 'string')) return this.#match(name, checked);
    const key = JSON.stringify([this.#catalog.version, name, checked]);
    return this.#fonts.obtain(key, () => this.#match(name, checked));
  }

  /** Describes the faces, in the order of adding, and loads none. */
  list(options: ListOptions = {}): FaceInfo[] {
    const { covering = '' } = checkObject('the options', options);
    return this.#catalog.entries
      .filter(coverageTest(checkString('covering', covering)))
      .map(faceInfo);
  }

  #match(name: string | Typeface, options: FontOptions): Font {
    const font = new MatchedFont(this.#catalog, this.#catalog.select(name), options);
    checkAxes(font, options.variations ?? {});
    // A wrong name should fail now, and not when some text first needs it.
    for (const item of options.fallback ?? []) {
      if (typeof item === 'string') this.#catalog.select(item);
    }
    return font;
  }
}
