import { readFileSync } from 'node:fs';
import { FontCollection } from '@emquad/fonts';
import { fontBytes } from '@emquad/test-support/font-files';
import { lacks } from '@emquad/test-support/programs';
import * as fontkit from 'fontkit';
import { expect, test } from 'vitest';
import { edited, faceOf, fileOf, sourceSans, tablesOf, words } from './helpers.ts';

const CJK = '/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc';

/** A subset as fontkit reads it. A bare CFF table needs a file around it. */
function open({ format, bytes }, count: number) {
  if (format === 'truetype') return fontkit.create(Buffer.from(bytes));
  const { head, hhea, hmtx } = tablesOf(sourceSans('OTF/SourceSans3-Regular.otf'));
  const maxp = words(0, 0x5000, count, ...Array(13).fill(0));
  return fontkit.create(fileOf({ head, hhea, hmtx, maxp, 'CFF ': Buffer.from(bytes) }));
}

/** Each glyph of the subset must have the outline that fontkit reads from the whole font. */
async function expectFaithful(face, whole, text: string, tolerance = 0) {
  const originals = whole.glyphsForString(text);
  const subset = await face.subset(originals.map(({ id }) => id));
  const copy = open(subset, originals.length + 1);
  originals.forEach((original, index) => {
    const { path, advanceWidth } = copy.getGlyph(subset.glyphs[index]);
    for (const edge of ['minX', 'minY', 'maxX', 'maxY']) {
      expect(Math.abs(path.bbox[edge] - original.path.bbox[edge])).toBeLessThanOrEqual(tolerance);
    }
    if (subset.format === 'cff') return;
    expect(path.toSVG()).toBe(original.path.toSVG());
    expect(advanceWidth).toBe(original.advanceWidth);
  });
  return subset;
}

test.each([
  ['composite glyphs', fontBytes('Tinos'), 'é-ñ½', 'truetype'],
  ['a large TrueType font', fontBytes('Noto Sans JP'), '春夏秋冬東西南北', 'truetype'],
  ['transformed WOFF2', sourceSans('WOFF2/TTF/SourceSans3-Bold.ttf.woff2'), 'Héllo', 'truetype'],
  ['CFF', sourceSans('OTF/SourceSans3-Regular.otf'), 'Héllo&', 'cff'],
])('a subset of %s is small and keeps its glyphs', async (_, bytes, text, format) => {
  const subset = await expectFaithful(await faceOf(bytes), fontkit.create(bytes), text);
  expect(subset.format).toBe(format);
  expect(subset.bytes.length).toBeLessThan(4000);
});

test.each(['ttf', 'otf'])('a subset of a variable .%s has the chosen weight', async (extension) => {
  const bytes = sourceSans(`VF/SourceSans3VF-Upright.${extension}`);
  const fonts = new FontCollection();
  const [face] = await fonts.add(bytes);
  for (const wght of [300, 800]) {
    const { typeface } = fonts.font(face, { weight: wght });
    await expectFaithful(typeface, fontkit.create(bytes).getVariation({ wght }), 'Heavy', 1.5);
  }
});

test.skipIf(lacks(CJK))('eight characters of a 20 MB collection take under 4 KB', async () => {
  const bytes = readFileSync(CJK);
  const faces = await new FontCollection().add(bytes);
  const subset = await expectFaithful(faces[1], fontkit.create(bytes).fonts[1], '春夏秋冬東西南北');
  expect(subset.bytes.length).toBeLessThan(4000);
});

test('a TrueType subset has the right checksum, and the same bytes every time', async () => {
  const subset = async () => (await (await faceOf(fontBytes('Arimo'))).subset([40, 7, 40])).bytes;
  const file = Buffer.from(await subset());
  let sum = 0;
  for (let offset = 0; offset < file.length; offset += 4) sum += file.readUInt32BE(offset);
  expect(sum % 2 ** 32).toBe(0xb1b0afba);
  expect(file.equals(await subset())).toBe(true);
});

const licensed = (bits: number) =>
  faceOf(edited(fontBytes('Cousine'), (tables) => tables['OS/2'].writeUInt16BE(bits, 8)));

test.each([
  [0, true],
  [2, false],
  [4, true],
  [2 | 8, true],
  [0x200, false],
])('the licence bits %i allow embedding: %s', async (bits, embeddable) => {
  expect((await licensed(bits)).embeddable).toBe(embeddable);
});

test('a font whose licence forbids subsets keeps every glyph', async () => {
  const whole = fontkit.create(fontBytes('Cousine'));
  const subset = await expectFaithful(await licensed(0x100), whole, '12345');
  expect(subset.glyphs).toHaveLength(5);
  expect(fontkit.create(Buffer.from(subset.bytes)).numGlyphs).toBe(whole.numGlyphs);
});
