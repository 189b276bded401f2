import { parseArgs } from 'node:util';
import { COMPARISONS, type Comparison } from './comparisons.ts';
import { LIBRARY_NAMES } from './library.ts';
import { STRESS_NAMES } from './limits.ts';

const JOBS = [...COMPARISONS.map(({ name }) => name), ...STRESS_NAMES];
const DEFAULT_ROUNDS = 3;
/** One pass of these takes many seconds, so they get one round unless more are asked for. */
const LONG_JOBS = ['labels', 'table'];

export const USAGE = `Usage: npm run bench -- [filter…] [options]

A filter is the name of a job, or either half of one: cold/noto, cold, noto.

  --rounds <n>         Processes for each library in each job (default ${DEFAULT_ROUNDS}; ${LONG_JOBS.join(' and ')} 1)
  --libraries <a,b>    Some of ${LIBRARY_NAMES.join(', ')}
  --profile            Profile each job once, for emquad unless --libraries says otherwise

Jobs: ${JOBS.join(' ')}`;

export interface Options {
  readonly comparisons: readonly Comparison[];
  readonly stresses: readonly string[];
  readonly rounds: number;
  readonly roundsOf: (job: string) => number;
  readonly profile: boolean;
  readonly help: boolean;
}

export function readOptions(args: string[]): Options {
  const { values, positionals: filters } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      rounds: { type: 'string' },
      libraries: { type: 'string' },
      profile: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  const { profile = false, help = false } = values;
  const rounds = Number(values.rounds ?? DEFAULT_ROUNDS);
  if (!Number.isInteger(rounds) || rounds < 1) {
    throw new Error(`--rounds must be a whole number from 1, not "${values.rounds}"`);
  }
  const known: readonly string[] = LIBRARY_NAMES;
  const libraries = values.libraries?.split(',') ?? (profile ? ['emquad'] : known);
  for (const library of libraries) {
    if (!known.includes(library)) throw new Error(`There is no library "${library}"`);
  }
  for (const filter of filters) {
    if (!JOBS.some((job) => matches(job, filter))) throw new Error(`No job matches "${filter}"`);
  }

  const isChosen = (job: string): boolean =>
    filters.length === 0 || filters.some((filter) => matches(job, filter));
  const comparisons = COMPARISONS.filter(({ name }) => isChosen(name))
    .map((job) => ({ ...job, libraries: job.libraries.filter((name) => libraries.includes(name)) }))
    .filter((job) => job.libraries.length > 0);
  const stresses = libraries.includes('emquad') ? STRESS_NAMES.filter(isChosen) : [];
  if (comparisons.length + stresses.length === 0) {
    throw new Error(`None of these jobs is done by ${libraries.join(' or ')}`);
  }
  const roundsOf = (job: string): number =>
    values.rounds === undefined && LONG_JOBS.some((filter) => matches(job, filter)) ? 1 : rounds;
  return { comparisons, stresses, rounds, roundsOf, profile, help };
}

function matches(job: string, filter: string): boolean {
  return job === filter || job.split('/').includes(filter);
}
