// Writes every example document to a folder: out/documents, unless another is given.
import { mkdir, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { article } from './article.ts';
import { loadFonts } from './fonts.ts';
import { invoice } from './invoice.ts';
import { priceTags } from './price-tags.ts';
import { receipt } from './receipt.ts';
import { socialCard } from './social-card.ts';
import { stamp } from './stamp.ts';

const fonts = await loadFonts();
const unpaid = await invoice(fonts);
const files = {
  'invoice.pdf': unpaid,
  'receipt.pdf': await receipt(fonts),
  'price-tags.pdf': await priceTags(fonts),
  'article.pdf': await article(fonts),
  'social-card.png': await socialCard(fonts),
  'stamped-invoice.pdf': await stamp(fonts, unpaid),
};

const folder = resolve(process.argv[2] ?? 'out/documents');
await mkdir(folder, { recursive: true });
for (const [name, bytes] of Object.entries(files)) {
  await writeFile(resolve(folder, name), bytes);
  console.log(`Wrote ${resolve(folder, name)}`);
}
