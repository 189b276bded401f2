import type { Size, Surface } from '@emquad/core';
import { invalid } from '@emquad/core/internal';
import { drawPiece, type Piece, type Source } from './piece.ts';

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
  /** What does not fit is drawn smaller (`'shrunk'`), or goes on below (`'wrapped'`). */
  readonly type: 'missing-glyph' | 'shrunk' | 'wrapped';
  /** What happened to which text, but not where. */
  readonly message: string;
  readonly page: number;
  /** Of the nearest block around it that has one. */
  readonly id?: string | undefined;
  /** An index into the table's `rows`. The header has none. */
  readonly row?: number | undefined;
  readonly column?: number | undefined;
  readonly label?: number | undefined;
}

/** Gathers the anchors and warnings of pages. */
export class Report {
  readonly #anchors: Anchor[] = [];
  readonly #warnings: Warning[] = [];
  readonly #missing = new Set<string>();

  add(whole: Piece, page: number, left = 0, top = 0): void {
    const sources: Source[] = [];
    const visit = (piece: Piece, x: number, y: number, outerScale: number): void => {
      if (piece.repeated) return;
      if (piece.anchor !== undefined) this.#anchors.push({ id: piece.anchor, page, x, y });
      for (const { type, message, characters = [] } of piece.notes ?? []) {
        this.#warnings.push(Object.assign({ type, message, page }, ...sources));
        for (const character of characters) this.#missing.add(character);
      }
      const scale = outerScale * (piece.scale ?? 1);
      for (const child of piece.children ?? []) {
        if (child.source) sources.push(child.source);
        visit(child.piece, x + child.x * scale, y + child.y * scale, scale);
        if (child.source) sources.pop();
      }
    };
    visit(whole, left, top, 1);
  }

  finish(pages: readonly Page[]): Pages {
    const warnings = this.#warnings.sort((first, second) => first.page - second.page);
    return { pages, anchors: this.#anchors, missing: [...this.#missing], warnings };
  }
}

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
