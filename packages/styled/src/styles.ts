import type { SpanStyle } from '@emquad/core';
import { checkObject, invalid } from '@emquad/core/internal';

export const NO_STYLE: SpanStyle = Object.freeze({});

/** The deepest object in a style is `stroke.fill.stops[0].color`. The limit also ends cycles. */
const DEEPEST = 5;

/** A frozen copy of a caller's style, without its `undefined` values. Fonts keep their identity. */
export function snapshotStyle(style: SpanStyle): SpanStyle {
  if (style === NO_STYLE) return style;
  if (Array.isArray(checkObject('style', style))) throw invalid('style', 'an object', style);
  return copyFields(style, DEEPEST);
}

/** `outer` with whatever `inner` overrides. Associative, so layers may merge in any grouping. */
export function mergeStyles(outer: SpanStyle, inner: SpanStyle): SpanStyle {
  if (outer === NO_STYLE) return inner;
  if (inner === NO_STYLE) return outer;
  const merged = { ...(inner.font === undefined ? outer : withoutFontChanges(outer)), ...inner };
  if (isPlain(outer.features) && isPlain(inner.features)) {
    merged.features = Object.freeze({ ...outer.features, ...inner.features });
  }
  return Object.freeze(merged);
}

function withoutFontChanges({ family, weight, italic, ...rest }: SpanStyle): SpanStyle {
  return rest;
}

function copyFields(source: object, depth: number): object {
  const fields = Object.entries(source)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, key === 'font' ? value : copyValue(value, depth)]);
  return Object.freeze(Object.fromEntries(fields));
}

function copyValue(value: unknown, depth: number): unknown {
  if (depth === 0) return value;
  if (Array.isArray(value)) return Object.freeze(value.map((item) => copyValue(item, depth - 1)));
  return isPlain(value) ? copyFields(value, depth - 1) : value;
}

/** Whether a value is an object literal, from this realm or another. */
function isPlain(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
