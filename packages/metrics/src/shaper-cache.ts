import type { Typeface } from '@emquad/core';
import type { RunDirection } from '@emquad/core/internal';
import { isCursive } from './scripts.ts';
import type { ResolvedStyle } from './style.ts';
import { WordShaper } from './word-shaper.ts';

/** What one face may keep, over all its scripts and features. */
const BUDGET_BYTES = 16 * 2 ** 20;
const MOST_SHAPERS = 64;
// In scripts with syllables, how HarfBuzz marks a misspelt one depends on how many came before.
const BATCHED_SCRIPTS: readonly string[] = ['Latn', 'Cyrl', 'Grek', 'Arab', 'Hebr', 'Zyyy'];

interface CachedShaper {
  readonly script: string;
  readonly direction: RunDirection;
  readonly language: string | undefined;
  readonly features: string;
  readonly spaced: boolean;
  readonly shaper: WordShaper;
}

const caches: WeakMap<Typeface, CachedShaper[]> = new WeakMap();

/** A face's shaper for one script, direction and style. It dies with the face. */
export function wordShaper(
  typeface: Typeface,
  script: string,
  direction: RunDirection,
  { language, features, letterSpacing }: ResolvedStyle,
): WordShaper {
  let cache = caches.get(typeface);
  if (!cache) {
    cache = [];
    caches.set(typeface, cache);
  }
  // A ligature would stand out as the one pair of letters with no space between them.
  const spaced = letterSpacing !== 0 && !isCursive(script);
  for (let index = 0; index < cache.length; index++) {
    const known = cache[index];
    const matches =
      known.script === script &&
      known.direction === direction &&
      known.language === language &&
      known.features === features.key &&
      known.spaced === spaced;
    if (matches) return known.shaper;
  }
  const values = spaced ? { liga: 0, clig: 0, ...features.values } : features.values;
  const shaper = new WordShaper(
    typeface.shaper({ script, direction, language, features: values }),
    BATCHED_SCRIPTS.includes(script),
    keepWithinBudget.bind(undefined, cache),
  );
  if (cache.length === MOST_SHAPERS) cache.shift();
  cache.push({ script, direction, language, features: features.key, spaced, shaper });
  return shaper;
}

/** A full cache starts afresh, which costs a hit nothing in bookkeeping. */
function keepWithinBudget(cache: readonly CachedShaper[]): void {
  let bytes = 0;
  for (let index = 0; index < cache.length; index++) bytes += cache[index].shaper.byteLength;
  if (bytes > BUDGET_BYTES) for (const { shaper } of cache) shaper.forget();
}
