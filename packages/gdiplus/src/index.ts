export {
  FontStyle,
  GraphicsUnit,
  HotkeyPrefix,
  StringAlignment,
  StringDigitSubstitute,
  StringFormatFlags,
  StringTrimming,
  TextFormatFlags,
} from './enums.ts';
export { Font } from './font.ts';
export { FontFamily } from './font-family.ts';
export { type CharacterRange, StringFormat, type TabStops } from './string-format.ts';
export type { StringSize } from './string-layout.ts';
export { drawString, measureCharacterRanges, measureString, type Region } from './strings.ts';
export { TextRenderer } from './text-renderer.ts';
