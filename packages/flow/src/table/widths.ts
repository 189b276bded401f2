import { type ColumnNeeds, sum } from './measure.ts';
import type { ColumnModel } from './model.ts';

/** Shares a width among columns. They come to more only if their floors do. */
export function shareWidth(
  columns: readonly ColumnModel[],
  needs: readonly ColumnNeeds[],
  width: number,
): number[] {
  const [floors, mins, maxes] = (['floor', 'min', 'max'] as const).map((name) =>
    needs.map((column) => column[name]),
  );
  const even = columns.map(() => 1);
  // Splitting the longest words first spoils the fewest.
  if (sum(mins) >= width) return grow(floors, mins, even, width);
  // By the root of their length, so that a date stays on one line beside a long description.
  const fitted = grow(mins, maxes, maxes.map(Math.sqrt), width);
  if (columns.some(({ share }) => share > 0)) {
    const isShared = (index: number): boolean => columns[index].share > 0;
    const least = fitted.map((own, index) => (isShared(index) ? mins[index] : own));
    const most = fitted.map((own, index) => (isShared(index) ? width : own));
    return grow(
      least,
      most,
      columns.map(({ share }) => share),
      width,
    );
  }
  if (sum(maxes) >= width) return fitted;
  const free = columns.filter(({ fixed }) => fixed === undefined).length;
  const extra = (width - sum(maxes)) / free;
  return columns.map(({ fixed }, index) => fixed ?? maxes[index] + extra);
}

/** Widths in the ratio of `weights`, each within its bounds, that come as near `total` as they can. */
function grow(
  least: readonly number[],
  most: readonly number[],
  weights: readonly number[],
  total: number,
): number[] {
  const at = (level: number): number[] =>
    weights.map((weight, index) => Math.max(least[index], Math.min(most[index], weight * level)));
  let low = 0;
  let high = weights.reduce(
    (level, weight, index) => (weight > 0 ? Math.max(level, (2 * most[index]) / weight) : level),
    0,
  );
  for (let step = 0; step < 64; step++) {
    const middle = (low + high) / 2;
    if (sum(at(middle)) > total) high = middle;
    else low = middle;
  }
  return at(low);
}
