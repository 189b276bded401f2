import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { type Profiler, Session } from 'node:inspector';
import { dirname } from 'node:path';
import { duration, table } from './markdown.ts';
import { observer } from './meter.ts';

const SAMPLING_MICROSECONDS = 200;
const FUNCTIONS_SHOWN = 25;

/** Profiles this process from when timed work begins, until the returned function is called. */
export function record(file: string): () => void {
  const session = new Session();
  session.connect();
  session.post('Profiler.enable');
  session.post('Profiler.setSamplingInterval', { interval: SAMPLING_MICROSECONDS });
  observer.onStart = () => {
    observer.onStart = () => {};
    session.post('Profiler.start');
  };
  return () =>
    session.post('Profiler.stop', (error, { profile }) => {
      if (error) throw error;
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, JSON.stringify(profile));
    });
}

/** A table of the functions with the most time of their own. */
export function summarize(file: string): string {
  const profile: Profiler.Profile = JSON.parse(readFileSync(file, 'utf8'));
  const hits = new Map<string, number>();
  let total = 0;
  for (const { callFrame, hitCount = 0 } of profile.nodes) {
    const { functionName, url, lineNumber } = callFrame;
    const path = url.replace(/.*\/(node_modules|packages|tools)\//, '');
    const place = url.startsWith('file:') ? `${path}:${lineNumber + 1}` : path;
    const key = `${functionName || '(anonymous)'}\n${place}`;
    hits.set(key, (hits.get(key) ?? 0) + hitCount);
    total += hitCount;
  }
  const milliseconds = (profile.endTime - profile.startTime) / 1000;
  const rows = [...hits]
    .sort(([, a], [, b]) => b - a)
    .slice(0, FUNCTIONS_SHOWN)
    .map(([key, count]) => [
      duration((milliseconds * count) / total),
      `${((100 * count) / total).toFixed(1)}%`,
      ...key.split('\n'),
    ]);
  return table(['Own time', 'Share', 'Function', 'Place'], rows);
}
