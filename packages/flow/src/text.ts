import type { Image } from '@emquad/core';
import { describe, invalid } from '@emquad/core/internal';
import { type Layout, type Paragraph, prepare } from '@emquad/layout';
import { StyledText } from '@emquad/styled';
import type { ParagraphBlock, Text } from './blocks.ts';
import { checkImage } from './figures.ts';
import {
  type Element,
  type Part,
  type Placement,
  type Room,
  TOLERANCE,
  type Widths,
} from './part.ts';
import { missingNotes, type Piece, scaled } from './piece.ts';
import { checkList } from './scope.ts';
import type { Style } from './style.ts';

export function isText(value: unknown): value is Text {
  return typeof value === 'string' || value instanceof StyledText;
}

export function copyText(name: string, text: Text): Text {
  if (!isText(text)) throw invalid(name, 'a string or a StyledText', text);
  return typeof text === 'string' ? text : new StyledText(text);
}

export function plain(text: Text): string {
  return typeof text === 'string' ? text : text.text;
}

export function paragraphElement(block: ParagraphBlock, style: Style): Element {
  const text = copyText("a paragraph's text", block.text);
  if (block.images === undefined) return new TextElement(text, style);
  const images = checkList('images', block.images);
  const boxes = typeof text === 'string' ? [] : text.spans.filter(({ box }) => box);
  if (images.length !== boxes.length) {
    throw invalid(
      'the number of images',
      `that of the inline boxes, ${boxes.length}`,
      images.length,
    );
  }
  return new TextElement(
    text,
    style,
    new Map(boxes.map(({ start }, index) => [start, checkImage(images[index])])),
  );
}

export class TextElement implements Element {
  readonly text: Text;
  readonly style: Style;
  /** By the offset of their inline box. */
  readonly images: ReadonlyMap<number, Image> | undefined;

  constructor(text: Text, style: Style, images?: ReadonlyMap<number, Image>) {
    this.text = text;
    this.style = style;
    this.images = images;
  }

  widths(): Widths {
    const paragraph = prepare(this.text, this.style);
    return { min: paragraph.minContentWidth, max: paragraph.maxContentWidth };
  }

  open(width: number): Part {
    return new TextPart(prepare(this.text, this.style), width, this);
  }
}

class TextPart implements Part {
  readonly #paragraph: Paragraph;
  readonly #width: number;
  readonly #element: TextElement;

  constructor(paragraph: Paragraph, width: number, element: TextElement) {
    this.#paragraph = paragraph;
    this.#width = width;
    this.#element = element;
  }

  place({ height, forced }: Room): Placement | undefined {
    const width = this.#width;
    let layout = this.#paragraph.layout({ width, height: Math.max(0, height) });
    const fitting = layout.lines.length;
    if (fitting === 0 || layout.rest) {
      const allowed = this.#linesToKeep(layout);
      if (allowed === 0 && !forced) return undefined;
      const maxLines = allowed || fitting || 1;
      if (maxLines !== fitting) layout = this.#paragraph.layout({ width, maxLines });
    }
    return {
      piece: textPiece(layout, this.#element, width, height),
      rest: layout.rest && new TextPart(layout.rest, width, this.#element),
    };
  }

  /** How many of the lines may stay without making an orphan or a widow. */
  #linesToKeep({ lines, rest }: Layout): number {
    const { orphans, widows } = this.#element.style;
    const following = rest?.measure({ width: this.#width, maxLines: widows }).lineCount ?? widows;
    const count = lines.length - (widows - following);
    return count >= orphans ? count : 0;
  }
}

/** A layout as a piece, shrunk if a line that cannot be split reaches out of the box. */
export function textPiece(
  layout: Layout,
  source: { readonly text: Text; readonly images?: TextElement['images'] },
  width: number,
  height: number,
): Piece {
  const { lines } = layout;
  let [left, right] = [0, width];
  if (layout.overflows || layout.width > width) {
    for (const line of lines) {
      left = Math.min(left, line.x);
      right = Math.max(right, line.x + line.width);
    }
  }
  const text = plain(source.text).slice(lines[0].start, lines[lines.length - 1].end);
  const piece: Piece = {
    height: layout.height,
    baseline: lines[0].baseline,
    paint(surface, x, y) {
      layout.draw(surface, x - left, y);
      if (!source.images) return;
      for (const box of layout.boxes) {
        const image = source.images.get(box.offset) as Image;
        const [across, down] = [box.width / image.width, box.height / image.height];
        surface.drawImage(image, [across, 0, 0, down, x - left + box.x, y + box.y]);
      }
    },
    notes: missingNotes(layout.missing, text),
  };
  const across = right - left > width + TOLERANCE ? width / (right - left) : 1;
  const down = layout.height > height + TOLERANCE ? height / layout.height : 1;
  const scale = Math.min(across, down);
  return scale < 1 ? scaled(piece, scale, describe(text)) : piece;
}
