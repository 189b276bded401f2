/** A fallback font that the page serves, with the characters that it is worth fetching for. */
export interface NotoFont {
  readonly family: string;
  /** The file, as a path into its npm package. */
  readonly specifier: string;
  /** Characters that call for this font. */
  readonly own: RegExp;
  /** Characters that it may have, such as punctuation that several scripts use. */
  readonly shared: RegExp;
}

const NOTHING = /(?!)/;
const SIGNS = /[\p{S}\p{P}\p{N}\p{M}\p{Math}]/u;
const EMOJI = /\p{Extended_Pictographic}|\p{Emoji_Presentation}|\u{20E3}/u;

function noto(name: string, own: RegExp, shared: RegExp): NotoFont {
  const family = `Noto ${name}`;
  const folder = `@expo-google-fonts/${family.toLowerCase().replaceAll(' ', '-')}/400Regular`;
  const specifier = `${folder}/${family.replaceAll(' ', '')}_400Regular.ttf`;
  return { family, specifier, own, shared };
}

function forScripts(name: string, scripts: readonly string[], alsoShared = ''): NotoFont {
  const any = (property: string): string => scripts.map((it) => `\\p{${property}=${it}}`).join('');
  const shared = new RegExp(`[${any('Script_Extensions')}${alsoShared}]`, 'u');
  return noto(name, new RegExp(`[${any('Script')}]`, 'u'), shared);
}

const WIDE_FORMS = '\\u3000-\\u33FF\\uFE10-\\uFE6F\\uFF00-\\uFFEF';
const CHINESE = forScripts('Sans SC', ['Han', 'Bopomofo'], WIDE_FORMS);
const JAPANESE = forScripts('Sans JP', ['Han', 'Hiragana', 'Katakana'], WIDE_FORMS);
const KOREAN = forScripts('Sans KR', ['Han', 'Hangul'], WIDE_FORMS);

const SCRIPTS = `Hebrew Devanagari Bengali Gurmukhi Gujarati Oriya Tamil Telugu Kannada Malayalam
  Sinhala Thai Lao Khmer Myanmar Armenian Georgian Ethiopic Thaana`.split(/\s+/);

const OTHERS: readonly NotoFont[] = [
  forScripts('Naskh Arabic', ['Arabic']),
  forScripts('Serif Tibetan', ['Tibetan']),
  ...SCRIPTS.map((script) => forScripts(`Sans ${script}`, [script])),
  {
    family: 'Noto Color Emoji',
    specifier: '@fontsource/noto-color-emoji/files/noto-color-emoji-emoji-400-normal.woff2',
    own: EMOJI,
    shared: NOTHING,
  },
];

/** Tried last, for signs that belong to no script. */
const GENERAL: readonly NotoFont[] = [
  { ...forScripts('Sans', ['Latin', 'Greek', 'Cyrillic']), shared: SIGNS },
  noto('Sans Math', NOTHING, /\p{Math}/u),
  noto('Sans Symbols 2', NOTHING, SIGNS),
];

/** All the fonts, in the order to try them. Han takes the forms of the language, given or guessed. */
export function notoFonts(text: string, language = ''): NotoFont[] {
  const named = /^(ja|ko|zh)\b/i.exec(language)?.[1].toLowerCase();
  const guessed = /[\p{sc=Hira}\p{sc=Kana}]/u.test(text) ? 'ja' : /\p{sc=Hang}/u.test(text) && 'ko';
  const first = { ja: JAPANESE, ko: KOREAN }[named ?? (guessed || 'zh')] ?? CHINESE;
  return [...new Set([...OTHERS, first, CHINESE, JAPANESE, KOREAN, ...GENERAL])];
}

/**
 * The fonts to try next for missing characters. Shared characters wait until the scripts have
 * their fonts, which mostly bring them: Bengali's full stop must not fetch Devanagari.
 */
export function fontsFor(missing: readonly string[], untried: readonly NotoFont[]): NotoFont[] {
  const firstFor = (kind: 'own' | 'shared'): NotoFont[] => [
    ...new Set(
      missing.flatMap((character) => untried.find((it) => it[kind].test(character)) ?? []),
    ),
  ];
  const own = firstFor('own');
  return own.length > 0 ? own : firstFor('shared');
}
