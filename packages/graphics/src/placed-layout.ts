import { type Matrix, Path, type Point, type Rect } from '@emquad/core';
import { BoundsBuilder, checkFinite, transformRect } from '@emquad/core/internal';
import type { Layout, Line, Paragraph, PlacedBox } from '@emquad/layout';

/** A line of a placed layout, in world coordinates. */
export type PlacedLine = Omit<Line, 'runs'>;

/**
 * A layout where it was put: its sizes are in the page unit, and its positions are the world
 * coordinates that other calls take. It keeps the unit that was in force then.
 */
export class PlacedLayout {
  /** The same text in points from its own origin, with its glyph runs. */
  readonly layout: Layout;
  /** Of the widest line; not of the box. */
  readonly width: number;
  /** From the top of the first line to the bottom of the last. */
  readonly height: number;
  /** How many UTF-16 units the lines hold, with their spaces and newlines. */
  readonly charactersFitted: number;
  /** Whether any text is left over, is trimmed away, or reaches outside the box. */
  readonly overflows: boolean;
  /** The characters on these lines that no font has. */
  readonly missing: readonly string[];
  /** The text after the last line, for `drawParagraph`. */
  readonly rest: Paragraph | undefined;
  readonly #origin: Point;
  readonly #unit: number;
  readonly #toWorld: Matrix;
  #lines: readonly PlacedLine[] | undefined;

  /** @internal */
  constructor(layout: Layout, origin: Point, pointsPerUnit: number) {
    this.layout = layout;
    this.width = layout.width / pointsPerUnit;
    this.height = layout.height / pointsPerUnit;
    this.charactersFitted = layout.charactersFitted;
    this.overflows = layout.overflows;
    this.missing = layout.missing;
    this.rest = layout.rest;
    this.#origin = origin;
    this.#unit = pointsPerUnit;
    this.#toWorld = [1 / pointsPerUnit, 0, 0, 1 / pointsPerUnit, origin.x, origin.y];
  }

  /** The box around the lines, after alignment. */
  get bounds(): Rect {
    if (this.lines.length === 0) return { ...this.#origin, width: 0, height: 0 };
    const bounds = new BoundsBuilder();
    for (const line of this.lines) bounds.addRect(line);
    return bounds.toRect();
  }

  /** The tightest box around the glyphs, rules and highlights. */
  get ink(): Rect {
    return this.#place(this.layout.ink);
  }

  /** The lines, in the order of the text. */
  get lines(): readonly PlacedLine[] {
    this.#lines ??= this.layout.lines.map((line, _, [first]) => {
      const { start, end, elided } = line;
      // The caret lies across its line, so it has a width only in vertical text.
      const axis = this.layout.caret(first.start).width > 0 ? 'x' : 'y';
      const baseline = this.#origin[axis] + line.baseline / this.#unit;
      return { ...this.#place(line), start, end, elided, baseline };
    });
    return this.#lines;
  }

  /** The inline boxes, in the order of the text. */
  get boxes(): PlacedBox[] {
    return this.layout.boxes.map((box) => ({ offset: box.offset, ...this.#place(box) }));
  }

  /** The outlines of all glyphs, to fill, outline or clip with. */
  toPath(): Path {
    return new Path().addPath(this.layout.toPath(), this.#toWorld);
  }

  /** The rectangles that a selection of the text from `start` to `end` covers. */
  rangeRects(start: number, end: number): Rect[] {
    return this.layout.rangeRects(start, end).map((rect) => this.#place(rect));
  }

  /** The offset of the caret position nearest to a point. */
  hitTest(x: number, y: number): number {
    return this.layout.hitTest(
      (checkFinite('x', x) - this.#origin.x) * this.#unit,
      (checkFinite('y', y) - this.#origin.y) * this.#unit,
    );
  }

  /** The caret before the grapheme at `offset`. */
  caret(offset: number): Rect {
    return this.#place(this.layout.caret(offset));
  }

  #place(rect: Rect): Rect {
    return transformRect(this.#toWorld, rect);
  }
}
