import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { findBreaches } from '../src/import-rules.ts';
import { scan } from '../src/workspace.ts';

function breaches(path, code, dependency, field = 'dependencies') {
  const folder = path.split('/src/')[0];
  const manifest = { name: folder, [field]: dependency ? { [dependency]: '*' } : {} };
  return findBreaches({ folder, manifest, files: [scan(path, code)] });
}

test.each([
  ['packages/pdf/src/a.ts', '', '@emquad/layout', /package.json lists .* may use core$/],
  ['packages/core/src/a.ts', "import '@emquad/fonts'", '', /may use none/],
  ['packages/layout/src/a.ts', '', 'harfbuzzjs', /belongs to @emquad\/fonts/],
  ['packages/svg/src/a.ts', "import '@napi-rs/canvas'", '', /belongs to @emquad\/raster/],
  ['apps/cli/src/a.ts', '', 'pdf-lib', /belongs to @emquad\/pdf/],
  ['packages/pdf/src/a.ts', "import type { A } from 'tiny'", '', /not among/],
  ['packages/pdf/src/a.ts', "export * from 'tiny/part'", '', /not among/],
  ['packages/pdf/src/a.ts', "const load = () => import('tiny')", '', /not among/],
  ['tools/bench/src/a.ts', "type A = typeof import('tiny')", '', /not among/],
  ['packages/fonts/src/a.ts', "import 'node:fs'", '', /need Node/],
  ['packages/fonts/src/nodes.ts', "import 'fs'", '', /need Node/],
  ['packages/fonts/src/a.ts', "import './node/files.ts'", '', /need Node/],
  ['packages/gdiplus/src/a.ts', "import '@emquad/fonts/node'", '@emquad/fonts', /need Node/],
  ['apps/cli/src/a.ts', "import '@emquad/core/internal'", '@emquad/core', /not a public/],
  ['tools/examples/src/a.ts', "import '@emquad/pdf/dist/page.js'", '@emquad/pdf', /not a public/],
  ['apps/cli/src/a.ts', "import '../../../packages/core/src/path.ts'", '', /outside apps\/cli/],
  ['packages/raster/src/a.ts', "context.fillText('a', 0, 0)", '', /calls fillText/],
  ['packages/svg/src/a.ts', "context?.measureText('a')", '', /calls measureText/],
  ['packages/pdf/src/a.ts', "page.drawText('a')", '', /calls drawText/],
  ['packages/novel/src/a.ts', '', '', /no place/],
])('%s may not hold "%s" with "%s" declared', (path, code, dependency, message) => {
  expect(breaches(path, code, dependency)).toEqual([expect.stringMatching(message)]);
});

test.each([
  ['packages/layout/src/a.ts', "import '@emquad/metrics/internal'", '@emquad/metrics'],
  ['packages/svg/src/a.ts', "import 'tiny/part'", 'tiny'],
  ['packages/fonts/src/a.ts', "import 'fontkit'", 'fontkit'],
  ['packages/fonts/src/a.ts', "import '#own'", ''],
  ['packages/fonts/src/node.ts', "import './node/files.ts'", ''],
  ['packages/fonts/src/node/files.ts', "import 'node:fs'; import '../load.ts'", ''],
  ['packages/raster/src/a.ts', "import 'node:zlib'", ''],
  ['packages/pdf/src/a.ts', "// page.drawText()\nconst sample = `import 'node:fs'`", ''],
  ['apps/cli/src/a.ts', "import '@emquad/fonts/node'; import 'node:fs'", '@emquad/fonts'],
  ['apps/playground/src/a.ts', "import '@emquad/raster/canvas'", '@emquad/raster'],
  ['tools/bench/src/a.ts', "import 'pdf-lib'; page.drawText('a')", 'pdf-lib'],
])('%s may hold "%s" with "%s" declared', (path, code, dependency) => {
  expect(breaches(path, code, dependency)).toEqual([]);
});

test('a development dependency is enough for a tool, but not for a package', () => {
  const check = (path) => breaches(path, "import 'tiny'", 'tiny', 'devDependencies');
  expect(check('tools/checks/src/a.ts')).toEqual([]);
  expect(check('packages/core/src/a.ts')).toHaveLength(1);
});

test('the command fails on a breach in a nested file, and passes once it is mended', () => {
  const root = mkdtempSync(join(tmpdir(), 'emquad-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, 'packages/core/src/deep'), { recursive: true });
  writeFileSync(join(root, 'packages/core/package.json'), '{}');
  const script = fileURLToPath(new URL('../src/check-imports.ts', import.meta.url));
  const run = (code) => {
    writeFileSync(join(root, 'packages/core/src/deep/a.ts'), code);
    return spawnSync(process.execPath, ['--import=tsx', script, root], { encoding: 'utf8' });
  };
  expect(run("import 'node:fs'")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('packages/core/src/deep/a.ts imports node:fs'),
  });
  expect(run("import '../b.ts'").status).toBe(0);
});
