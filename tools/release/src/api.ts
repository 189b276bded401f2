// Writes api/, a report for each public entry, from the built declarations. With --check it
// writes nothing, and fails if a report is out of date.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, posix } from 'node:path';
import { reportOn } from './api-report.ts';

const reports = new Map<string, string>();
for (const name of readdirSync('packages')) {
  const manifest = JSON.parse(readFileSync(`packages/${name}/package.json`, 'utf8'));
  for (const [path, { types }] of Object.entries<{ types: string }>(manifest.exports)) {
    if (path.startsWith('./internal')) continue;
    const entry = posix.join(name, path);
    const report = reportOn(`packages/${name}`, types, `@emquad/${entry}`);
    reports.set(`api/${entry.replaceAll('/', '-')}.txt`, report);
  }
}

const committed = existsSync('api') ? readdirSync('api').map((name) => `api/${name}`) : [];
const stale = [...new Set([...committed, ...reports.keys()])].filter(
  (path) => !existsSync(path) || readFileSync(path, 'utf8') !== reports.get(path),
);

if (stale.length === 0) console.log(`${reports.size} API reports are up to date`);
else if (process.argv.includes('--check')) {
  console.error(`Out of date: ${stale.map((path) => basename(path)).join(', ')}`);
  console.error('Run `npm run api`, read the difference and commit it');
  process.exitCode = 1;
} else {
  mkdirSync('api', { recursive: true });
  for (const path of stale) {
    const report = reports.get(path);
    if (report) writeFileSync(path, report);
    else rmSync(path);
    console.log(`${report ? 'Wrote' : 'Removed'} ${path}`);
  }
}
