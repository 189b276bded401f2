import type { Size, Surface } from '@emquad/core';
import { invalid } from '@emquad/core/internal';
import { drawPiece, type Piece } from './piece.ts';

/** Finished pages, and what there is to know about them. */
export interface Pages {
  /** At least one. */
  readonly pages: readonly Page[];
  /** Where each block with an `id` starts, in the order of the content. */
  readonly anchors: readonly Anchor[];
  /** The characters that no font has, each once. */
  readonly missing: readonly string[];
  readonly warnings: readonly Warning[];
}

/** A page, with its size in points. */
export interface Page extends Size {
  /** Draws the page at the surface's origin. It can be drawn any number of times. */
  draw(surface: Surface): void;
}

/** The top left of a block. */
export interface Anchor {
  readonly id: string;
  /** An index into `pages`. */
  readonly page: number;
  readonly x: number;
  readonly y: number;
}

/** Something that is not drawn as it was asked for. All indices count from 0. */
export interface Warning {
  /** What does not fit is drawn smaller; a label's field may get more lines than it asked for. */
  readonly kind: 'missing-glyph' | 'shrunk' | 'wrapped';
  /** What happened to which text, but not where. */
  readonly message: string;
  readonly page: number;
  /** Of the nearest block around it that has one. */
  readonly id?: string;
  /** An index into the table's `rows`. The header has none. */
  readonly row?: number;
  readonly column?: number;
  readonly label?: number;
}

/** A short document keeps its glyphs. Pages beyond these are set again when they are drawn. */
export const KEPT_PAGES = 8;

/** Gathers the anchors and warnings of pages. */
export class Report {
  readonly #anchors: Anchor[] = [];
  readonly #warnings: Warning[] = [];
  readonly #missing = new Set<string>();

  add(piece: Piece, page: number, x = 0, y = 0): void {
    this.#visit(piece, { page }, x, y, 1);
  }

  finish(pages: readonly Page[]): Pages {
    const warnings = this.#warnings.sort((first, second) => first.page - second.page);
    return { pages, anchors: this.#anchors, missing: [...this.#missing], warnings };
  }

  #visit(piece: Piece, outer: Location, x: number, y: number, outerScale: number): void {
    if (piece.repeated) return;
    const location = piece.source ? { ...outer, ...piece.source } : outer;
    if (piece.anchor !== undefined)
      this.#anchors.push({ id: piece.anchor, page: outer.page, x, y });
    for (const { kind, message, characters = [] } of piece.notes ?? []) {
      this.#warnings.push({ kind, message, ...location });
      for (const character of characters) this.#missing.add(character);
    }
    const scale = outerScale * (piece.scale ?? 1);
    for (const child of piece.children ?? []) {
      this.#visit(child.piece, location, x + child.x * scale, y + child.y * scale, scale);
    }
  }
}

type Location = Omit<Warning, 'kind' | 'message'>;

export function toPage({ width, height }: Size, contents: () => Piece): Page {
  return {
    width,
    height,
    draw(surface: Surface): void {
      if (typeof surface?.drawGlyphs !== 'function') {
        throw invalid('surface', 'a Surface, such as a PDF page or a bitmap', surface);
      }
      drawPiece(contents(), surface, 0, 0);
    },
  };
}
