// npm run sweep [-- FILE...]
import { debianFiles, npmFiles } from './font-files.ts';
import { type Outcome, sweepFile } from './sweep.ts';

const given: string[] = process.argv.slice(2);
const files: string[] = given.length > 0 ? given : [...debianFiles(), ...npmFiles()];
const outcomes: Outcome[] = [];
for (const file of files) {
  for (const outcome of await sweepFile(file)) {
    if (outcome.verdict === 'failed') console.error(`${outcome.name}\n  ${outcome.reason}`);
    outcomes.push(outcome);
  }
}

const count = (verdict: Outcome['verdict']): number =>
  outcomes.filter((outcome) => outcome.verdict === verdict).length;
const worst: number = Math.max(0, ...outcomes.map((outcome) => outcome.difference ?? 0));
console.log(`Files: ${files.length}`);
console.log(`Faces and settings that passed: ${count('passed')}`);
console.log(`Files refused with the name of their format: ${count('refused')}`);
console.log(`Failures: ${count('failed')}`);
console.log(`Greatest difference between PDF and bitmap: ${worst.toFixed(2)}`);
process.exitCode = count('failed') > 0 ? 1 : 0;
