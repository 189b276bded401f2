import { type GlyphRun, glyphOutlines, Path, type Rect, type Surface } from '@emquad/core';
import { BoundsBuilder, checkFinite, checkInteger, invalid, runInk } from '@emquad/core/internal';
import { RunWriter, rangeIndexAt } from '@emquad/metrics/internal';
import { type Decorations, decorate, type FilledRect, isDecorated } from './decorations.ts';
import { Frame } from './frame.ts';
import type { Layout, Paragraph, PlacedBox } from './interfaces.ts';
import type { Plan } from './plan.ts';
import { Queries } from './queries.ts';
import { type Line, SetLine } from './set-line.ts';

const UNDECORATED: Decorations = { behind: [], inFront: [], links: [] };

export class TextLayout implements Layout {
  readonly width: number;
  readonly height: number;
  readonly lines: readonly Line[];
  readonly runs: readonly GlyphRun[];
  readonly charactersFitted: number;
  readonly overflows: boolean;
  readonly missing: readonly string[];
  readonly rest: Paragraph | undefined;
  readonly #plan: Plan;
  readonly #frame: Frame;
  readonly #sets: readonly SetLine[];
  #decorations: Decorations | undefined;
  #queries: Queries | undefined;
  #ink: Rect | undefined;

  constructor(plan: Plan, rest: Paragraph | undefined) {
    this.#plan = plan;
    this.#frame = new Frame(plan);
    const { fitter } = plan;
    const writer = new RunWriter(plan.end - plan.start);
    const sets: SetLine[] = [];
    const lines: Line[] = [];
    const runs: GlyphRun[] = [];
    let missing = fitter.prepared.shaped.missing(plan.start, plan.end);
    let fitted = plan.end - plan.start;
    for (let index = 0; index < plan.lines.length; index++) {
      const set = new SetLine(fitter, plan.lines[index], this.#frame, writer);
      const { line, planned } = set;
      sets.push(set);
      lines.push(line);
      for (let at = 0; at < line.runs.length; at++) runs.push(line.runs[at]);
      if (line.elided) fitted -= line.elided.end - line.elided.start;
      const lacking = planned.broken.insertion?.shaped.missing(0, Infinity);
      if (lacking?.length) missing = [...new Set([...missing, ...lacking])];
    }
    this.#sets = sets;
    this.width = this.#frame.vertical ? plan.depth : plan.length;
    this.height = this.#frame.vertical ? plan.length : plan.depth;
    this.lines = lines;
    this.runs = runs;
    this.charactersFitted = fitted;
    this.overflows = plan.overflows;
    this.missing = missing;
    this.rest = rest;
  }

  get ink(): Rect {
    if (!this.#ink) {
      const bounds = new BoundsBuilder();
      const { behind, inFront } = this.#decorate();
      for (const run of this.runs) bounds.addRect(runInk(run));
      for (const { rect } of [...behind, ...inFront]) bounds.addRect(rect);
      this.#ink = bounds.toRect();
    }
    return this.#ink;
  }

  get boxes(): PlacedBox[] {
    const boxes: PlacedBox[] = [];
    if (this.#plan.fitter.prepared.shaped.isPlain) return boxes;
    for (const { line, fragments } of this.#sets) {
      for (const { kind, item, start, position, width: length } of fragments) {
        if (kind !== 'box' || !item.box) continue;
        const { width, height, baseline = height } = item.box;
        const [above, depth] = this.#frame.vertical ? [width / 2, width] : [baseline, height];
        const down = -above - item.style.baselineShift;
        boxes.push({
          offset: start,
          ...this.#frame.rect(line.baseline, position, length, down, depth),
        });
      }
    }
    return boxes.sort((first, second) => first.offset - second.offset);
  }

  draw(surface: Surface, x = 0, y = 0): void {
    if (typeof surface?.drawGlyphs !== 'function') {
      throw invalid('surface', 'a Surface, such as a PDF page or a bitmap', surface);
    }
    checkFinite('x', x);
    checkFinite('y', y);
    const clip = this.#clip();
    if (clip) {
      surface.save();
      surface.clip(rectPath(clip, x, y));
    }
    try {
      const { behind, inFront, links } = this.#decorate();
      const fill = ({ rect, paint }: FilledRect): void =>
        surface.fillPath(rectPath(rect, x, y), paint);
      behind.forEach(fill);
      for (const run of this.runs) surface.drawGlyphs(run, x, y);
      inFront.forEach(fill);
      for (const { rect, url } of links)
        surface.link({ ...rect, x: x + rect.x, y: y + rect.y }, url);
    } finally {
      if (clip) surface.restore();
    }
  }

  toPath(x = 0, y = 0): Path {
    const path = new Path();
    for (const run of this.runs)
      path.addPath(glyphOutlines(run, checkFinite('x', x), checkFinite('y', y)));
    return path;
  }

  rangeRects(start: number, end: number): Rect[] {
    this.#checkOffset('start', start, 0);
    this.#checkOffset('end', end, start);
    return this.#query()?.rangeRects(start, end) ?? [];
  }

  caret(offset: number): Rect {
    this.#checkOffset('offset', offset, 0);
    return this.#query()?.caret(offset) ?? { x: 0, y: 0, width: 0, height: 0 };
  }

  hitTest(x: number, y: number): number {
    const point = { x: checkFinite('x', x), y: checkFinite('y', y) };
    return this.#query()?.hitTest(point) ?? this.#plan.start;
  }

  #checkOffset(name: string, offset: number, least: number): void {
    checkInteger(name, offset, least, this.#plan.fitter.prepared.shaped.source.text.length);
  }

  #query(): Queries | undefined {
    if (this.#sets.length === 0) return undefined;
    this.#queries ??= new Queries(this.#plan.fitter.prepared.shaped, this.#frame, this.#sets);
    return this.#queries;
  }

  #decorate(): Decorations {
    this.#decorations ??= this.#isDecorated() ? decorate(this.#sets, this.#frame) : UNDECORATED;
    return this.#decorations;
  }

  #isDecorated(): boolean {
    const { start, end, fitter } = this.#plan;
    const { styles } = fitter.prepared.shaped.source;
    const last = rangeIndexAt(styles, end);
    for (let index = rangeIndexAt(styles, start); index <= last; index++) {
      if (isDecorated(styles[index].style)) return true;
    }
    return false;
  }

  /** The box, when lines reach out of it and are to be clipped. A side with no limit is left open. */
  #clip(): Rect | undefined {
    const { partialLine, width, height } = this.#plan.fitter.format;
    if (partialLine !== 'clip' || (this.width <= width && this.height <= height)) return undefined;
    const { ink } = this;
    return {
      ...(width === Infinity ? { x: ink.x - 1, width: ink.width + 2 } : { x: 0, width }),
      ...(height === Infinity ? { y: ink.y - 1, height: ink.height + 2 } : { y: 0, height }),
    };
  }
}

function rectPath(rect: Rect, x: number, y: number): Path {
  return new Path().rect(x + rect.x, y + rect.y, rect.width, rect.height);
}
