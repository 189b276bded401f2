import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findSamples } from '../src/samples.ts';

const block = (code, language = 'ts') => `\`\`\`${language}\n${code}\n\`\`\`\n`;

function check(pages) {
  const root = mkdtempSync(join(tmpdir(), 'emquad-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, 'docs'));
  for (const [path, blocks] of Object.entries(pages)) {
    writeFileSync(join(root, path), blocks.join(''));
  }
  const script = join(import.meta.dirname, '../src/check-samples.ts');
  return spawnSync(process.execPath, ['--import=tsx', script, root], { encoding: 'utf8' });
}

test('finds TypeScript and JavaScript, in a list too, and no other language', () => {
  const page = `${block('ls', 'sh')}${block('a', 'js')}- Item\n  \`\`\`ts\n  b\n  \`\`\`\n`;
  expect(findSamples(page)).toEqual([
    { line: 4, extension: 'mjs', code: 'a\n' },
    { line: 8, extension: 'mts', code: '  b\n' },
  ]);
});

test('a sample may use the names of earlier ones, or declare them anew', () => {
  const { status, stdout } = check({
    'README.md': [
      block("import { sep } from 'node:path'; const { a, b: [c = 1] } = { a: 1, b: [2] };", 'js'),
      block('export type Name = string; const a: Name = sep.repeat(c);'),
      block('const name: Name = a.trim();'),
    ],
  });
  expect([status, stdout]).toEqual([0, '3 samples in 1 pages have no type errors\n']);
});

test("reports a wrong type, a later name and another page's name, each by page and line", () => {
  const { status, stderr } = check({
    'README.md': [block('const size = 12;', 'js'), block('size.trim();', 'js')],
    'docs/a.md': [block('later;\nsize;'), block('const later = 1;')],
  });
  expect(status).toBe(1);
  expect(stderr.match(/^\S+/gm)).toEqual(['README.md:5:6:', 'docs/a.md:2:1:', 'docs/a.md:3:1:']);
});
