// Does one job once and prints its sample: `node --expose-gc worker.js <job> <variant> [profile]`.
// The variant is a library, or the scale of a job that emquad does alone.
import { LIBRARY_NAMES, loadLibrary } from './library.ts';
import type { StressName } from './limits.ts';
import { observer, type Sample } from './meter.ts';
import { CORPORA, type CorpusName } from './texts.ts';
import { WORKS, type WorkName } from './works.ts';

async function run(job: string, variant: string): Promise<Sample> {
  const name = LIBRARY_NAMES.find((library) => library === variant);
  if (!name) return (await import('./stress.ts')).STRESSES[job as StressName](Number(variant));
  const [work, corpusName] = job.split('/') as [WorkName, CorpusName];
  if (work === 'startup') observer.onStart();
  const corpus = CORPORA[corpusName]();
  return WORKS[work](await loadLibrary(name, corpus), corpus.paragraphs);
}

const [job, variant, profileFile] = process.argv.slice(2);
const saveProfile = profileFile ? (await import('./profile.ts')).record(profileFile) : undefined;
const sample = await run(job, variant);
saveProfile?.();
console.log(JSON.stringify(sample));
