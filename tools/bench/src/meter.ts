import { existsSync, readFileSync } from 'node:fs';

/** What one process reports. Times are in milliseconds and memory is in bytes. */
export interface Sample {
  readonly time: number;
  /** The most that the process ever had resident. */
  readonly peak: number;
  /** Lines, pages, ink or rows, to show that the work was done. */
  readonly amount: number;
  /** A second figure of memory, which the job defines. */
  readonly memory?: number;
  /** The PDF that was made, in base 64. */
  readonly pdf?: string;
}

export interface Timed<Result> {
  readonly time: number;
  readonly result: Result;
}

/** Told when timed work begins, so that a profile can leave out the setting up. */
export const observer = { onStart: (): void => {} };

const STEADY_MILLISECONDS = 400;
const SETTLING_PASSES = 6;

/** Times one pass, with whatever compiling and filling of caches it brings. */
export async function once<Result>(work: () => Result | Promise<Result>): Promise<Timed<Result>> {
  observer.onStart();
  const start = performance.now();
  const result = await work();
  return { time: performance.now() - start, result };
}

/** Times work that has settled: the median of the later half of many passes. */
export function steady<Result>(work: (pass: number) => Result): Timed<Result> {
  const result = work(0);
  observer.onStart();
  const times: number[] = [];
  const end = performance.now() + STEADY_MILLISECONDS;
  for (let start = performance.now(); start < end; start = performance.now()) {
    work(times.length + 1);
    times.push(performance.now() - start);
  }
  return { time: laterMedian(times), result };
}

/** The same for long and asynchronous work, which gets a fixed number of passes. */
export async function settled<Result>(work: () => Promise<Result>): Promise<Timed<Result>> {
  const result = await work();
  observer.onStart();
  const times: number[] = [];
  while (times.length < SETTLING_PASSES) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return { time: laterMedian(times), result };
}

function laterMedian(times: readonly number[]): number {
  return median(times.slice(Math.floor(times.length / 2)));
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function peakMemory(): number {
  // On Linux `maxRSS` starts from the size of the parent process.
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

/** The objects and buffers that outlive a full collection. */
export function liveMemory(): number {
  if (!globalThis.gc) throw new Error('Run node with --expose-gc');
  // Buffers that one collection finds dead are only counted out by the next.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}
