import { EmquadError, type GlyphRun, type Typeface } from '@emquad/core';
import type { ObjectStore } from '../objects.ts';
import { EMBEDDED, EMBEDDED_VERTICAL, PICTURED } from './embedded-font.ts';
import { type FontKind, PdfFont } from './font.ts';
import { Placements } from './placements.ts';
import { STANDARD, SUBSTITUTED } from './simple-font.ts';

/** The fonts of one document. */
export class FontSet {
  /** Scratch space for the run that is being drawn. */
  readonly placements: Placements = new Placements();
  readonly #store: ObjectStore;
  readonly #fonts = new Map<Typeface, Map<FontKind, PdfFont>>();

  constructor(store: ObjectStore) {
    this.#store = store;
  }

  /** The font that shows a run. */
  for(run: GlyphRun): PdfFont {
    const kind = kindFor(run);
    let kinds = this.#fonts.get(run.typeface);
    let font = kinds?.get(kind);
    if (!font) {
      kinds ??= new Map();
      font = new PdfFont(this.#store, run.typeface, kind);
      this.#fonts.set(run.typeface, kinds.set(kind, font));
    }
    return font;
  }

  /** Whether anything was drawn that `write` has not seen. */
  get changed(): boolean {
    return this.#all().some((font) => font.changed);
  }

  /** One after another, so that objects get the same numbers on every run. */
  async write(): Promise<void> {
    for (const font of this.#all()) await font.write();
  }

  #all(): PdfFont[] {
    return [...this.#fonts.values()].flatMap((kinds) => [...kinds.values()]);
  }
}

function kindFor({ typeface, embed, direction, sideways, fill, stroke }: GlyphRun): FontKind {
  if (typeface.standard) return STANDARD;
  if (embed === false) return SUBSTITUTED;
  if (!typeface.embeddable && embed !== 'force') {
    throw new EmquadError(
      'embedding-forbidden',
      `The licence bits of "${typeface.fullName}" forbid embedding it. Give the font \`embed: false\` to leave it out, or \`embed: 'force'\` if your licence allows embedding`,
    );
  }
  if (direction === 'ttb' && !sideways) return EMBEDDED_VERTICAL;
  return typeface.hasColor && !fill && !stroke ? PICTURED : EMBEDDED;
}
