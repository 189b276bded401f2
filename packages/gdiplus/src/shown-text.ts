import type { RuleStyle } from '@emquad/core';
import { StyledText } from '@emquad/styled';

/** A substituted digit may have a direction mark before it. */
const LETTER_WITH_MARKS = /^\u200E?.\p{M}*/su;

/** The text that is laid out for a caller's string, with the way between their offsets. */
export class ShownText {
  readonly text: string = '';
  /** Where the first hotkey stands in `text`. */
  readonly #hotkey: number | undefined;
  readonly #shownOffsets: number[] = [];
  readonly #sourceOffsets: number[] = [];

  /** `replace` gives what is shown for the UTF-16 unit at an offset. */
  constructor(
    source: string,
    hasPrefixes: boolean,
    replace: (unit: string, offset: number) => string,
  ) {
    let text = '';
    let isPrefixed = false;
    for (let offset = 0; offset < source.length; offset++) {
      const unit = source[offset];
      this.#shownOffsets.push(text.length);
      if (hasPrefixes && unit === '&' && !isPrefixed) {
        isPrefixed = true;
        continue;
      }
      const shown = replace(unit, offset);
      if (isPrefixed && unit !== '&' && shown !== '') this.#hotkey ??= text.length;
      text += shown;
      // A prefix goes with its letter, so that a caller who cuts the string there keeps the pair.
      const start = isPrefixed ? offset - 1 : offset;
      while (this.#sourceOffsets.length < text.length) this.#sourceOffsets.push(start);
      isPrefixed = false;
    }
    this.#shownOffsets.push(text.length);
    this.#sourceOffsets.push(source.length);
    this.text = text;
  }

  toShown(sourceOffset: number): number {
    return this.#shownOffsets[sourceOffset];
  }

  toSource(shownOffset: number): number {
    return this.#sourceOffsets[shownOffset];
  }

  withHotkeyUnderlined(underline: true | RuleStyle = true): string | StyledText {
    const start = this.#hotkey;
    if (start === undefined) return this.text;
    const length = LETTER_WITH_MARKS.exec(this.text.slice(start))?.[0].length ?? 0;
    return new StyledText(this.text).style(start, start + length, { underline });
  }
}
