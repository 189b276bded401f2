import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FontCollection } from '@emquad/fonts';
import { fontBytes, packageFile } from '@emquad/test-support/font-files';
import { lacks } from '@emquad/test-support/programs';
import { udhrParagraphs } from '@emquad/test-support/udhr';
import * as fontkit from 'fontkit';
import { describe, expect, onTestFinished, test } from 'vitest';
import { edited, faceOf, LATIN, reference, shape, widthOf, words } from './helpers.ts';

const tinos = fontBytes('Tinos');
const glyphIds = (text: string): number[] =>
  fontkit
    .create(tinos)
    .glyphsForString(text)
    .map(({ id }) => id);

/** Tinos with no OpenType rules, and with `tables` instead. */
const oldFont = (replacements: Record<string, Buffer>) =>
  edited(tinos, (tables) => {
    for (const tag of ['GSUB', 'GPOS', 'GDEF', 'kern']) delete tables[tag];
    Object.assign(tables, replacements);
  });

/** Tinos that maps only ASCII and é, under the platform and encoding given. */
function remapped(platform: number, encoding: number, first: number, eAcute: number): Buffer {
  const codes = Array.from({ length: 256 }, (_, code) =>
    code === eAcute ? 'é' : code < 127 ? String.fromCharCode(code) : '\uffff',
  );
  const subtable = words(6, 10 + 512, 0, first, 256, ...glyphIds(codes.join('')));
  return oldFont({ cmap: Buffer.concat([words(0, 1, platform, encoding, 0, 12), subtable]) });
}

/** The records that the `hb-shape` program gives. Unlike harfbuzzjs, it has all of HarfBuzz. */
function hbShape(bytes: Uint8Array, text: string, ...flags: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'emquad-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'font');
  writeFileSync(file, bytes);
  const unicodes = `--unicodes=${[...text].map((it) => it.codePointAt(0).toString(16))}`;
  const output = execFileSync('hb-shape', [
    file,
    '--output-format=json',
    '--no-glyph-names',
    unicodes,
    ...flags,
  ]);
  return JSON.parse(output.toString()).map(({ g, cl, ax, ay, dx, dy }) => {
    return { glyph: g, cluster: cl, advance: ax - ay, x: dx, y: 0 - dy };
  });
}

describe('a shaper', () => {
  test.each([
    ['Tinos', 'WAVY Toy office', {}],
    ['Noto Sans', 'waffle office', { features: { liga: 0, smcp: 1 } }],
    ['Noto Sans', 'бгдпт', { script: 'Cyrl', language: 'sr' }],
    ['Noto Sans Thai', 'ชื่อ', { script: 'Thai' }],
    ['Noto Sans Malayalam', 'കേരളം', { script: 'Mlym' }],
    ['Noto Sans Telugu', 'పుస్తకం', { script: 'Telu' }],
    ['Noto Sans Gujarati', 'ભાષા', { script: 'Gujr' }],
    ['Noto Sans Khmer', 'ខ្មែរ', { script: 'Khmr' }],
    ['Noto Sans Devanagari', 'स्थिति', { script: 'Deva' }],
    ['Noto Naskh Arabic', 'كتاب (جديد)', { script: 'Arab', direction: 'rtl' }],
    ['Noto Nastaliq Urdu', 'نستعلیق', { script: 'Arab', direction: 'rtl' }],
  ])('sets %s "%s" as harfbuzzjs does', async (family, text, options) => {
    const bytes = fontBytes(family);
    expect(shape(await faceOf(bytes), text, options)).toEqual(reference(bytes, text, options));
  });

  test('joins letters to the text around a range', async () => {
    const options = { script: 'Arab', direction: 'rtl' } as const;
    const bytes = fontBytes('Noto Sans Arabic');
    const [glyph] = (await faceOf(bytes)).shaper(options).shape('سعس', 1, 2);
    expect(glyph & 0xffff).toBe(reference(bytes, 'سعس', options)[1].glyph);
  });
});

describe('vertical text', () => {
  const CJK = '/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc';
  const text = '等（文章）、ー〱g x\u0301あ\u3099';
  const options = { script: 'Hani', direction: 'ttb' } as const;

  test('stands in the em square of a Japanese font, and not below its ascender', async () => {
    const bytes = fontBytes('Noto Sans JP');
    const glyph = fontkit.create(bytes).glyphForCodePoint(0x7b49);
    const [record] = shape(await faceOf(bytes), '等', options);
    expect(record).toMatchObject({
      glyph: glyph.id,
      x: -glyph.advanceWidth / 2,
      y: 880,
      advance: 1000,
    });
  });

  test.skipIf(lacks('hb-shape', CJK)).each([
    ['vmtx', () => fontBytes('Noto Sans JP'), 0],
    ['vmtx and vpal', () => fontBytes('Noto Sans JP'), 1],
    ['VORG and vpal', () => readFileSync(CJK), 1],
    ['no vertical tables', () => fontBytes('Noto Sans'), 0],
  ])('in a font with %s is set as the full HarfBuzz sets it', async (_, read, vpal) => {
    const flags = ['--direction=ttb', '--script=Hani', `--features=vpal=${vpal}`];
    const glyphs = shape(await faceOf(read()), text, { ...options, features: { vpal } });
    expect(glyphs).toEqual(hbShape(read(), text, ...flags));
  });
});

describe.each([
  ['an OpenType font', () => faceOf(remapped(3, 1, 0, 0xe9))],
  ['a Macintosh font', () => faceOf(remapped(1, 0, 0, 0x8e))],
  ['a symbol font', () => faceOf(remapped(3, 0, 0xf000, 0xe9))],
  ['a standard font', async () => new FontCollection().font('Times-Roman').typeface],
])('%s with only the common characters', (_, load) => {
  test('composes a letter and its accent', async () => {
    const face = await load();
    expect(face.glyphFor(0x301)).toBe(0);
    expect(face.glyphFor(0xe9)).not.toBe(0);
    expect(shape(face, 'e\u0301').map(({ glyph }) => glyph)).toEqual([face.glyphFor(0xe9)]);
  });

  test('gives special spaces their widths', async () => {
    const face = await load();
    const em = face.unitsPerEm;
    const width = (text: string) => widthOf(shape(face, text));
    const expected = {
      '\u00a0': width(' '),
      '\u2002': em / 2,
      '\u2003': em,
      '\u2004': em / 3,
      '\u2007': width('0'),
      '\u2008': width('.'),
      '\u2009': em / 5,
      '\u200a': em / 16,
      '\u202f': width(' ') / 2,
      '\u3000': em,
    };
    for (const [space, advance] of Object.entries(expected)) {
      const [record] = shape(face, space);
      expect(record.glyph, escape(space)).toBe(face.glyphFor(0x20));
      expect(Math.abs(record.advance - advance), escape(space)).toBeLessThan(1);
    }
  });

  test('draws the hyphen and the non-breaking hyphen with its own', async () => {
    const face = await load();
    for (const hyphen of [0x2010, 0x2011]) {
      expect(face.glyphFor(hyphen)).toBe(face.glyphFor(0x2d));
      expect(shape(face, `a${String.fromCharCode(hyphen)}b`)).toEqual(shape(face, 'a-b'));
    }
  });

  test('gives ignorable characters no glyph', async () => {
    const face = await load();
    const glyphs = (text: string) => shape(face, text).map(({ glyph }) => glyph);
    expect(glyphs('\ufefftea\u00adsp\u200boon\u200d')).toEqual(glyphs('teaspoon'));
  });
});

describe('an old font', () => {
  const [A, V, a, b] = glyphIds('AVab');
  const pairs = words(2, 12, 1, 0, A, V, -300, V, A, -200);
  const kerned = {
    Microsoft: oldFont({ kern: Buffer.concat([words(0, 1, 0, 6 + pairs.length, 1), pairs]) }),
    Apple: oldFont({ kern: Buffer.concat([words(1, 0, 0, 1, 0, 8 + pairs.length, 0, 0), pairs]) }),
  };

  /** One chain, with one subtable that turns a into b. */
  function swapping(coverage: number): Buffer {
    const subtable = words(0, 20, coverage, 4, 0, 1, 8, a, 1, b);
    const chain = words(0, 1, 0, 16 + subtable.length, 0, 0, 0, 1);
    return oldFont({ morx: Buffer.concat([words(2, 0, 0, 1), chain, subtable]) });
  }

  test.each(Object.entries(kerned))("is kerned by %s's kern table", async (_, bytes) => {
    const face = await faceOf(bytes);
    const plain = 2 * face.advance(A) + face.advance(V);
    expect(widthOf(shape(face, 'AVA'))).toBe(plain - 500);
    expect(widthOf(shape(face, 'AVA', { features: { kern: 0 } }))).toBe(plain);
  });

  test('has its Macintosh character map read as Mac OS Roman', async () => {
    const glyphs = shape(await faceOf(remapped(1, 0, 0, 0x8e)), 'AVé');
    expect(glyphs.map(({ glyph }) => glyph)).toEqual(glyphIds('AVé'));
  });

  test('is not kerned twice when it has GPOS too', async () => {
    const bytes = edited(tinos, (tables) => {
      tables.kern = Buffer.concat([words(0, 1, 0, 6 + pairs.length, 1), pairs]);
    });
    expect(shape(await faceOf(bytes), 'AVA')).toEqual(reference(tinos, 'AVA'));
  });

  test('has its morx rules applied, except those for vertical text', async () => {
    const glyphs = async (coverage: number) =>
      shape(await faceOf(swapping(coverage)), 'Aa').map(({ glyph }) => glyph);
    expect(await glyphs(0)).toEqual([A, b]);
    expect(await glyphs(0x8000)).toEqual([A, a]);
  });

  test.skipIf(lacks('hb-shape')).each([
    ['kern', kerned.Microsoft],
    ['morx', swapping(0)],
    ['a symbol character map', remapped(3, 0, 0xf000, 0xe9)],
  ])('with %s is set as the full HarfBuzz sets it', async (_, bytes) => {
    // It shares a kern between both glyphs of a pair, so only the origins can be compared.
    const origins = (glyphs) =>
      glyphs.map(({ glyph, x }, index) => [glyph, widthOf(glyphs.slice(0, index)) + x]);
    expect(origins(shape(await faceOf(bytes), 'AVA aé'))).toEqual(
      origins(hbShape(bytes, 'AVA aé')),
    );
  });
});

describe('looksAcrossSpaces', () => {
  const [space, a, b] = glyphIds(' ab');

  /** Tinos with one lookup in `calt`, which may call on a second that turns a into b. */
  function withRule(type: number, flags: number, subtable: Buffer): Buffer {
    const scripts = Buffer.concat([words(1), Buffer.from('DFLT'), words(8, 4, 0, 0, -1, 1, 0)]);
    const features = Buffer.concat([words(1), Buffer.from('calt'), words(8, 0, 1, 0)]);
    const first = Buffer.concat([words(type, flags, 1, 8), subtable]);
    const second = words(1, 0, 1, 8, 2, 8, 1, b, 1, 1, a);
    const header = words(1, 0, 10, 10 + scripts.length, 10 + scripts.length + features.length);
    const lookups = words(2, 6, 6 + first.length);
    return oldFont({ GSUB: Buffer.concat([header, scripts, features, lookups, first, second]) });
  }
  /** Turns a into b before `ahead`. */
  const chain = (...ahead: number[]) => {
    const start = 16 + 2 * ahead.length;
    const offsets = ahead.map((_, index) => start + 6 * (index + 1));
    const coverages = [a, ...ahead].flatMap((glyph) => [1, 1, glyph]);
    return withRule(6, 0, words(3, 0, 1, start, ahead.length, ...offsets, 1, 0, 1, ...coverages));
  };
  const ligature = withRule(4, 0, words(1, 8, 1, 14, 1, 1, a, 1, 4, b, 3, space, a));

  test.each([
    ['a rule that ends at a space', chain(space), false],
    ['a rule that reads the next word', chain(space, a), true],
    ['a ligature with a space in it', ligature, true],
  ])('tells of %s', async (_, bytes, expected) => {
    expect(reference(bytes, 'a a')[0].glyph).toBe(b);
    expect((await faceOf(bytes)).shaper(LATIN).looksAcrossSpaces).toBe(expected);
  });

  test.each([
    ['Arimo', 'eng', LATIN],
    ['Tinos', 'pol', LATIN],
    ['Noto Sans', 'vie', LATIN],
    ['Noto Sans Hebrew', 'heb', { script: 'Hebr', direction: 'rtl' }],
  ])('is false for %s, whose words come out the same alone', async (family, code, options) => {
    const face = await faceOf(fontBytes(family));
    expect(face.shaper(options).looksAcrossSpaces).toBe(false);
    const text = ` ${udhrParagraphs(code).slice(0, 8).join(' ')} Y A T A `;
    const strip = (glyphs) => glyphs.slice(0, -1).map(({ cluster, ...rest }) => rest);
    const alone = text.match(/ [^ ]+/g).flatMap((it) => strip(shape(face, `${it} `, options)));
    expect(alone).toEqual(strip(reference(fontBytes(family), text, options)));
  });

  test('is true for Inter, which raises a hyphen between spaced capitals', async () => {
    const file = packageFile('@fontsource-variable/inter/files/inter-latin-wght-normal.woff2');
    const face = await faceOf(readFileSync(file));
    expect(shape(face, 'A - B')[2].glyph).not.toBe(shape(face, ' - ')[1].glyph);
    expect(face.shaper(LATIN).looksAcrossSpaces).toBe(true);
  });
});
