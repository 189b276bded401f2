import { spawnSync } from 'node:child_process';
import {
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { findSamples } from '../../checks/src/samples.ts';
import { pdfium } from '../../test-support/src/pdf-readers.ts';

export const ROOT = join(import.meta.dirname, '../../..');

export const read = (...path) => readFileSync(join(...path), 'utf8');

/** The manifest and folder of each package that is published. */
export const PUBLISHED = ['packages', 'apps']
  .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => join(group, name)))
  .map((folder) => ({ folder, ...JSON.parse(read(ROOT, folder, 'package.json')) }))
  .filter((manifest) => !manifest.private);

/** The first sample in a folder's README. */
export const exampleOf = (folder) => findSamples(read(ROOT, folder, 'README.md'))[0].code;

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'emquad-')));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

export function folderWith(files = {}) {
  const folder = mkdtempSync(join(scratch, 'user-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Runs a shell script as a user would: none of the checkout's programs or modules are in reach. */
export function shell(cwd, script) {
  const path = process.env.PATH.split(delimiter).filter(
    (folder) => !folder.includes('node_modules'),
  );
  const env = {
    ...process.env,
    PATH: [join(cwd, 'node_modules/.bin'), ...path].join(delimiter),
    NODE_PATH: undefined,
    NODE_ENV: undefined,
  };
  const result = spawnSync('bash', ['-eo', 'pipefail', '-c', script], {
    cwd,
    env,
    encoding: 'utf8',
  });
  if (result.status !== 0) throw new Error(`${script}\n${result.stdout}${result.stderr}`);
  return result.stdout;
}

/** Runs a program that is given as text, and gives what it prints. */
export function node(folder, name, code) {
  writeFileSync(join(folder, name), code);
  return shell(folder, `node ${name}`);
}

/** The same program with `require` for each `import`. */
export function toCommonJs(code) {
  const body = code.replace(/^import (\{[^}]*\}) from ('.+');$/gm, 'const $1 = require($2);');
  return `(async () => {\n${body}})();`;
}

/** Type-checks a file, and the declarations that it imports too. */
export function typeCheck(folder, name, code, flags = '') {
  writeFileSync(join(folder, name), code);
  const types = `--typeRoots '${ROOT}/node_modules/@types' --types node`;
  const strictly = '--noEmit --strict --skipLibCheck false --module nodenext --lib es2023';
  shell(
    folder,
    `node '${ROOT}/node_modules/typescript/bin/tsc' ${strictly} ${types} ${flags} ${name}`,
  );
}

/** Expects hello.pdf to hold the text of the README's example, and removes it. */
export async function expectHello(folder) {
  const [, text] = /layoutText\('(.+?)'/.exec(exampleOf('.'));
  expect(await wordsOf(folder, 'hello.pdf')).toEqual(text.split(' '));
  rmSync(join(folder, 'hello.pdf'));
}

export async function wordsOf(...path) {
  return (await pdfium.text(readFileSync(join(...path)))).match(/\S+/g);
}

export async function expectWorkingCommand(folder) {
  const { version } = PUBLISHED.find(({ name }) => name === '@emquad/cli');
  expect(shell(folder, 'emquad --version')).toContain(version);
  const scripts = [...read(ROOT, 'apps/cli/README.md').matchAll(/```sh\n([^`]+)```/g)];
  shell(folder, scripts.at(-1)[1]);
  expect((await wordsOf(folder, 'notes.pdf')).join(' ')).toContain('Notes Set with emquad.');
  expect((await wordsOf(folder, 'stock.pdf')).join(' ')).toContain('Honey 11.50 Tea 4.50');
  const { decodeImage } = await import('../../test-support/src/svg-readers.ts');
  const { data } = await decodeImage(readFileSync(join(folder, 'listing.png')));
  expect(data.filter((value, index) => index % 4 === 0 && value < 128).length).toBeGreaterThan(100);
}
