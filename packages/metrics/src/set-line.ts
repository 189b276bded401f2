import { reorder } from './bidi.ts';
import type { Fragment } from './fragment.ts';
import type { Item } from './itemize.ts';
import { type Justification, justify } from './justify.ts';
import { LineBuffer } from './line-buffer.ts';
import type { RunWriter } from './run-writer.ts';
import { letterGap } from './shape-item.ts';
import type { ShapedText } from './shaped-text.ts';
import { rangeIndexAt, type Source } from './source.ts';
import type { ResolvedStyle } from './style.ts';
import type { PlacedTab } from './tabs.ts';

/** A range that is shaped as if it stood alone: a line's text, or a hyphen or ellipsis in it. */
export interface LinePart {
  readonly shaped: ShapedText;
  readonly start: number;
  readonly end: number;
  /** Added to the levels of its items, to embed it in the line. Even, so directions stay. */
  readonly depth: number;
  /** From here on it is trailing white space, which takes its paragraph's direction (rule L1). */
  readonly spaceStart: number;
  /** The room before it. */
  readonly gap: number;
  /** One for each tab in the range. */
  readonly tabs: readonly PlacedTab[];
}

/** Where a line goes. */
export interface LinePlace {
  /** Its left edge, or in vertical text its top. */
  readonly position: number;
  readonly baseline: number;
  /** It applies to the first part. */
  readonly justification?: Justification | undefined;
}

/** One item's share of a part. */
interface Segment {
  readonly source: Source;
  readonly item: Item;
  readonly start: number;
  readonly end: number;
  readonly level: number;
  readonly from: number;
  readonly to: number;
  /** The width of a tab or box. */
  readonly fixedWidth: number;
  readonly leader: string | undefined;
  /** The room before it. */
  readonly gap: number;
}

// Setting a line never calls out, so one buffer serves every layout.
let sharedBuffer: LineBuffer | undefined;

/** Sets parts in logical order as one line, and returns its fragments in visual order. */
export function setLine(
  parts: readonly LinePart[],
  place: LinePlace,
  writer: RunWriter,
): Fragment[] {
  sharedBuffer ??= new LineBuffer();
  const buffer = sharedBuffer;
  buffer.reset();
  const segments: Segment[] = [];
  let stretchable = -1;
  for (const part of parts) {
    gather(part, buffer, segments);
    if (stretchable < 0) stretchable = buffer.count;
  }
  if (place.justification) {
    let slack = place.justification.width - buffer.width(0, buffer.count);
    for (const { fixedWidth, gap } of segments) slack -= fixedWidth + gap;
    justify(buffer, stretchable, parts[0].shaped, place.justification, slack);
  }

  const fragments: Fragment[] = [];
  for (let index = 0; index < segments.length; index++) {
    const next = index + 1 < segments.length ? segments[index + 1] : undefined;
    addFragments(fragments, segments[index], next, buffer);
  }
  if (fragments.length > 1) reorder(fragments);
  let position = place.position;
  for (const fragment of fragments) {
    fragment.position = position;
    position += fragment.width;
    if (fragment.to > fragment.from) writer.write(fragment, buffer, place.baseline);
  }
  return fragments;
}

/** Copies a part's glyphs into the buffer, shaping its edges again where cutting changes them. */
function gather(part: LinePart, buffer: LineBuffer, segments: Segment[]): void {
  if (part.end <= part.start) return;
  const { shaped } = part;
  const { source, items, advances } = shaped;
  const stable = shaped.stableRange(part.start, part.end);
  const firstGlyph = buffer.count;
  let tab = 0;
  for (
    let index = rangeIndexAt(items, part.start);
    index < items.length && items[index].start < part.end;
    index++
  ) {
    const item = items[index];
    const start = Math.max(item.start, part.start);
    const end = Math.min(item.end, part.end);
    const from = buffer.count;
    buffer.append(source, item, shaped.recordsOf(index, start, end, stable), end);
    const placed = item.kind === 'tab' ? part.tabs[tab++] : undefined;
    const segment: Segment = {
      source,
      item,
      start,
      end,
      level: item.level + part.depth,
      from,
      to: buffer.count,
      fixedWidth: placed?.width ?? (item.box ? advances[end] - advances[start] : 0),
      leader: placed?.leader,
      gap: start === part.start ? part.gap : 0,
    };
    const hasStraySpace = end > part.spaceStart && item.level !== item.baseLevel;
    if (hasStraySpace) segments.push(...splitTrailingSpace(segment, part, buffer));
    else segments.push(segment);
    // Letter spacing stands between letters, not after the last of a line or a tabbed field.
    const endsField = end === part.end || items[index + 1].kind === 'tab';
    if (endsField && buffer.count > firstGlyph) {
      buffer.gaps[buffer.count - 1] -= letterGap(source, item, end);
    }
  }
}

function splitTrailingSpace(segment: Segment, part: LinePart, buffer: LineBuffer): Segment[] {
  const level = segment.item.baseLevel + part.depth;
  if (part.spaceStart <= segment.start) return [{ ...segment, level }];
  const cut = firstGlyphFrom(buffer, segment.from, segment.to, part.spaceStart);
  return [
    { ...segment, end: part.spaceStart, to: cut },
    { ...segment, start: part.spaceStart, from: cut, level, gap: 0 },
  ];
}

/** Splits a segment where its paint changes. A cluster takes the paint of its first character. */
function addFragments(
  fragments: Fragment[],
  segment: Segment,
  next: Segment | undefined,
  buffer: LineBuffer,
): void {
  // Spacing at the end of an embedded run belongs outside it: after the Hebrew word in an English
  // line, it stands on that word's right, although its last letter is on the left.
  let gap = next?.gap ?? 0;
  if (next && next.level < segment.level && segment.to > segment.from) {
    gap += buffer.gaps[segment.to - 1];
    buffer.gaps[segment.to - 1] = 0;
  }
  const { styles } = segment.source;
  let { start, from } = segment;
  let style: ResolvedStyle;
  do {
    const run = styles[rangeIndexAt(styles, start)];
    const to =
      run.end < segment.end ? firstGlyphFrom(buffer, from, segment.to, run.end) : segment.to;
    const end = to < segment.to ? buffer.clusters[to] : segment.end;
    const width = segment.fixedWidth + buffer.width(from, to);
    style = run.style;
    fragments.push(newFragment(segment, style, { start, end, from, to, width }));
    start = end;
    from = to;
  } while (start < segment.end);
  if (next && gap !== 0) {
    const empty = newFragment(segment, style, { start, end: start, from, to: from, width: gap });
    fragments.push({ ...empty, kind: 'gap', level: Math.min(segment.level, next.level) });
  }
}

function newFragment(
  { source, item, level, leader }: Segment,
  style: ResolvedStyle,
  { start, end, from, to, width }: Pick<Fragment, 'start' | 'end' | 'from' | 'to' | 'width'>,
): Fragment {
  return {
    kind: item.kind,
    source,
    start,
    end,
    item,
    style,
    level,
    position: 0,
    width,
    from,
    to,
    leader,
    run: undefined,
    pens: undefined,
    firstPen: 0,
  };
}

function firstGlyphFrom(buffer: LineBuffer, from: number, to: number, offset: number): number {
  let index = from;
  while (index < to && buffer.clusters[index] < offset) index++;
  return index;
}
