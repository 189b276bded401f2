import { type Fragment, IGNORABLE, type ShapedText, skipForward } from '@emquad/metrics/internal';
import type { SetLine } from './set-line.ts';

/** The room that one grapheme takes along its line. In right-to-left text, `to` is before `from`. */
export interface Cell {
  readonly start: number;
  end: number;
  from: number;
  to: number;
  readonly level: number;
}

/** A line's graphemes in logical order, with its hanging spaces and its newline. */
export function cellsOf(shaped: ShapedText, set: SetLine): Cell[] {
  const { line, fragments, planned } = set;
  const { source } = shaped;
  const own = fragments.filter((fragment) => fragment.source === source && fragment.kind !== 'gap');
  const cells = own.flatMap(fragmentCells);
  const { contentEnd, tail } = planned.broken;
  const { baseLevel } = shaped.itemAt(line.start);
  if (tail) cells.push(elidedCell(set, contentEnd, tail.start, baseLevel));

  const step = baseLevel === 1 ? -1 : 1;
  let pen = lineEdges(set, baseLevel).end;
  for (let start = tail?.end ?? contentEnd; start < line.end; ) {
    const end = source.graphemes.next(start);
    const from = pen;
    pen += step * Math.max(0, shaped.advances[end] - shaped.advances[start]);
    cells.push({ start, end, from, to: pen, level: baseLevel });
    start = end;
  }
  return joinSplitGraphemes(
    shaped,
    cells.sort((first, second) => first.start - second.start),
  );
}

/** Where a line starts and ends in its paragraph's direction. */
export function lineEdges(
  { position, length }: SetLine,
  baseLevel: number,
): { start: number; end: number } {
  const far = position + length;
  return baseLevel === 1 ? { start: far, end: position } : { start: position, end: far };
}

function fragmentCells(fragment: Fragment): Cell[] {
  const { run, pens, firstPen, width } = fragment;
  if (!run || !pens) return clusterCells(fragment, fragment.start, fragment.end, 0, width);
  const count = run.glyphs.length;
  const clusterOf = (index: number): number =>
    run.clusters[run.direction === 'rtl' ? count - 1 - index : index];
  const cells: Cell[] = [];
  let start = fragment.start;
  let pen = 0;
  for (let index = 1; index <= count; index++) {
    if (index < count && clusterOf(index) === clusterOf(index - 1)) continue;
    const end = index < count ? clusterOf(index) : fragment.end;
    const nextPen = index < count ? pens[firstPen + index] : width;
    for (const cell of clusterCells(fragment, start, end, pen, nextPen)) cells.push(cell);
    start = end;
    pen = nextPen;
  }
  return cells;
}

/** The visible graphemes of a cluster, such as the letters of a ligature, share it equally. */
function clusterCells(
  fragment: Fragment,
  start: number,
  end: number,
  pen: number,
  nextPen: number,
): Cell[] {
  const { text, graphemes } = fragment.source;
  const ranges: { start: number; end: number; visible: boolean }[] = [];
  for (let from = start; from < end; ) {
    const to = Math.min(end, graphemes.next(from));
    ranges.push({ start: from, end: to, visible: skipForward(text, from, to, IGNORABLE) < to });
    from = to;
  }
  const share = (nextPen - pen) / Math.max(1, ranges.filter(({ visible }) => visible).length);
  const reversed = fragment.level & 1 && !fragment.item.upright;
  const place = (distance: number): number =>
    fragment.position + (reversed ? fragment.width - distance : distance);
  let distance = pen;
  return ranges.map((range) => {
    const from = place(distance);
    if (range.visible) distance += share;
    return { start: range.start, end: range.end, from, to: place(distance), level: fragment.level };
  });
}

/** Text that trimming left out is one cell: the ellipsis, or without one, the place of the cut. */
function elidedCell(set: SetLine, start: number, end: number, baseLevel: number): Cell {
  const { insertion } = set.planned.broken;
  const level = insertion?.level ?? baseLevel;
  const marks = set.fragments.filter(({ source }) => source === insertion?.shaped.source);
  const before = set.fragments.find(
    (fragment) => fragment.end === start && fragment.kind !== 'gap',
  );
  let left = lineEdges(set, baseLevel).start;
  if (marks.length > 0) left = marks[0].position;
  else if (before) left = before.position + (before.level & 1 ? 0 : before.width);
  const right = left + (insertion?.width ?? 0);
  return level & 1
    ? { start, end, from: right, to: left, level }
    : { start, end, from: left, to: right, level };
}

/** A change of font or a cluster may part a grapheme, but a caret must not. */
function joinSplitGraphemes({ source }: ShapedText, cells: readonly Cell[]): Cell[] {
  const joined: Cell[] = [];
  for (const cell of cells) {
    const last = joined.at(-1);
    if (!last || source.graphemes.isBoundary(cell.start)) {
      joined.push(cell);
      continue;
    }
    last.end = cell.end;
    if (cell.level === last.level) last.to = cell.to;
  }
  return joined;
}
