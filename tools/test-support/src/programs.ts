import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Where a program is on the PATH. */
export function findProgram(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/**
 * For `test.skipIf`: whether a program, or a file given by absolute path, is missing here. It says
 * so when one is. In CI nothing may be skipped, so there it throws.
 */
export function lacks(...needs: string[]): boolean {
  const missing = needs.filter(
    (need) => !(need.startsWith('/') ? existsSync(need) : findProgram(need)),
  );
  if (missing.length === 0) return false;
  const message = `${missing.join(' and ')} not found`;
  if (process.env.EMQUAD_REQUIRE_TOOLS) throw new Error(`${message}, and CI requires it`);
  process.stderr.write(`Skipping tests: ${message}\n`);
  return true;
}
