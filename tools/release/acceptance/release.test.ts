import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, PUBLISHED, ROOT, read, shell } from './user.ts';

test('a changeset moves every package to one version, which a dry run would publish', () => {
  const clone = folderWith();
  shell(clone, `git clone --quiet '${ROOT}' . && git checkout --quiet -B main`);
  shell(clone, 'npm run -s pnpm -- install --frozen-lockfile --filter=!./tools/*');
  writeFileSync(join(clone, '.changeset/trial.md'), "---\n'@emquad/svg': major\n---\n\nA trial.\n");
  shell(clone, 'npm run release:version');

  const version = `${Number.parseInt(PUBLISHED[0].version, 10) + 1}.0.0`;
  for (const folder of ['.', ...PUBLISHED.map(({ folder }) => folder)]) {
    expect(JSON.parse(read(clone, folder, 'package.json')).version).toBe(version);
  }
  expect(read(clone, 'packages/svg/CHANGELOG.md')).toContain('\n- A trial.\n');

  // Not through `release:publish`, where an edit could part the command from its --dry-run.
  // With --force, pnpm does not ask the registry which versions it has.
  const flags = '--dry-run --recursive --access=public --force --no-git-checks';
  const output = shell(clone, `npm run --loglevel=notice pnpm -- publish ${flags}`);
  const expected = PUBLISHED.map(({ name }) => `${name}@${version}`);
  expect(output.match(/(?<=^\+ ).+/gm).sort()).toEqual(expected.sort());
});
