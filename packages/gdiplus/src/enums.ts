import { invalid } from '@emquad/core/internal';

type ValueOf<Enum> = Enum[keyof Enum];

/** Combine with `|`. */
export const FontStyle = { Regular: 0, Bold: 1, Italic: 2, Underline: 4, Strikeout: 8 } as const;
export type FontStyle = number;

/** What a font's size counts in. */
export const GraphicsUnit = {
  World: 0,
  Display: 1,
  Pixel: 2,
  Point: 3,
  Inch: 4,
  Document: 5,
  Millimeter: 6,
} as const;
export type GraphicsUnit = ValueOf<typeof GraphicsUnit>;

/** Combine with `|`. */
export const StringFormatFlags = {
  DirectionRightToLeft: 0x1,
  DirectionVertical: 0x2,
  FitBlackBox: 0x4,
  DisplayFormatControl: 0x20,
  NoFontFallback: 0x400,
  MeasureTrailingSpaces: 0x800,
  NoWrap: 0x1000,
  LineLimit: 0x2000,
  NoClip: 0x4000,
} as const;
export type StringFormatFlags = number;

/** `Near` is where reading starts. */
export const StringAlignment = { Near: 0, Center: 1, Far: 2 } as const;
export type StringAlignment = ValueOf<typeof StringAlignment>;

/** How a line that cannot hold its text is shortened. */
export const StringTrimming = {
  None: 0,
  Character: 1,
  Word: 2,
  EllipsisCharacter: 3,
  EllipsisWord: 4,
  EllipsisPath: 5,
} as const;
export type StringTrimming = ValueOf<typeof StringTrimming>;

/** Whether `&` marks a hotkey, and whether that is underlined. */
export const HotkeyPrefix = { None: 0, Show: 1, Hide: 2 } as const;
export type HotkeyPrefix = ValueOf<typeof HotkeyPrefix>;

/** Which digits stand in for 0 to 9. */
export const StringDigitSubstitute = { User: 0, None: 1, National: 2, Traditional: 3 } as const;
export type StringDigitSubstitute = ValueOf<typeof StringDigitSubstitute>;

/** For `TextRenderer`. Combine with `|`. */
export const TextFormatFlags = {
  Default: 0,
  Left: 0,
  Top: 0,
  GlyphOverhangPadding: 0,
  HorizontalCenter: 0x1,
  Right: 0x2,
  VerticalCenter: 0x4,
  Bottom: 0x8,
  WordBreak: 0x10,
  SingleLine: 0x20,
  ExpandTabs: 0x40,
  NoClipping: 0x100,
  ExternalLeading: 0x200,
  NoPrefix: 0x800,
  Internal: 0x1000,
  TextBoxControl: 0x2000,
  PathEllipsis: 0x4000,
  EndEllipsis: 0x8000,
  ModifyString: 0x1_0000,
  RightToLeft: 0x2_0000,
  WordEllipsis: 0x4_0000,
  NoFullWidthCharacterBreak: 0x8_0000,
  HidePrefix: 0x10_0000,
  PrefixOnly: 0x20_0000,
  PreserveGraphicsClipping: 0x100_0000,
  PreserveGraphicsTranslateTransform: 0x200_0000,
  NoPadding: 0x1000_0000,
  LeftAndRightPadding: 0x2000_0000,
} as const;
export type TextFormatFlags = number;

/** For each flag of an enum, whether it is set. */
export type FlagSet<Enum> = { readonly [Name in keyof Enum]: boolean };

export function checkMember<Value extends number>(
  name: string,
  value: Value,
  members: Readonly<Record<string, Value>>,
): Value {
  if (!Object.values(members).includes(value)) {
    throw invalid(name, `one of ${listed(members)}`, value);
  }
  return value;
}

export function readFlags<Enum extends Readonly<Record<string, number>>>(
  name: string,
  value: number,
  members: Enum,
): FlagSet<Enum> {
  const flags: Record<string, boolean> = {};
  let known = 0;
  for (const flag in members) {
    flags[flag] = typeof value === 'number' && (value & members[flag]) !== 0;
    if (flags[flag]) known |= members[flag];
  }
  if (value !== known) throw invalid(name, `a combination of ${listed(members)}`, value);
  return flags as FlagSet<Enum>;
}

function listed(members: Readonly<Record<string, number>>): string {
  return Object.entries(members)
    .map(([name, value]) => `${name} (${value})`)
    .join(', ');
}
