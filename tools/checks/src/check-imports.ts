import { findBreaches } from './import-rules.ts';
import { readWorkspace } from './workspace.ts';

const projects = readWorkspace(process.argv[2] ?? '.');
const breaches = projects.flatMap(findBreaches);
if (projects.length === 0) breaches.push("No packages found; run this from the workspace's root");

for (const breach of breaches) console.error(breach);
if (breaches.length > 0) process.exitCode = 1;
else console.log(`${projects.flatMap(({ files }) => files).length} files keep the import rules`);
