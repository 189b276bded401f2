import type { Font } from '@emquad/core';
import { layoutText } from '@emquad/layout';
import { fontBytes } from '@emquad/test-support/font-files';
import { describe, expect, test } from 'vitest';
import { collectionOf, colorEmoji } from './helpers.ts';

const fallback = (font: Font, text: string, language?: string, emoji = false) =>
  font.fallbackFor({ codePoints: [...text].map((it) => it.codePointAt(0)), language, emoji });

describe('fallback', async () => {
  const fonts = await collectionOf(
    'Noto Sans Hebrew',
    'Noto Sans Thai',
    fontBytes('Noto Sans Thai', '700Bold'),
    'Tinos',
    'Arimo',
    'Noto Sans JP',
    'Noto Sans SC',
    colorEmoji(),
  );
  const hebrew = fonts.font('Noto Sans Hebrew');

  test('stays with a font that has the cluster, and gives up when none has', () => {
    expect(fallback(hebrew, 'א')).toBe(hebrew);
    expect(fallback(hebrew, '\u{10fffd}')).toBeUndefined();
    expect(fallback(hebrew, 'чก')).toBeUndefined();
  });

  test("tries the font's list in order, and then the collection", () => {
    const family = (list) =>
      fallback(fonts.font('Noto Sans Thai', { fallback: list }), 'ч').typeface.family;
    expect(family(['Arimo', 'Tinos'])).toBe('Arimo');
    expect(family([fonts.font('Noto Sans JP'), 'Arimo'])).toBe('Noto Sans JP');
    expect(family(['Noto Sans Hebrew'])).toBe('Tinos');
  });

  test('keeps the style, by synthesis if need be', () => {
    const font = fonts.font('Noto Sans Hebrew', { weight: 700, italic: true });
    expect(fallback(font, 'ก')).toMatchObject({
      typeface: { fullName: 'Noto Sans Thai Bold' },
      syntheticBold: false,
      syntheticItalic: true,
    });
    expect(fallback(font, '😀', undefined, true).syntheticBold).toBe(false);
  });

  test.each([
    ['ja', 'Noto Sans JP'],
    ['zh', 'Noto Sans SC'],
    ['zh-Hans-HK', 'Noto Sans SC'],
  ])('sets Han characters in %s with %s', (language, family) => {
    expect(fallback(hebrew, '直', language).typeface.family).toBe(family);
  });

  test('gives colour to emoji and not to text, whichever the font itself has', () => {
    for (const font of [hebrew, fonts.font('Arimo'), fonts.font('Noto Color Emoji')]) {
      expect(fallback(font, '☺', undefined, true).typeface.hasColor).toBe(true);
      expect(fallback(font, '☺').typeface.hasColor).toBe(false);
    }
    expect(fallback(hebrew, '🍋').typeface.hasColor).toBe(true);
  });

  test('gives one object for one face', () => {
    expect(fallback(hebrew, 'ก')).toBe(fallback(hebrew, 'ข', 'th'));
  });

  test('sets each cluster in the first font that covers it, on one baseline', () => {
    const font = fonts.font('Noto Sans Thai', { fallback: ['Arimo', 'Noto Sans SC'] });
    const { runs, missing } = layoutText('Tea 茶 чай', { font, size: 12 });
    const familyAt = (offset: number) =>
      runs.find(({ start, end }) => start <= offset && offset < end).typeface.family;
    expect([0, 4, 6].map(familyAt)).toEqual(['Noto Sans Thai', 'Noto Sans SC', 'Arimo']);
    expect(new Set(runs.map(({ y }) => y)).size).toBe(1);
    expect(missing).toEqual([]);
  });
});

test('fallback finds a face that was added after the font was chosen', async () => {
  const fonts = await collectionOf('Tinos');
  const font = fonts.font('Tinos');
  expect(fallback(font, 'ก')).toBeUndefined();
  const [thai] = await fonts.add(fontBytes('Noto Sans Thai'));
  expect(fallback(font, 'ก').typeface).toBe(thai);
});
