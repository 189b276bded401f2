/**
 * The last whole number from `start` on at which `holds` is true, or `start`. It takes steps that
 * double and then halve, for tests that cost more the further they reach.
 */
export function gallop(start: number, holds: (value: number) => boolean): number {
  let last = start;
  let step = 1;
  for (; holds(last + step); step *= 2) last += step;
  for (step >>= 1; step > 0; step >>= 1) if (holds(last + step)) last += step;
  return last;
}
