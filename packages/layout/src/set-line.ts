import type { GlyphRun, Rect } from '@emquad/core';
import {
  type Fragment,
  HANGS,
  type Justification,
  type LinePart,
  type LinePlace,
  placeTabs,
  RunWriter,
  type ShapedText,
  setLine,
  setPlainLine,
  skipBack,
} from '@emquad/metrics/internal';
import type { Frame } from './frame.ts';
import type { LineFitter, Slot } from './line-fitter.ts';
import { justifyFrom, type PlannedLine } from './plan.ts';
import { slotAfter } from './trim.ts';

/** One line of a layout. Its rectangle leaves out hanging spaces. */
export interface Line extends Rect {
  /** Lines tile the text: each `end` is the next `start`, after trailing spaces and the newline. */
  readonly start: number;
  readonly end: number;
  /** A y in the layout; in vertical text, the x of the column's middle. */
  readonly baseline: number;
  /** In visual order. */
  readonly runs: readonly GlyphRun[];
  /** The range within the line that trimming left out. */
  readonly elided: { readonly start: number; readonly end: number } | undefined;
}

const NO_TABS: LinePart['tabs'] = [];
/** A leader that needs more than this is too small to see. */
const MOST_LEADER_REPEATS = 10_000;

/** A line with its glyphs, and what decoration and queries need to know of it. */
export class SetLine implements LinePlace {
  readonly line: Line;
  readonly planned: PlannedLine;
  /** Where it begins along its direction, and how long it is. */
  readonly position: number;
  readonly length: number;
  readonly baseline: number;
  readonly justification: Justification | undefined;
  readonly #fitter: LineFitter;
  #fragments: readonly Fragment[] | undefined;

  constructor(fitter: LineFitter, planned: PlannedLine, frame: Frame, writer: RunWriter) {
    const { broken, slot, extent } = planned;
    const { start, end, contentEnd, tail } = broken;
    const from = justifyFrom(fitter, planned);
    this.#fitter = fitter;
    this.planned = planned;
    this.length = from === undefined ? broken.width : slot.width;
    this.position = frame.position(planned, this.length);
    this.baseline = frame.baseline(planned);
    this.justification =
      from === undefined ? undefined : { start: from, end: contentEnd, width: this.length };
    const { baseline, position, length } = this;
    const depth = extent.above + extent.below;
    const { x, y, width, height } = frame.rect(baseline, position, length, -extent.above, depth);
    const elided = tail && { start: contentEnd, end: tail.start };
    this.line = { start, end, x, y, width, height, baseline, runs: this.#setRuns(writer), elided };
  }

  /** In visual order. A plain line does without them until it is asked. */
  get fragments(): readonly Fragment[] {
    const { start, end } = this.planned.broken;
    this.#fragments ??= this.#setFragments(new RunWriter(end - start));
    return this.#fragments;
  }

  #setFragments(writer: RunWriter): Fragment[] {
    return setLine(partsOf(this.#fitter, this.planned), this, writer);
  }

  #setRuns(writer: RunWriter): GlyphRun[] {
    const { start, contentEnd, insertion, tail } = this.planned.broken;
    const isWhole = !insertion && !tail && !this.justification;
    const plain =
      isWhole && setPlainLine(this.#fitter.prepared.shaped, start, contentEnd, this, writer);
    if (plain) return plain;
    this.#fragments = this.#setFragments(writer);
    const runs: GlyphRun[] = [];
    for (const fragment of this.#fragments) {
      if (fragment.run) runs.push(fragment.run);
      else if (fragment.leader)
        runs.push(...leaderRuns(this.#fitter, fragment, this.baseline, writer));
    }
    return runs;
  }
}

function partsOf(fitter: LineFitter, { broken, slot }: PlannedLine): LinePart[] {
  const { start, contentEnd, insertion, tail } = broken;
  const parts = [textPart(fitter, start, contentEnd, slot, 0, !insertion && !tail)];
  const gapBefore = insertion && contentEnd > start ? insertion.gap : 0;
  if (insertion) parts.push(wholePart(insertion.shaped, insertion.level, gapBefore));
  if (tail) {
    const marked = insertion ? gapBefore + insertion.width + insertion.gap : 0;
    const rest = slotAfter(slot, fitter.width(start, contentEnd, slot) + marked);
    parts.push(textPart(fitter, tail.start, tail.end, rest, insertion?.gap ?? 0, true));
  }
  return parts;
}

function textPart(
  fitter: LineFitter,
  start: number,
  end: number,
  slot: Slot,
  gap: number,
  endsLine: boolean,
): LinePart {
  const { shaped } = fitter.prepared;
  const { tabs } =
    shaped.tabs.length === 0
      ? { tabs: NO_TABS }
      : placeTabs(shaped, { start, end }, fitter.format, slot.indent, fitter.tabRoom(slot));
  const spaceStart = endsLine ? skipBack(shaped.source.text, start, end, HANGS) : end;
  return { shaped, start, end, depth: 0, spaceStart, gap, tabs };
}

function wholePart(shaped: ShapedText, level: number, gap: number): LinePart {
  const end = shaped.source.text.length;
  return { shaped, start: 0, end, depth: level & ~1, spaceStart: end, gap, tabs: NO_TABS };
}

/** Fills a tab with its leader, on a grid, so that the dots of one line stand under the last's. */
function leaderRuns(
  fitter: LineFitter,
  tab: Fragment,
  baseline: number,
  writer: RunWriter,
): GlyphRun[] {
  const leader = tab.leader as string;
  const repeated = (count: number): ShapedText =>
    fitter.prepared.insertion(leader.repeat(count), tab.start, tab.level);
  const widthOf = (count: number): number => repeated(count).width(0, count * leader.length);
  const pitch = widthOf(2) - widthOf(1);
  const position = Math.ceil(tab.position / pitch) * pitch;
  const count = Math.floor((tab.position + tab.width - position) / pitch);
  if (!(pitch > 0 && count > 0)) return [];
  const part = wholePart(repeated(Math.min(count, MOST_LEADER_REPEATS)), tab.level, 0);
  return setLine([part], { position, baseline }, writer).flatMap(({ run }) => run ?? []);
}
