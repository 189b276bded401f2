import { readFileSync } from 'node:fs';
import { FontCollection } from '@emquad/fonts';
import { addFontFile } from '@emquad/fonts/node';
import { fontBytes, fontPath, packageFile } from '@emquad/test-support/font-files';
import { lacks } from '@emquad/test-support/programs';
import * as fontkit from 'fontkit';
import { describe, expect, test } from 'vitest';
import { collectionFile, edited, faceOf, failure, sourceSans } from './helpers.ts';

const CJK = '/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc';

function expectSameGlyphs(face, expected, text = 'Héllo, g&ñ', tolerance = 0.01) {
  for (const character of text) {
    const glyph = expected.glyphForCodePoint(character.codePointAt(0));
    expect(face.glyphFor(character.codePointAt(0))).toBe(glyph.id);
    expect(Math.abs(face.advance(glyph.id) - glyph.advanceWidth)).toBeLessThanOrEqual(tolerance);
    if (character === ' ') continue;
    const { x, y, width, height } = face.outline(glyph.id).bounds();
    const { minX, minY, maxX, maxY } = glyph.path.bbox;
    const errors = [x - minX, y + maxY, x + width - maxX, y + height + minY];
    expect(Math.max(...errors.map(Math.abs)), character).toBeLessThanOrEqual(tolerance);
  }
}

describe('a font file', () => {
  test.each([
    'TTF/SourceSans3-Regular.ttf',
    'OTF/SourceSans3-Regular.otf',
    'WOFF/TTF/SourceSans3-It.ttf.woff',
    'WOFF/OTF/SourceSans3-It.otf.woff',
    'WOFF2/TTF/SourceSans3-Bold.ttf.woff2',
    'WOFF2/OTF/SourceSans3-Bold.otf.woff2',
    'VF/SourceSans3VF-Upright.ttf',
    'VF/SourceSans3VF-Upright.otf',
  ])('%s has the names and glyphs that fontkit reads', async (file) => {
    const expected = fontkit.create(sourceSans(file));
    const face = await faceOf(sourceSans(file));
    expect(face).toMatchObject({
      fullName: expected.fullName,
      postScriptName: expected.postscriptName,
      unitsPerEm: expected.unitsPerEm,
      glyphCount: expected.numGlyphs,
      weight: expected['OS/2'].usWeightClass,
      italic: file.includes('-It'),
    });
    expectSameGlyphs(face, expected);
  });

  test('that is a collection gives its faces by index and by name', async () => {
    const files = [fontBytes('Tinos'), sourceSans('OTF/SourceSans3-Black.otf')];
    const fonts = new FontCollection();
    const faces = await fonts.add(collectionFile(...files));
    for (const index of [0, 1]) expectSameGlyphs(faces[index], fontkit.create(files[index]));
    expect(fonts.font('Source Sans 3 Black').typeface).toBe(faces[1]);
    expect(failure(() => fonts.font('Mincho')).message).toContain(
      'faces are "Tinos Regular", "Source Sans 3 Black"',
    );
  });

  test.skipIf(lacks(CJK))('that is a CID-keyed collection has all of its faces', async () => {
    const faces = await addFontFile(new FontCollection(), CJK);
    const expected = fontkit.create(readFileSync(CJK)).fonts;
    expect(faces.map((it) => it.postScriptName)).toEqual(expected.map((it) => it.postscriptName));
    expectSameGlyphs(faces[1], expected[1], '文字山川');
  });

  test('may be changed by its owner once it is added', async () => {
    const bytes = new Uint8Array(fontBytes('Tinos'));
    const adding = faceOf(bytes);
    bytes.fill(0);
    expectSameGlyphs(await adding, fontkit.create(fontBytes('Tinos')));
  });
});

describe.each(['ttf', 'otf'])('a variable .%s', (extension) => {
  const bytes = sourceSans(`VF/SourceSans3VF-Upright.${extension}`);
  const expected = fontkit.create(bytes);

  test.each([300, 555, 800])('has the glyphs of weight %i', async (weight) => {
    const fonts = new FontCollection();
    const [face] = await fonts.add(bytes);
    const font = fonts.font(face.family, { weight });
    expect(font).toMatchObject({ syntheticBold: false, typeface: { weight } });
    expect(fonts.font(face, { variations: { wght: weight } }).typeface).toBe(font.typeface);
    // fontkit rounds points to whole units.
    expectSameGlyphs(font.typeface, expected.getVariation({ wght: weight }), 'Heavy', 1);
  });

  test('answers to the names of its instances', async () => {
    const fonts = new FontCollection();
    const [{ family }] = await fonts.add(bytes);
    const instances = Object.entries(expected.namedVariations);
    expect(fonts.list()[0].instances).toEqual(instances.map(([name]) => `${family} ${name}`));
    for (const [name, variations] of instances) {
      expect(fonts.font(`${family} ${name}`).typeface.variations).toEqual(variations);
    }
  });

  test('holds values to their range, and refuses an axis that it lacks', async () => {
    const fonts = new FontCollection();
    const [face] = await fonts.add(bytes);
    const { typeface } = fonts.font(face, { variations: { wght: 5000 } });
    expect(typeface.weight).toBe(expected.variationAxes.wght.max);
    expect(failure(() => fonts.font(face, { variations: { opsz: 9 } })).message).toMatch(
      /no axis "opsz"; its axes are wght/,
    );
  });
});

test('a variable WOFF2 leans on its own axis or by synthesis, not both', async () => {
  const file = packageFile('@fontsource-variable/inter/files/inter-latin-opsz-italic.woff2');
  const fonts = new FontCollection();
  const [face] = await fonts.add(readFileSync(file));
  const font = fonts.font(face.family, { weight: 650, italic: true, variations: { opsz: 32 } });
  expect(font.typeface.variations).toEqual({ opsz: 32, wght: 650 });
  expect(font.syntheticItalic).toBe(false);
});

describe('metrics', () => {
  test.each(['Tinos', 'Inter', 'Bebas Neue'])('of %s are those in its tables', async (name) => {
    const { hhea, post, 'OS/2': os2 } = fontkit.create(fontBytes(name));
    const [ascent, descent, lineGap] = os2.fsSelection.useTypoMetrics
      ? [os2.typoAscender, os2.typoDescender, os2.typoLineGap]
      : [hhea.ascent, hhea.descent, hhea.lineGap];
    expect((await faceOf(fontBytes(name))).metrics).toMatchObject({
      ascent,
      descent: -descent,
      lineGap,
      windowsAscent: os2.fsSelection.useTypoMetrics ? ascent : os2.winAscent,
      windowsDescent: os2.fsSelection.useTypoMetrics ? -descent : os2.winDescent,
      capHeight: os2.capHeight,
      xHeight: os2.xHeight,
      underlineOffset: -post.underlinePosition,
      underlineThickness: post.underlineThickness,
      strikeoutOffset: os2.yStrikeoutPosition,
      strikeoutThickness: os2.yStrikeoutSize,
      superscriptOffset: os2.ySuperscriptYOffset,
      subscriptSize: os2.ySubscriptYSize,
    });
  });

  test('are typographic only when the font says so', async () => {
    const ascent = async (selection: number) => {
      const bytes = edited(fontBytes('Tinos'), (tables) => {
        tables.hhea.writeInt16BE(1500, 4);
        tables['OS/2'].writeInt16BE(1600, 68);
        tables['OS/2'].writeUInt16BE(selection, 62);
      });
      return (await faceOf(bytes)).metrics.ascent;
    };
    expect([await ascent(0), await ascent(0x80)]).toEqual([1500, 1600]);
  });

  test('come from the letters when there is no OS/2 table', async () => {
    const face = await faceOf(edited(fontBytes('Arimo'), (tables) => delete tables['OS/2']));
    const [capital, small] = fontkit.create(fontBytes('Arimo')).glyphsForString('Hx');
    expect(face.metrics).toMatchObject({ capHeight: capital.bbox.maxY, xHeight: small.bbox.maxY });
  });
});

describe('bad data', () => {
  const tinos = fontBytes('Tinos');
  const cut = (bytes: Uint8Array) => bytes.subarray(0, bytes.length >> 1);

  test.each([
    ['nothing', new Uint8Array(0), 'invalid-font', /0 bytes/],
    ['a web page', Buffer.from('<!DOCTYPE html>'), 'invalid-font', /<!DOCTYPE/],
    ['Type 1', Buffer.from('%!PS-AdobeFont-1.0'), 'unsupported-font', /Type 1/],
    ['half a TTF', cut(tinos), 'invalid-font', /past the end/],
    ['half a WOFF', cut(sourceSans('WOFF/TTF/SourceSans3-It.ttf.woff')), 'invalid-font', /damaged/],
    [
      'half a WOFF2',
      cut(sourceSans('WOFF2/TTF/SourceSans3-It.ttf.woff2')),
      'invalid-font',
      /damaged/,
    ],
    ['no widths', edited(tinos, (tables) => delete tables.hmtx), 'invalid-font', /hmtx/],
    ['a path', 'Tinos.ttf', 'invalid-argument', /"Tinos.ttf"/],
  ])('such as %s gets an error that says so', async (_, bytes, code, message) => {
    const error = { code, message: expect.stringMatching(message) };
    await expect(new FontCollection().add(bytes)).rejects.toMatchObject(error);
  });

  test.each([`${fontPath('Tinos')}.absent`, import.meta.dirname, import.meta.filename])(
    'in a file gets an error that names the file',
    async (path) => {
      await expect(addFontFile(new FontCollection(), path)).rejects.toThrow(JSON.stringify(path));
    },
  );
});
