import type { Span } from '@emquad/core';
import { mergeStyles } from './styles.ts';

/** Spans in order that do not overlap. There may be gaps between them. */
export type Layer = readonly Span[];

/**
 * One layer that looks like all of them, each laid over those before it. Merging by halves keeps
 * the time at n log n however deeply the ranges overlap.
 */
export function flatten(layers: readonly Layer[]): Layer {
  if (layers.length === 1) return layers[0];
  const half = layers.length >> 1;
  return overlay(flatten(layers.slice(0, half)), flatten(layers.slice(half)));
}

function overlay(lower: Layer, upper: Layer): Layer {
  const spans: Span[] = [];
  let lowerIndex = 0;
  let upperIndex = 0;
  let start = 0;
  while (lowerIndex < lower.length || upperIndex < upper.length) {
    const below: Span | undefined = lower[lowerIndex];
    const above: Span | undefined = upper[upperIndex];
    const end = Math.min(nextEdge(below, start), nextEdge(above, start));
    const span = combine(covering(below, start), covering(above, start));
    if (span) spans.push(Object.freeze({ ...span, start, end }));
    if (below?.end === end) lowerIndex++;
    if (above?.end === end) upperIndex++;
    start = end;
  }
  return spans;
}

function nextEdge(span: Span | undefined, offset: number): number {
  if (!span) return Infinity;
  return span.start > offset ? span.start : span.end;
}

function covering(span: Span | undefined, offset: number): Span | undefined {
  return span && span.start <= offset ? span : undefined;
}

function combine(below: Span | undefined, above: Span | undefined): Span | undefined {
  if (!below || !above) return below ?? above;
  return { ...below, style: mergeStyles(below.style, above.style) };
}
