import { EmquadError } from '@emquad/core';
import { checkInteger, checkNonNegative, checkObject, invalid } from '@emquad/core/internal';
import {
  checkMember,
  HotkeyPrefix,
  readFlags,
  StringAlignment,
  StringDigitSubstitute,
  StringFormatFlags,
  StringTrimming,
} from './enums.ts';

/** `length` UTF-16 units of the caller's string, from `first`. */
export interface CharacterRange {
  readonly first: number;
  readonly length: number;
}

/** Each entry is the distance from the stop before, and the first from `firstTabOffset`. */
export interface TabStops {
  readonly firstTabOffset: number;
  readonly tabStops: readonly number[];
}

/** All that a format holds. It is replaced and never changed, so that clones can share it. */
export interface Settings extends TabStops {
  readonly formatFlags: StringFormatFlags;
  readonly alignment: StringAlignment;
  readonly lineAlignment: StringAlignment;
  readonly trimming: StringTrimming;
  readonly hotkeyPrefix: HotkeyPrefix;
  readonly language: number;
  readonly digitLanguage: number;
  readonly digitMethod: StringDigitSubstitute;
  readonly ranges: readonly CharacterRange[];
  /** No padding and no tracking. As in GDI+, no flag shows it and only a copy inherits it. */
  readonly typographic: boolean;
}

const MOST_RANGES = 32;

const DEFAULTS: Settings = {
  formatFlags: 0,
  alignment: StringAlignment.Near,
  lineAlignment: StringAlignment.Near,
  trimming: StringTrimming.Character,
  hotkeyPrefix: HotkeyPrefix.None,
  language: 0,
  digitLanguage: 0,
  digitMethod: StringDigitSubstitute.User,
  firstTabOffset: 0,
  tabStops: [],
  ranges: [],
  typographic: false,
};

/** What a format holds now; for no format, the defaults. */
export let settingsOf: (format: StringFormat | null | undefined) => Settings;

/** How `drawString` and `measureString` set their text. */
export class StringFormat {
  #settings = DEFAULTS;

  static {
    settingsOf = (format) => {
      if (format instanceof StringFormat) return format.#settings;
      if (format === undefined || format === null) return DEFAULTS;
      throw invalid('format', 'a StringFormat', format);
    };
  }

  /** From flags, or as a copy. `language` is a Windows identifier, such as 0x0411 for Japanese. */
  constructor(from: StringFormatFlags | StringFormat = 0, language?: number) {
    if (from instanceof StringFormat) this.#settings = from.#settings;
    else this.formatFlags = from;
    if (language !== undefined) this.#change({ language: checkLanguage(language) });
  }

  /** A new format that pads each end by 1/6 em and widens advances by 3%. */
  static get genericDefault(): StringFormat {
    return new StringFormat();
  }

  /** A new format with no padding and the font's own advances. */
  static get genericTypographic(): StringFormat {
    const { FitBlackBox, LineLimit, NoClip } = StringFormatFlags;
    const format = new StringFormat(FitBlackBox | LineLimit | NoClip);
    format.#change({ trimming: StringTrimming.None, typographic: true });
    return format;
  }

  /** Direction, wrapping, clipping and the like. */
  get formatFlags(): StringFormatFlags {
    return this.#settings.formatFlags;
  }

  set formatFlags(formatFlags: StringFormatFlags) {
    readFlags('formatFlags', formatFlags, StringFormatFlags);
    this.#change({ formatFlags });
  }

  /** Along the lines. */
  get alignment(): StringAlignment {
    return this.#settings.alignment;
  }

  set alignment(value: StringAlignment) {
    this.#change({ alignment: checkMember('alignment', value, StringAlignment) });
  }

  /** Across the lines. */
  get lineAlignment(): StringAlignment {
    return this.#settings.lineAlignment;
  }

  set lineAlignment(value: StringAlignment) {
    this.#change({ lineAlignment: checkMember('lineAlignment', value, StringAlignment) });
  }

  /** For the last line when text is left over, and for unwrapped lines that are too long. */
  get trimming(): StringTrimming {
    return this.#settings.trimming;
  }

  set trimming(value: StringTrimming) {
    this.#change({ trimming: checkMember('trimming', value, StringTrimming) });
  }

  /** What `&` means. */
  get hotkeyPrefix(): HotkeyPrefix {
    return this.#settings.hotkeyPrefix;
  }

  set hotkeyPrefix(value: HotkeyPrefix) {
    this.#change({ hotkeyPrefix: checkMember('hotkeyPrefix', value, HotkeyPrefix) });
  }

  /** As given to `setDigitSubstitution`. */
  get digitSubstitutionLanguage(): number {
    return this.#settings.digitLanguage;
  }

  /** As given to `setDigitSubstitution`. */
  get digitSubstitutionMethod(): StringDigitSubstitute {
    return this.#settings.digitMethod;
  }

  /** Shows 0 to 9 in the digits of a language, given by its Windows identifier. */
  setDigitSubstitution(language: number, substitute: StringDigitSubstitute): void {
    this.#change({
      digitLanguage: checkLanguage(language),
      digitMethod: checkMember('substitute', substitute, StringDigitSubstitute),
    });
  }

  /** As given to `setTabStops`. */
  getTabStops(): TabStops {
    const { firstTabOffset, tabStops } = this.#settings;
    return { firstTabOffset, tabStops: [...tabStops] };
  }

  /** In page units: 150, 100 puts stops at 150 and 250. As in GDI+, an empty list changes nothing. */
  setTabStops(firstTabOffset: number, tabStops: readonly number[]): void {
    checkNonNegative('firstTabOffset', firstTabOffset);
    if (!Array.isArray(tabStops)) throw invalid('tabStops', 'a list of distances', tabStops);
    const copy = Array.from(tabStops, (distance) => checkNonNegative('a tab stop', distance));
    if (copy.length > 0) this.#change({ firstTabOffset, tabStops: copy });
  }

  /** The ranges that `measureCharacterRanges` reports on; 32 at most. */
  setMeasurableCharacterRanges(ranges: readonly CharacterRange[]): void {
    if (!Array.isArray(ranges)) throw invalid('ranges', 'a list of { first, length }', ranges);
    if (ranges.length > MOST_RANGES) {
      const message = `A StringFormat holds ${MOST_RANGES} ranges at most; got ${ranges.length}. Measure them in batches`;
      throw new EmquadError('limit-exceeded', message);
    }
    const copies = Array.from(ranges, (range: CharacterRange) => ({
      first: checkInteger("a range's first", checkObject('a range', range).first, 0, Infinity),
      length: checkInteger("a range's length", range.length, 0, Infinity),
    }));
    this.#change({ ranges: copies });
  }

  /** A copy that changes on its own. */
  clone(): StringFormat {
    return new StringFormat(this);
  }

  #change(change: Partial<Settings>): void {
    this.#settings = { ...this.#settings, ...change };
  }
}

/** The bits above the low 16 choose a sort order, which text does not need. */
function checkLanguage(language: number): number {
  if (!Number.isInteger(language)) {
    throw invalid('language', 'a Windows language identifier, such as 0x0C01', language);
  }
  return language & 0xffff;
}
