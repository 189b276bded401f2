// Makes docs/images from what the examples wrote to out/.
import { copyFile, mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import type { Image, Size } from '@emquad/core';
import { Graphics, loadImage } from '@emquad/graphics';
import { RasterSurface } from '@emquad/raster';
import { PDFiumLibrary } from '@hyzyla/pdfium';

/** In pixels, as are the cells. */
const GAP = 12;
const DOCUMENTS = [
  'invoice.pdf',
  'article.pdf',
  'price-tags.pdf',
  'stamped-invoice.pdf',
  'receipt.pdf',
  'social-card.png',
];

const pdfium = await PDFiumLibrary.init();
const gallery = (await readdir('out/gallery')).filter((name) => name.endsWith('.png')).sort();

await mkdir('docs/images', { recursive: true });
await copyFile('out/specimen.png', 'docs/images/specimen.png');
await writeContactSheet('gallery', gallery, 4, { width: 360, height: 240 });
await writeContactSheet('documents', DOCUMENTS, 3, { width: 420, height: 594 });

async function writeContactSheet(
  folder: string,
  names: readonly string[],
  columns: number,
  cell: Size,
): Promise<void> {
  const sheet = new RasterSurface({
    width: GAP + columns * (cell.width + GAP),
    height: GAP + Math.ceil(names.length / columns) * (cell.height + GAP),
    dpi: 72,
    background: '#d8d8d8',
  });
  const g = new Graphics(sheet);
  for (const [index, name] of names.entries()) {
    const image = await readPicture(`out/${folder}/${name}`);
    const scale = Math.min(cell.width / image.width, cell.height / image.height);
    const [width, height] = [Math.round(image.width * scale), Math.round(image.height * scale)];
    const x = GAP + (index % columns) * (cell.width + GAP) + ((cell.width - width) >> 1);
    const y =
      GAP + Math.floor(index / columns) * (cell.height + GAP) + ((cell.height - height) >> 1);
    g.drawImage(image, { x, y, width, height }, { interpolation: 'bicubic' });
  }
  await writeFile(`docs/images/${folder}.webp`, await sheet.encode('webp', { quality: 85 }));
  console.log(`Wrote docs/images/${folder}.webp`);
}

/** An image, or the first page of a PDF. */
async function readPicture(path: string): Promise<Image> {
  const bytes = await readFile(path);
  if (!path.endsWith('.pdf')) return loadImage(bytes);
  const document = await pdfium.loadDocument(bytes);
  const { width, height, data } = await document.getPage(0).render({ scale: 2 });
  document.destroy();
  return { width, height, pixels: () => data };
}
