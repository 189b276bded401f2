import { type ColumnNeeds, sum } from './measure.ts';

/** A table that would be drawn smaller than this is set in bands instead. */
const LEAST_SCALE = 0.7;

/**
 * The columns that are set together: all of them, unless they are far too many for `width`.
 * Each band starts with the first `repeated` columns, and none parts the columns of a span.
 */
export function toBands(
  needs: readonly ColumnNeeds[],
  width: number,
  repeated: number,
): number[][] {
  const all = needs.map((_, column) => column);
  const widthOf = (columns: readonly number[]): number =>
    sum(columns.map((column) => needs[column].floor));
  if (widthOf(all) * LEAST_SCALE <= width) return [all];

  const groups: number[][] = [];
  for (const column of all) {
    if (needs[column].joined) groups[groups.length - 1].push(column);
    else groups.push([column]);
  }
  const keys = groups.filter(([first]) => first < repeated).flat();
  const bands: number[][] = [];
  let used = Infinity;
  for (const group of groups.filter(([first]) => first >= repeated)) {
    if (used + widthOf(group) > width) {
      bands.push([...keys]);
      used = widthOf(keys);
    }
    for (const column of group) bands[bands.length - 1].push(column);
    used += widthOf(group);
  }
  return bands.length > 1 ? bands : [all];
}
