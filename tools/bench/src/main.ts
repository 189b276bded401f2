import { readFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { type Contest, runContest } from './contest.ts';
import { reportContests } from './contest-report.ts';
import { duration, type Row } from './markdown.ts';
import { type Options, readOptions, USAGE } from './options.ts';
import { summarize } from './profile.ts';
import { failures, runWorker } from './rounds.ts';
import { reportStresses, runStress } from './stress-report.ts';

const PEER_PACKAGES = [
  '@chenglou/pretext',
  'canvaskit-wasm',
  'pdfkit',
  '@react-pdf/textkit',
  'pdf-lib',
  '@napi-rs/canvas',
  'harfbuzzjs',
];

/** Markdown goes to standard output, and progress to standard error. */
async function benchmark({ comparisons, stresses, rounds, roundsOf }: Options): Promise<void> {
  const announce = (job: string): void => console.error(`${process.uptime().toFixed(0)} s: ${job}`);
  const contests: Contest[] = [];
  for (const comparison of comparisons) {
    announce(comparison.name);
    contests.push(await runContest(comparison, roundsOf(comparison.name)));
  }
  const rows: Row[] = [];
  for (const job of stresses) {
    announce(job);
    rows.push(...(await runStress(job, roundsOf(job))));
  }
  announce('done');
  console.log([setting(rounds), ...reportContests(contests), ...reportStresses(rows)].join('\n\n'));
}

function profile({ comparisons, stresses }: Options): void {
  const runs = [
    ...comparisons.flatMap(({ name, libraries }) => libraries.map((library) => [name, library])),
    ...stresses.map((job) => [job, job.startsWith('scale/') ? '10' : '1']),
  ];
  for (const [job, variant] of runs) {
    const file = join('out', 'profiles', `${job.replace('/', '-')}-${variant}.cpuprofile`);
    const sample = runWorker(job, variant, file);
    if (sample) console.log(`### ${file}: ${duration(sample.time)}\n\n${summarize(file)}\n`);
  }
}

function setting(rounds: number): string {
  const versions = PEER_PACKAGES.map((name) => {
    const manifest = new URL(`../node_modules/${name}/package.json`, import.meta.url);
    return `${name} ${JSON.parse(readFileSync(manifest, 'utf8')).version}`;
  });
  const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores`;
  const node = `Node ${process.versions.node} on ${process.platform} ${process.arch}`;
  return `${machine}; ${node}. Rounds: up to ${rounds}.\nPeers: ${versions.join(', ')}.`;
}

function readOptionsOrExit(): Options {
  try {
    return readOptions(process.argv.slice(2));
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    process.exit(2);
  }
}

const options = readOptionsOrExit();
if (options.help) console.log(USAGE);
else if (options.profile) profile(options);
else await benchmark(options);

if (failures.length > 0) {
  console.log(`\n### Failed checks\n\n${failures.map((failure) => `- ${failure}`).join('\n')}`);
  process.exitCode = 1;
}
