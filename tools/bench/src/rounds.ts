import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { median, type Sample } from './meter.ts';

const WORKER = fileURLToPath(new URL('./worker.js', import.meta.url));
const TIMEOUT_SECONDS = 300;

/** The medians of one variant's rounds. */
export interface Result extends Required<Omit<Sample, 'pdf'>> {
  /** Of each round. */
  readonly times: readonly number[];
  readonly pdf: Uint8Array | undefined;
}

export type Results<Variant> = ReadonlyMap<Variant, Result>;

/** What went wrong in a run. A missed target is a result, and does not belong here. */
export const failures: string[] = [];

/**
 * Runs each variant in a process of its own, one at a time, in an order that rotates from round to
 * round. After the first round only those go on that `deservesMore` picks.
 */
export function runRounds<Variant extends string>(
  job: string,
  variants: readonly Variant[],
  rounds: number,
  deservesMore: (variant: Variant, first: Results<Variant>) => boolean = () => true,
): Results<Variant> {
  const samples = new Map<Variant, Sample[]>();
  const results = (): Results<Variant> =>
    new Map(Array.from(samples, ([variant, taken]) => [variant, summarize(taken)]));
  let entrants = variants;
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < entrants.length; turn++) {
      const variant = entrants[(turn + round) % entrants.length];
      const sample = runWorker(job, variant);
      if (sample) samples.set(variant, [...(samples.get(variant) ?? []), sample]);
    }
    if (round > 0) continue;
    const first = results();
    entrants = [...first.keys()].filter((variant) => deservesMore(variant, first));
  }
  return results();
}

/** One sample from a new process, or nothing but an entry in `failures`. */
export function runWorker(job: string, variant: string, profileFile = ''): Sample | undefined {
  const { status, signal, stdout, stderr, error } = spawnSync(
    process.execPath,
    ['--expose-gc', WORKER, job, variant, profileFile],
    { encoding: 'utf8', maxBuffer: 2 ** 30, timeout: 1000 * TIMEOUT_SECONDS },
  );
  if (status === 0) return JSON.parse(stdout.trimEnd().split('\n').at(-1) ?? '');
  process.stderr.write(stderr ?? '');
  const cause =
    error?.message ?? /^\w*Error.*/m.exec(stderr)?.[0] ?? `ended by ${signal ?? status}`;
  failures.push(`${job}, ${variant}: ${cause}`);
  return undefined;
}

function summarize(samples: readonly Sample[]): Result {
  const [{ amount, pdf }] = samples;
  const times = samples.map(({ time }) => time);
  return {
    time: median(times),
    times,
    peak: median(samples.map(({ peak }) => peak)),
    memory: median(samples.map(({ memory = 0 }) => memory)),
    amount,
    pdf: pdf === undefined ? undefined : Buffer.from(pdf, 'base64'),
  };
}
