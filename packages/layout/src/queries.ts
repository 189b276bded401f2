import type { Point, Rect } from '@emquad/core';
import {
  HANGS,
  NEWLINE,
  rangeIndexAt,
  type ShapedText,
  traitsBefore,
} from '@emquad/metrics/internal';
import { type Cell, cellsOf, lineEdges } from './cells.ts';
import type { Frame } from './frame.ts';
import type { Line, SetLine } from './set-line.ts';

/** Maps between offsets and places in a layout of at least one line. */
export class Queries {
  readonly #shaped: ShapedText;
  readonly #frame: Frame;
  readonly #sets: readonly SetLine[];
  readonly #lines: readonly Line[];
  readonly #cells: (readonly Cell[] | undefined)[] = [];

  constructor(shaped: ShapedText, frame: Frame, sets: readonly SetLine[]) {
    this.#shaped = shaped;
    this.#frame = frame;
    this.#sets = sets;
    this.#lines = sets.map(({ line }) => line);
  }

  rangeRects(start: number, end: number): Rect[] {
    const rects: Rect[] = [];
    const lines = this.#lines;
    for (
      let index = rangeIndexAt(lines, start);
      start < end && lines[index]?.start < end;
      index++
    ) {
      const visual = this.#cellsOf(index).toSorted((a, b) => a.from + a.to - (b.from + b.to));
      const stretches: [left: number, right: number][] = [];
      let isOpen = false;
      for (const cell of visual) {
        const [left, right] = [Math.min(cell.from, cell.to), Math.max(cell.from, cell.to)];
        if (left === right) continue;
        const selected = cell.end > start && cell.start < end;
        if (selected && isOpen) stretches[stretches.length - 1][1] = right;
        else if (selected) stretches.push([left, right]);
        isOpen = selected;
      }
      for (const [left, right] of stretches) rects.push(this.#rect(index, left, right - left));
    }
    return rects;
  }

  caret(offset: number): Rect {
    const index = rangeIndexAt(this.#lines, offset);
    const cells = this.#cellsOf(index);
    const after = offset >= this.#lines[index].end ? cells.length : rangeIndexAt(cells, offset);
    return this.#rect(index, this.#caretBefore(index, after), 0);
  }

  hitTest(point: Point): number {
    const { along, across } = this.#frame.split(point);
    const index = this.#nearestLine(across);
    const cells = this.#cellsOf(index);
    const { start, end } = this.#lines[index];
    // Past a newline or the space that a line wraps at, the caret is on the next line.
    const isLast = index === this.#lines.length - 1;
    const endsAfter =
      traitsBefore(this.#shaped.source.text, end) & (isLast ? NEWLINE : NEWLINE | HANGS);
    let best = start;
    let nearest = Infinity;
    for (let at = 0; at < cells.length + (endsAfter ? 0 : 1); at++) {
      const distance = Math.abs(this.#caretBefore(index, at) - along);
      if (distance >= nearest) continue;
      nearest = distance;
      best = cells[at]?.start ?? end;
    }
    return best;
  }

  /**
   * Where two directions meet, the caret stays with the outer one. In `abc` `אבג` `def` it stands
   * after the c and before the d, so that each offset has a place of its own.
   */
  #caretBefore(index: number, at: number): number {
    const cells = this.#cellsOf(index);
    const set = this.#sets[index];
    const { baseLevel } = this.#shaped.itemAt(set.line.start);
    const edges = lineEdges(set, baseLevel);
    const before: Pick<Cell, 'level' | 'to'> = cells[at - 1] ?? {
      level: baseLevel,
      to: edges.start,
    };
    const after: Cell | undefined = cells[at];
    if (after) return before.level < after.level ? before.to : after.from;
    return before.level === baseLevel ? before.to : edges.end;
  }

  #nearestLine(across: number): number {
    let best = 0;
    let nearest = Infinity;
    this.#lines.forEach(({ x, y, width, height }, index) => {
      const [edge, depth] = this.#frame.vertical ? [x, width] : [y, height];
      const offCentre = Math.abs(edge + depth / 2 - across);
      // Inside a line the distance is negative, and least at its middle, in case lines overlap.
      const inside = across >= edge && across < edge + depth;
      const distance = inside ? -1 / (1 + offCentre) : offCentre - depth / 2;
      if (distance >= nearest) return;
      nearest = distance;
      best = index;
    });
    return best;
  }

  #rect(index: number, along: number, length: number): Rect {
    const { line, planned } = this.#sets[index];
    const { above, below } = planned.extent;
    return this.#frame.rect(line.baseline, along, length, -above, above + below);
  }

  #cellsOf(index: number): readonly Cell[] {
    this.#cells[index] ??= cellsOf(this.#shaped, this.#sets[index]);
    return this.#cells[index];
  }
}
