import { type Comparison, FAULTS, FLOOR } from './comparisons.ts';
import type { LibraryName } from './library.ts';
import { readPdf, shareFound } from './read-pdf.ts';
import { failures, type Result, type Results, runRounds } from './rounds.ts';
import { CORPORA, plainText } from './texts.ts';

/** A library's result, with its PDF read back. `amount` is then the number of pages. */
export interface Entry extends Result {
  /** The share of the text that is in the PDF. */
  readonly found?: number;
}

export interface Contest extends Comparison {
  readonly entries: ReadonlyMap<LibraryName, Entry>;
}

/** A peer this many times slower than the fastest one cannot change a ratio, and runs once. */
const OUT_OF_CONTENTION = 2;
const LEAST_TEXT_FOUND = 0.95;

export async function runContest(comparison: Comparison, rounds: number): Promise<Contest> {
  const results = runRounds(comparison.name, comparison.libraries, rounds, (library, first) => {
    if (library === 'emquad' || library === FLOOR) return true;
    const best = fastestPeer(comparison, first)?.[1].time ?? 0;
    const time = first.get(library)?.time ?? Infinity;
    return isPeer(comparison, library) && time < OUT_OF_CONTENTION * best;
  });
  const entries = new Map<LibraryName, Entry>(results);
  for (const [library, result] of results) {
    if (!result.pdf) continue;
    const source = CORPORA[comparison.corpus]().paragraphs.map(plainText).join('\n');
    const pages = await readPdf(result.pdf);
    const found = shareFound(source, pages.join('\n'));
    entries.set(library, { ...result, amount: pages.length, found });
  }
  const contest = { ...comparison, entries };
  failures.push(...unequalWork(contest));
  return contest;
}

/** Among those that set the text correctly. */
export function fastestPeer(
  comparison: Comparison,
  results: Results<LibraryName>,
): [LibraryName, Result] | undefined {
  const peers = [...results].filter(([library]) => isPeer(comparison, library));
  return peers.sort(([, a], [, b]) => a.time - b.time)[0];
}

/** Where a library's lines, pages, ink or PDF text say that it did other work than emquad. */
export function unequalWork(contest: Contest): string[] {
  const { name, work, entries } = contest;
  const expected = entries.get('emquad')?.amount;
  // Rasterisers differ in gamma and hinting; line breakers only in the odd line.
  const tolerance = work === 'raster' ? 0.25 : 0.05;
  return [...entries]
    .filter(([library]) => library === 'emquad' || isPeer(contest, library))
    .flatMap(([library, { amount, found = 1 }]) => {
      const reference = expected ?? amount;
      const slack = Math.max(tolerance * reference, work.endsWith('pdf') ? 1 : 0);
      if (!(amount > 0 && Math.abs(amount - reference) <= slack)) {
        return `${name}, ${library}: counted ${amount} where emquad counted ${expected}`;
      }
      if (found >= LEAST_TEXT_FOUND) return [];
      return `${name}, ${library}: only ${(100 * found).toFixed(1)}% of the text is in the PDF`;
    });
}

function isPeer({ corpus }: Comparison, library: LibraryName): boolean {
  return library !== 'emquad' && library !== FLOOR && !FAULTS[corpus]?.[library];
}
