import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../../../', import.meta.url));
/** Only there to end a hang. */
const DEADLINE = 100_000;

/** How one call ended in a process of its own. */
export interface CappedResult {
  /** What it returned, or the code and message of what it threw. */
  readonly value?: unknown;
  readonly code?: string;
  readonly message?: string;
  /** How far the process's peak memory rose during the call, buffers included. */
  readonly megabytes: number;
}

/**
 * Runs a module in Node with a small heap, and calls each function of its `cases` in turn.
 * emquad's packages resolve to their sources.
 */
export function runCapped(source: string, heapMegabytes = 256): Record<string, CappedResult> {
  const program = `${source}
    const results = {};
    for (const [name, call] of Object.entries(cases)) {
      const before = process.resourceUsage().maxRSS;
      try {
        results[name] = { value: await call() };
      } catch ({ code, message }) {
        results[name] = { code, message };
      }
      results[name].megabytes = (process.resourceUsage().maxRSS - before) / 1024;
    }
    console.log(JSON.stringify(results));`;
  const folder = mkdtempSync(join(tmpdir(), 'emquad-'));
  try {
    const file = join(folder, 'cases.mts');
    writeFileSync(file, program);
    const flags = [`--max-old-space-size=${heapMegabytes}`, '--import=tsx', file];
    const output = execFileSync(process.execPath, flags, { cwd: ROOT, timeout: DEADLINE });
    return JSON.parse(output.toString());
  } finally {
    rmSync(folder, { recursive: true });
  }
}
