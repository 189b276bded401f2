import type { Image, Matrix, Point, Rect } from '@emquad/core';
import { checkObject, checkPoint, invalid } from '@emquad/core/internal';
import {
  type Layout,
  type LayoutOptions,
  type Paragraph,
  type ParagraphOptions,
  prepare,
} from '@emquad/layout';
import type { StyledText } from '@emquad/styled';
import { type DrawImageOptions, type Parallelogram, placeImage } from './images/placement.ts';
import { scaling } from './matrices.ts';
import { PlacedLayout } from './placed-layout.ts';
import { Shapes } from './shapes.ts';
import {
  boxInPoints,
  type CharacterRange,
  type Place,
  type StringMeasurement,
} from './text-box.ts';

/**
 * Draws text, shapes and images on any surface. Positions, boxes and results are in the page unit;
 * font sizes and text spacings are in points.
 */
export class Graphics extends Shapes {
  /** Draws text at a point, or wrapped in a box when `at` has a width. */
  drawString(text: string, at: Place, options: ParagraphOptions): PlacedLayout {
    return this.drawLayout(this.#layout(text, at, options), at);
  }

  /** Draws text of mixed styles, which inherit from `options`. */
  drawStyledText(text: StyledText, at: Place, options: ParagraphOptions): PlacedLayout {
    return this.drawLayout(this.#layout(text, at, options), at);
  }

  /** Draws prepared text, such as the `rest` that an earlier box had no room for. */
  drawParagraph(paragraph: Paragraph, at: Place, options: LayoutOptions = {}): PlacedLayout {
    if (typeof paragraph?.layout !== 'function') {
      throw invalid('paragraph', "a Paragraph, from prepare() or a layout's rest", paragraph);
    }
    const box = boxInPoints(at, options, this.pointsPerUnit);
    return this.drawLayout(paragraph.layout({ ...options, ...box }), at);
  }

  /** Draws a finished layout, whose own measures are points, with its origin at `at`. */
  drawLayout(layout: Layout, at: Point): PlacedLayout {
    if (typeof layout?.draw !== 'function') {
      throw invalid('layout', "a Layout, from layoutText() or a placed layout's .layout", layout);
    }
    const { x, y } = checkPoint('at', at);
    const unit = this.pointsPerUnit;
    // Text needs no scaling for the unit, so that without a transform it meets none on the target.
    const [a, b, c, d, e, f] = this.matrix;
    const matrix: Matrix = [a, b, c, d, e * unit, f * unit];
    this.paint(matrix, (surface) => layout.draw(surface, x * unit, y * unit), scaling(unit));
    return new PlacedLayout(layout, { x, y }, unit);
  }

  /** What `drawString` or `drawStyledText` would return, with nothing drawn. */
  placeText(text: string | StyledText, at: Place, options: ParagraphOptions): PlacedLayout {
    const layout = this.#layout(text, at, options);
    return new PlacedLayout(layout, checkPoint('at', at), this.pointsPerUnit);
  }

  /** The room that text takes, within the `width` and `height` of `options` if it has them. */
  measureString(text: string | StyledText, options: ParagraphOptions): StringMeasurement {
    const placed = this.placeText(text, { x: 0, y: 0 }, options);
    const { width, height, charactersFitted, overflows, missing, layout } = placed;
    return { width, height, charactersFitted, lineCount: layout.lines.length, overflows, missing };
  }

  /** For each range, the rectangles that it would cover: one or more on each of its lines. */
  measureCharacterRanges(
    text: string | StyledText,
    at: Place,
    ranges: readonly CharacterRange[],
    options: ParagraphOptions,
  ): Rect[][] {
    if (!Array.isArray(ranges)) throw invalid('ranges', 'a list of { start, end }', ranges);
    const placed = this.placeText(text, at, options);
    return ranges.map((range) => placed.rangeRects(checkObject('a range', range).start, range.end));
  }

  /**
   * Draws an image in a rectangle or a parallelogram. With only a width or a height it keeps its
   * proportions, and with neither it has 96 pixels to the inch.
   */
  drawImage(image: Image, at: Place | Parallelogram, options: DrawImageOptions = {}): void {
    const pixelSize = this.toPoints(1 / 96, 'in') / this.pointsPerUnit;
    this.paint(this.toSurface, placeImage(image, at, options, pixelSize));
  }

  #layout(text: string | StyledText, at: Place, options: ParagraphOptions): Layout {
    const box = boxInPoints(at, options, this.pointsPerUnit);
    // The box is kept from the paragraph, or the layout's `rest` would carry it into the next one.
    const unboxed = { ...options, width: undefined, height: undefined, lineArea: undefined };
    return prepare(text, unboxed).layout(box);
  }
}
