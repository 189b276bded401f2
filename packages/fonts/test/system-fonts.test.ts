import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { FontCollection } from '@emquad/fonts';
import { addSystemFonts } from '@emquad/fonts/node';
import { fontBytes } from '@emquad/test-support/font-files';
import { lacks } from '@emquad/test-support/programs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { fontFolders } from '../src/node/font-folders.ts';
import { collectionFile, disguised, edited, failure } from './helpers.ts';

const NOTO = ['/usr/share/fonts/truetype/noto', '/usr/share/fonts/opentype/noto'];
const THAI = { codePoints: [0xe01], emoji: false };

async function install(files: Record<string, Uint8Array | string>) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'emquad-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  symlinkSync(folder, join(folder, 'circle'), 'junction');
  const fonts = new FontCollection();
  const warnings: string[] = [];
  const options = {
    folders: [folder, join(folder, 'absent')],
    onWarning: ({ message }) => warnings.push(message),
  };
  await addSystemFonts(fonts, options);
  return { fonts, warnings, folder, options };
}

test('fonts are found in subfolders and collections, once each', async () => {
  const { fonts, warnings, folder, options } = await install({
    'a/b/TINOS.TTF': fontBytes('Tinos'),
    'pair.ttc': collectionFile(disguised('One', 'Book'), disguised('Two', 'Book')),
    'README.txt': 'no font',
  });
  await addSystemFonts(fonts, options);
  expect(fonts.list().map(({ family, path }) => [family, path])).toEqual([
    ['Tinos', join(folder, 'a/b/TINOS.TTF')],
    ['One', join(folder, 'pair.ttc')],
    ['Two', join(folder, 'pair.ttc')],
  ]);
  expect(fonts.font('two').typeface.fullName).toBe('Two Book');
  expect(warnings).toEqual([]);
});

test('a broken file is passed over with a warning that names it', async () => {
  const { fonts, warnings } = await install({
    'cut.ttf': fontBytes('Arimo').subarray(0, 5000),
    'empty.otf': '',
    'good.ttf': fontBytes('Tinos'),
  });
  expect(fonts.list()).toHaveLength(1);
  expect(warnings).toEqual([
    expect.stringContaining('cut.ttf'),
    expect.stringContaining('empty.otf'),
  ]);
});

test('fallback passes over a file that proves broken only when it is loaded', async () => {
  const { fonts, warnings } = await install({
    'a.ttf': edited(fontBytes('Noto Sans Thai'), ({ head }) => head.writeUInt16BE(0, 18)),
    'b.ttf': fontBytes('Noto Sans Thai', '700Bold'),
  });
  expect(warnings).toEqual([]);
  expect(fonts.font('Helvetica').fallbackFor(THAI).typeface.weight).toBe(700);
  expect(warnings).toEqual([expect.stringContaining('a.ttf')]);
});

test('a file is loaded on first use, and not to tell what it covers', async () => {
  const { fonts, folder } = await install({ 'thai.ttf': fontBytes('Noto Sans Thai') });
  expect(fonts.list({ covering: 'กข' })).toHaveLength(1);
  rmSync(join(folder, 'thai.ttf'));
  expect(failure(() => fonts.font('Noto Sans Thai'))).toMatchObject({
    code: 'unreadable-file',
    message: expect.stringContaining('thai.ttf'),
  });
});

test('a font that was added wins over an installed one of its name', async () => {
  const { fonts } = await install({ 'tinos.ttf': fontBytes('Tinos') });
  const [face] = await fonts.add(fontBytes('Tinos'));
  expect(fonts.font('Tinos').typeface).toBe(face);
});

test.each([
  [
    'linux',
    { XDG_DATA_DIRS: '/opt/share' },
    '/home/jo',
    [
      '/home/jo/.fonts',
      '/home/jo/.local/share/fonts',
      '/opt/share/fonts',
      '/usr/local/share/fonts',
      '/usr/share/fonts',
    ],
  ],
  [
    'darwin',
    {},
    '/Users/jo',
    ['/Users/jo/Library/Fonts', '/Library/Fonts', '/System/Library/Fonts'],
  ],
  [
    'win32',
    { WINDIR: 'D:\\Win' },
    'C:\\Users\\jo',
    ['C:\\Users\\jo\\AppData\\Local\\Microsoft\\Windows\\Fonts', 'D:\\Win\\Fonts'],
  ],
])("%s is searched from the user's own folders on", (platform, environment, home, expected) => {
  expect(fontFolders(platform, environment, home).slice(0, expected.length)).toEqual(expected);
});

describe.skipIf(lacks(...NOTO))("among Debian's Noto fonts", () => {
  test.each([
    ['Helvetica', 'ب', undefined, 'Noto Sans Arabic Regular'],
    ['Helvetica-Bold', 'ก', undefined, 'Noto Sans Thai Bold'],
    ['Times-Roman', 'क', undefined, 'Noto Serif Devanagari Regular'],
    ['Helvetica', '漢', 'zh-TW', 'Noto Sans CJK TC'],
    ['Helvetica', '漢', 'ko', 'Noto Sans CJK KR'],
    ['Helvetica', '漢', 'yue', 'Noto Sans CJK HK'],
  ])('%s falls back for %s (%s) on %s', async (name, character, language, fullName) => {
    const fonts = new FontCollection();
    await addSystemFonts(fonts, { folders: NOTO });
    const request = { codePoints: [character.charCodeAt(0)], language, emoji: false };
    expect(fonts.font(name).fallbackFor(request).typeface.fullName).toBe(fullName);
  });
});
