// Type-checks the code in the manual against the built packages, as a user's editor would.
import { spawnSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findSamples, toModules } from './samples.ts';

const COMPILER = join(import.meta.dirname, '../../../node_modules/typescript/bin/tsc');
const HYPHEN_TYPES = join(import.meta.dirname, '../../examples/src/hyphen.d.ts');
const compilerOptions = {
  target: 'es2023',
  module: 'nodenext',
  types: ['node'],
  strict: true,
  allowJs: true,
  checkJs: true,
  noEmit: true,
  allowImportingTsExtensions: true,
  skipLibCheck: true,
};

process.chdir(process.argv[2] ?? '.');
const list = (folder: string): string[] =>
  existsSync(folder) ? readdirSync(folder).map((name) => `${folder}/${name}`) : [];
const pages = [
  ...readdirSync('.'),
  ...list('docs'),
  ...['packages', 'apps'].flatMap(list).map((project) => `${project}/README.md`),
].filter((path) => path.endsWith('.md') && existsSync(path));

const folder = mkdtempSync(join(tmpdir(), 'emquad-'));
try {
  let count = 0;
  for (const page of pages) {
    mkdirSync(join(folder, page), { recursive: true });
    for (const [name, code] of toModules(findSamples(readFileSync(page, 'utf8')))) {
      writeFileSync(join(folder, page, name), code);
      count++;
    }
  }
  // A sample may import whatever this tool's package.json lists.
  symlinkSync(
    join(import.meta.dirname, '../node_modules'),
    join(folder, 'node_modules'),
    'junction',
  );
  copyFileSync(HYPHEN_TYPES, join(folder, 'hyphen.d.ts'));
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMPILER, '--pretty', 'false'], {
    cwd: folder,
    encoding: 'utf8',
  });
  if (status === 0) console.log(`${count} samples in ${pages.length} pages have no type errors`);
  else {
    console.error((stdout + stderr).replace(/\/\d+\.m[jt]s\((\d+),(\d+)\)/g, ':$1:$2'));
    process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
