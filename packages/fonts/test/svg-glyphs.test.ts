import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FontCollection } from '@emquad/fonts';
import { addSystemFonts } from '@emquad/fonts/node';
import { layoutText } from '@emquad/layout';
import { fontBytes } from '@emquad/test-support/font-files';
import * as fontkit from 'fontkit';
import { expect, onTestFinished, test } from 'vitest';
import { long } from './fuzz-seeds.ts';
import { collectionOf, edited, words } from './helpers.ts';

const tinos = fontkit.create(fontBytes('Tinos'));
/** Tinos with SVG pictures for all glyphs, and no outline for "x". */
const bytes = edited(fontBytes('Tinos'), (tables) => {
  const record = tables.loca.readUInt32BE(4 * tinos.glyphForCodePoint(0x78).id);
  tables.glyf.writeInt16BE(0, record);
  tables['SVG '] = Buffer.concat([words(0), long(10, 0), words(1, 1, 0xfffe), long(14, 0)]);
});

const set = (fonts: FontCollection) => layoutText('a x', { font: fonts.font('Tinos'), size: 12 });

test('a glyph that is only an SVG picture is reported as missing', async () => {
  const layout = set(await collectionOf(bytes));
  expect(layout.missing).toEqual(['x']);
  expect([...layout.runs[0].glyphs]).toEqual([
    ...tinos.glyphsForString('a ').map(({ id }) => id),
    0,
  ]);
});

test('a glyph that is only an SVG picture comes from a fallback font', async () => {
  const { runs, missing } = set(await collectionOf(bytes, 'Arimo'));
  expect(runs.map(({ typeface }) => typeface.family)).toEqual(['Tinos', 'Arimo']);
  expect(missing).toEqual([]);
});

test('an installed font does not claim such a glyph before it is loaded', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'emquad-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'font.ttf'), bytes);
  const fonts = new FontCollection();
  await addSystemFonts(fonts, { folders: [folder] });
  expect(['x', 'a'].map((covering) => fonts.list({ covering }).length)).toEqual([0, 1]);
});
