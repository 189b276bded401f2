import type { FontMetrics } from '@emquad/core';

/**
 * A face's metrics with the ascent, descent and gap that Windows gives a line. The gap is what the
 * font's usual line spacing has left once the cell is taken out of it.
 */
export function cellMetrics(metrics: FontMetrics): FontMetrics {
  const { windowsAscent: ascent, windowsDescent: descent } = metrics;
  const spacing = metrics.ascent + metrics.descent + metrics.lineGap;
  return { ...metrics, ascent, descent, lineGap: Math.max(0, spacing - ascent - descent) };
}
