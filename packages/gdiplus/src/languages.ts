import { StringDigitSubstitute } from './enums.ts';

/** The low bits of a Windows language identifier name the language, and the rest its region. */
const PRIMARY_LANGUAGE = 0x3ff;

/** The languages that have digits or letterforms of their own: a BCP 47 tag, and their zero. */
const LANGUAGES = new Map<number, readonly [tag: string, zero?: number]>([
  [0x01, ['ar', 0x660]],
  [0x02, ['bg']],
  [0x03, ['ca']],
  [0x04, ['zh-Hans']],
  [0x11, ['ja']],
  [0x12, ['ko']],
  [0x13, ['nl']],
  [0x15, ['pl']],
  [0x18, ['ro']],
  [0x1e, ['th', 0xe50]],
  [0x1f, ['tr']],
  [0x20, ['ur', 0x6f0]],
  [0x29, ['fa', 0x6f0]],
  [0x2a, ['vi']],
  [0x2f, ['mk']],
  [0x39, ['hi', 0x966]],
  [0x45, ['bn', 0x9e6]],
  [0x46, ['pa', 0xa66]],
  [0x47, ['gu', 0xae6]],
  [0x48, ['or', 0xb66]],
  [0x49, ['ta', 0xbe6]],
  [0x4a, ['te', 0xc66]],
  [0x4b, ['kn', 0xce6]],
  [0x4c, ['ml', 0xd66]],
  [0x4d, ['as', 0x9e6]],
  [0x4e, ['mr', 0x966]],
  [0x4f, ['sa', 0x966]],
  [0x51, ['bo', 0xf20]],
  [0x53, ['km', 0x17e0]],
  [0x54, ['lo', 0xed0]],
  [0x55, ['my', 0x1040]],
  [0x57, ['kok', 0x966]],
  [0x61, ['ne', 0x966]],
  [0x63, ['ps', 0x6f0]],
]);

const REGIONAL_TAGS = new Map([
  [0x0404, 'zh-Hant'],
  [0x7c04, 'zh-Hant'],
  [0x0c04, 'zh-HK'],
  [0x1404, 'zh-HK'],
  [0x1c1a, 'sr'],
  [0x281a, 'sr'],
  [0x301a, 'sr'],
]);

/** Libya, Algeria, Morocco and Tunisia write Arabic with European digits. */
const MAGHREB = [0x1001, 0x1401, 0x1801, 0x1c01];

/** The BCP 47 tag of a Windows language identifier, where the language can change a glyph. */
export function languageTag(language: number): string | undefined {
  return REGIONAL_TAGS.get(language) ?? LANGUAGES.get(language & PRIMARY_LANGUAGE)?.[0];
}

/** The code of the digit that stands in for 0, unless digits stay as they are. */
export function substituteZero(
  language: number,
  method: StringDigitSubstitute,
): number | undefined {
  const substitutes =
    method === StringDigitSubstitute.Traditional ||
    (method === StringDigitSubstitute.National && !MAGHREB.includes(language));
  return substitutes ? LANGUAGES.get(language & PRIMARY_LANGUAGE)?.[1] : undefined;
}
