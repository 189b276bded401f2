import { readFileSync } from 'node:fs';
import { fontBytes, packageFile } from './font-files.ts';

/** Debian's Noto Color Emoji, which has bitmaps in a `CBDT` table and no outlines. */
export const CBDT_PATH = '/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf';

/** Twemoji in flat layers: `COLR` version 0. */
export function twemoji(): Uint8Array {
  return readFileSync(packageFile('twemoji-colr-font/twemoji.woff2'));
}

/** Noto Color Emoji with gradients and composites: `COLR` version 1. */
export function notoColr(): Uint8Array {
  return fontBytes('Noto Color Emoji');
}

/** One of each kind: plain, skin tone, joined, flag, keycap, presentation selector, and mixes. */
export const EMOJI: readonly string[] = [
  '🍋',
  '👍🏿',
  '👩🏽‍🚀',
  '👨‍👩‍👧',
  '🇧🇷',
  '1️⃣',
  '❤️',
  '🏳️‍🌈',
  '🔮',
];
