import type { LayoutOptions } from '@emquad/layout';
import { HotkeyPrefix, StringTrimming } from './enums.ts';
import { substituteZero } from './languages.ts';
import { ShownText } from './shown-text.ts';
import type { Settings, TabStops } from './string-format.ts';

export const TRIMMINGS: Record<StringTrimming, LayoutOptions> = {
  [StringTrimming.None]: { trim: 'none' },
  [StringTrimming.Character]: { trim: 'character', ellipsis: '' },
  [StringTrimming.Word]: { trim: 'word', ellipsis: '' },
  [StringTrimming.EllipsisCharacter]: { trim: 'character' },
  [StringTrimming.EllipsisWord]: { trim: 'word' },
  [StringTrimming.EllipsisPath]: { trim: 'path' },
};

/** Signs for format controls. They have no direction of their own, so the controls still act. */
const CONTROL_SIGNS: readonly (readonly [RegExp, string])[] = [
  [/[\u200E\u202A\u202D\u2066]/, '→'],
  [/[\u061C\u200F\u202B\u202E\u2067]/, '←'],
  [/[\u200B-\u200D\u202C\u2060\u2068-\u206F\uFEFF]/, '¦'],
];

const ARABIC_ZERO = 0x660;
const LEFT_TO_RIGHT_MARK = '\u200E';
const DIGIT = /[0-9]/;
const LETTER = /\p{L}/u;
const RIGHT_TO_LEFT = /[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC]/;

/** The text after a format's hotkey prefix, digit substitution and showing of controls. */
export function showText(
  text: string,
  settings: Settings,
  { showsControls, isRtl }: { readonly showsControls: boolean; readonly isRtl: boolean },
): ShownText {
  const zero = substituteZero(settings.digitLanguage, settings.digitMethod);
  const substitute = zero === undefined ? undefined : digitsFrom(zero, text, isRtl);
  return new ShownText(text, settings.hotkeyPrefix !== HotkeyPrefix.None, (unit, offset) => {
    const sign = showsControls && CONTROL_SIGNS.find(([controls]) => controls.test(unit))?.[1];
    return sign ? sign + unit : (substitute?.(unit, offset) ?? unit);
  });
}

/**
 * Replaces digits, given the text's units in order. Arabic digits turn what is between two numbers
 * right to left, so that "10 - 20" would show as "20 - 10". In left-to-right text, marks prevent it.
 */
function digitsFrom(
  zero: number,
  text: string,
  isRtl: boolean,
): (unit: string, offset: number) => string {
  let followsRtl = isRtl;
  return (unit, offset) => {
    if (unit === '\n') followsRtl = isRtl;
    else if (LETTER.test(unit)) followsRtl = RIGHT_TO_LEFT.test(unit);
    if (!DIGIT.test(unit)) return unit;
    const markUnlessDigit = (at: number): string =>
      zero !== ARABIC_ZERO || followsRtl || DIGIT.test(text.charAt(at)) ? '' : LEFT_TO_RIGHT_MARK;
    const digit = String.fromCharCode(zero + Number(unit));
    return markUnlessDigit(offset - 1) + digit + markUnlessDigit(offset + 1);
  };
}

/** Distances in a page unit of `unit` points, as positions in points. */
export function tabOptions({ firstTabOffset, tabStops }: TabStops, unit: number): LayoutOptions {
  let position = firstTabOffset;
  const positions = tabStops.map((distance) => {
    position += distance;
    return position * unit;
  });
  const last = tabStops.at(-1);
  return { tabStops: positions, tabInterval: last ? last * unit : undefined };
}
