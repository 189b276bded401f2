import type { ShaperOptions } from '@emquad/core/internal';
import { LayoutTable, type LayoutTags } from '../sfnt/layout.ts';
import { int16 } from '../sfnt/metrics.ts';
import { readLookup, valueSize } from './lookups.ts';

const SINGLE_ADJUSTMENT = 1;
/** The bit of a value format that stands for the vertical advance. */
const Y_ADVANCE = 0x8;

/**
 * How much features such as `vpal` and `vhal` add to a glyph's vertical advance. This build of
 * HarfBuzz moves the glyph as they say, but leaves its advance alone.
 */
export function advanceChange(
  gpos: DataView,
  tags: LayoutTags,
  { features }: ShaperOptions,
  glyph: number,
): number {
  const table = new LayoutTable(gpos);
  let change = 0;
  try {
    const active = table.features(tags).filter(({ tag }) => features?.[tag]);
    for (const index of new Set(active.flatMap((feature) => table.lookupsOf(feature)))) {
      const { type, subtables } = readLookup(table, 'GPOS', index);
      if (type !== SINGLE_ADJUSTMENT) continue;
      const indexIn = (it: number): number => table.coverageIndex(table.follow(it, 2), glyph);
      const subtable = subtables.find((it) => indexIn(it) >= 0);
      const format = subtable ? table.uint16(subtable + 4) : 0;
      if (!subtable || !(format & Y_ADVANCE)) continue;
      const isShared = table.uint16(subtable) === 1;
      const record = subtable + (isShared ? 6 : 8 + indexIn(subtable) * valueSize(format));
      change += int16(gpos, record + valueSize(format & (Y_ADVANCE - 1)));
    }
  } catch (error) {
    // HarfBuzz ignores a damaged table too.
    if (!(error instanceof RangeError)) throw error;
  }
  return change;
}
