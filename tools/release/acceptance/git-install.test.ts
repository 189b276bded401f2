// npm clones the repository, so these tests see the last commit and no later edit.
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import {
  exampleOf,
  expectHello,
  expectWorkingCommand,
  folderWith,
  node,
  PUBLISHED,
  ROOT,
  shell,
  toCommonJs,
  typeCheck,
} from './user.ts';

const folder = folderWith({ 'package.json': '{}' });
const bySubpath = exampleOf('.').replaceAll('@emquad/', 'emquad/');
const byName = exampleOf('.').replace(/@emquad\/[\w-]+/g, 'emquad');

beforeAll(() => {
  shell(folder, `npm install --no-audit --no-fund 'git+${pathToFileURL(ROOT)}'`);
});

test('the command works', () => expectWorkingCommand(folder));

test.each([
  ["import from 'emquad/…'", 'main.mjs', bySubpath],
  ["import from 'emquad'", 'main.mjs', byName],
  ['require', 'main.cjs', toCommonJs(byName)],
])("the README's example runs by %s", async (_, name, code) => {
  node(folder, name, code);
  await expectHello(folder);
});

test('it type-checks, and does not with a wrong option', () => {
  typeCheck(folder, 'subpath.mts', bySubpath);
  typeCheck(folder, 'name.mts', byName, '--lib es2023,dom');
  const wrong = byName.replace(/size: (\d+)/, "size: '$1'");
  expect(() => typeCheck(folder, 'wrong.mts', wrong)).toThrow('TS2322');
});

test.each(PUBLISHED.filter(({ main }) => main))('the example of $name runs', (manifest) => {
  const example = exampleOf(manifest.folder).replaceAll('@emquad/', 'emquad/');
  expect(() => node(folder, 'main.mjs', example)).not.toThrow();
});
