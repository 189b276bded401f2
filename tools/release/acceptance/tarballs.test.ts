import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { publint } from 'publint';
import { beforeAll, describe, expect, test } from 'vitest';
import { esbuild } from '../../test-support/src/bundle.ts';
import {
  exampleOf,
  expectHello,
  expectWorkingCommand,
  folderWith,
  node,
  PUBLISHED,
  ROOT,
  read,
  shell,
  toCommonJs,
  typeCheck,
} from './user.ts';

const LIBRARIES = PUBLISHED.filter(({ folder }) => folder.startsWith('packages'));
const tarballs = folderWith();
const tarballOf = (name) =>
  join(tarballs, `${name.slice(1).replace('/', '-')}-${PUBLISHED[0].version}.tgz`);
const namesIn = (text) => [...new Set(text.match(/@emquad\/[\w-]+/g))].sort();

beforeAll(() => {
  const filters = PUBLISHED.map(({ name }) => `--filter=${name}`).join(' ');
  shell(ROOT, `npm run -s pnpm -- ${filters} pack --pack-destination '${tarballs}'`);
});

/** An empty project with these packages. Whichever others of ours they ask for are tarballs too. */
function install(names) {
  const specifiers = (list) =>
    Object.fromEntries(list.map((name) => [name, `file:${tarballOf(name)}`]));
  const manifest = {
    dependencies: specifiers(names),
    overrides: specifiers(PUBLISHED.map(({ name }) => name)),
  };
  const folder = folderWith({ 'package.json': JSON.stringify(manifest) });
  shell(folder, 'npm install --engine-strict --no-audit --no-fund');
  return folder;
}

const installedFiles = (folder) => readdirSync(join(folder, 'node_modules'), { recursive: true });
const isNative = (path) => /\.node$|@napi-rs|binding\.gyp$/.test(path);
const isPdfLib = (path) => /(^|\/)pdf-lib$/.test(path);

describe.each(PUBLISHED)('$name', ({ name, folder, main }) => {
  test('passes publint', async () => {
    const tarball = new Uint8Array(readFileSync(tarballOf(name))).buffer;
    expect((await publint({ pack: { tarball }, strict: true })).messages).toEqual([]);
  });

  // The ignored rule is about Node before 20.19, which cannot `require` an ES module.
  test.runIf(main)('passes are-the-types-wrong', () => {
    const command = `attw '${tarballOf(name)}' --ignore-rules cjs-resolves-to-esm`;
    expect(shell(join(ROOT, 'tools/release'), command)).toContain('No problems found');
  });

  test('holds its papers and no sources, and pins our packages to its own version', () => {
    const files = shell(tarballs, `tar -tf '${tarballOf(name)}'`).match(/(?<=^package\/).+/gm);
    expect(files).toEqual(expect.arrayContaining(['README.md', 'LICENSE', 'CHANGELOG.md']));
    expect(files.filter((path) => /^(src|test|scripts)\//.test(path))).toEqual([]);
    expect(read(ROOT, folder, 'LICENSE')).toBe(read(ROOT, 'LICENSE'));
    const packed = JSON.parse(
      shell(tarballs, `tar -xOf '${tarballOf(name)}' package/package.json`),
    );
    const pins = namesIn(JSON.stringify(packed.dependencies)).map(
      (ours) => packed.dependencies[ours],
    );
    expect([...new Set([packed.version, ...pins])]).toEqual([PUBLISHED[0].version]);
  });
});

test('someone who only measures gets neither pdf-lib nor native code', () => {
  const folder = install([
    '@emquad/metrics',
    '@emquad/layout',
    '@emquad/fonts',
    '@emquad/stock-fonts',
  ]);
  expect(node(folder, 'main.mjs', exampleOf('packages/metrics'))).toMatch(/^\d/);
  expect(installedFiles(folder).filter((path) => isPdfLib(path) || isNative(path))).toEqual([]);
});

describe("with only what the README's example imports", () => {
  const example = exampleOf('.');
  let folder: string;
  beforeAll(() => {
    folder = install(namesIn(example));
  });

  test('there is pdf-lib and no native code', () => {
    const files = installedFiles(folder);
    expect(files.filter(isPdfLib)).toEqual(['pdf-lib']);
    expect(files.filter(isNative)).toEqual([]);
  });

  test.each([
    ['import', 'main.mjs', example],
    ['require', 'main.cjs', toCommonJs(example)],
  ])('it runs by %s', async (_, name, code) => {
    node(folder, name, code);
    await expectHello(folder);
  });

  test('it type-checks, and does not with a wrong option', () => {
    typeCheck(folder, 'main.mts', example);
    const wrong = example.replace(/size: (\d+)/, "size: '$1'");
    expect(() => typeCheck(folder, 'wrong.mts', wrong)).toThrow('TS2322');
  });

  test.each([
    ['esm', 'mjs', example],
    ['cjs', 'cjs', toCommonJs(example)],
  ])('it runs alone in another folder, bundled as %s', async (format, extension, contents) => {
    const outfile = join(folder, `bundle.${extension}`);
    const stdin = { contents, resolveDir: folder };
    await esbuild({ stdin, outfile, format, bundle: true, platform: 'node', logLevel: 'error' });
    const host = folderWith();
    copyFileSync(outfile, join(host, `handler.${extension}`));
    // Node's permission model hides every other folder, and so the machine's fonts.
    const flag = process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission';
    shell(
      host,
      `node ${flag} --allow-fs-read='${host}/*' --allow-fs-write='${host}/*' handler.${extension}`,
    );
    await expectHello(host);
  });
});

describe('with every package', () => {
  let user: string;
  beforeAll(() => {
    user = install(PUBLISHED.map(({ name }) => name));
  });

  test('the command works', () => expectWorkingCommand(user));

  test.each(LIBRARIES)(
    'the README of $name installs what it imports, and prints what it says',
    ({ folder }) => {
      const example = exampleOf(folder);
      const [installLine] = /npm install.+/.exec(read(ROOT, folder, 'README.md'));
      expect(namesIn(installLine)).toEqual(namesIn(example));
      const lines = node(user, 'main.mjs', example).split('\n');
      expect(lines).toEqual(
        expect.arrayContaining(example.match(/(?<=console\.log.*; \/\/ ).+/g) ?? []),
      );
    },
  );

  test('every entry loads by require, and has sound declarations', () => {
    const entries = LIBRARIES.flatMap(({ name, exports }) =>
      Object.keys(exports).map((path) => name + path.slice(1)),
    );
    node(user, 'all.cjs', entries.map((entry) => `require('${entry}');`).join(''));
    const imports = (list) =>
      list.map((entry, index) => `import * as _${index} from '${entry}';`).join('');
    const namesDomTypes = (entry) => /canvas|internal/.test(entry);
    const forNode = entries.filter((entry) => !namesDomTypes(entry));
    typeCheck(user, 'node.cts', imports(forNode));
    typeCheck(user, 'dom.mts', imports(entries.filter(namesDomTypes)), '--lib es2023,dom');
  });
});
