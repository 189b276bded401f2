// Writes every example, or those that are named as arguments, to out/gallery.
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { EXAMPLES } from './examples.ts';
import { loadKit } from './kit.ts';
import { toBitmap, toPdf, toSvg } from './render.ts';

const folder = join('out', 'gallery');
const names = process.argv.length > 2 ? process.argv.slice(2) : [...EXAMPLES.keys()];
const kit = await loadKit();
await mkdir(folder, { recursive: true });
for (const name of names) {
  const example = EXAMPLES.get(name);
  if (!example) {
    console.error(`There is no example "${name}". Choose from: ${[...EXAMPLES.keys()].join(', ')}`);
    process.exit(2);
  }
  await writeFile(join(folder, `${name}.png`), await toBitmap(example, kit).encode('png'));
  await writeFile(join(folder, `${name}.pdf`), await toPdf(example, kit));
  await writeFile(join(folder, `${name}.svg`), toSvg(example, kit));
  console.log(join(folder, `${name}.{png,pdf,svg}`));
}
