import type { GlyphRun, Typeface } from '@emquad/core';
import type { PDFRef } from 'pdf-lib';
import type { Entries, ObjectStore } from '../objects.ts';
import type { Placements } from './placements.ts';

/** One character code: what it shows, what it copies as, and how far it moves the pen. */
export interface Code {
  readonly glyph: number;
  readonly text: string;
  /** In thousandths of an em. Whole, because PDFium drops the fraction. */
  readonly width: number;
}

/** One way to put a typeface into a PDF: embedded, standard, or left to a substitute. */
export interface FontKind {
  /** How many bytes a code takes in a string. */
  readonly codeBytes: 1 | 2;
  /** Whether the pen moves down and not along. */
  readonly vertical: boolean;
  /** Whether the pen is put in place for each code, because readers differ on the widths. */
  readonly placesEachCode?: boolean;
  /** Chooses the codes for a run, and their places. */
  encode(font: PdfFont, run: GlyphRun, placements: Placements): void;
  /** The font dictionary in which code `n` is `codes[n]`. */
  describe(typeface: Typeface, codes: readonly Code[], writer: PartWriter): Promise<Entries>;
}

/** Writes the objects that a font dictionary refers to, over those of an earlier save. */
export interface PartWriter {
  readonly store: ObjectStore;
  put(part: string, object: Entries[string]): PDFRef;
}

/** As many codes as one font dictionary holds. */
interface Sheet {
  readonly ref: PDFRef;
  readonly parts: Map<string, PDFRef>;
  written: number;
}

const UNUSED: Code = { glyph: 0, text: '', width: 0 };

/**
 * The codes that a document has given out for one typeface. Each pair of glyph and text has its
 * own, so one glyph can copy as different text in different places. A code's number is the index
 * of its sheet, above `sheetBits` bits of the code within that sheet.
 */
export class PdfFont {
  readonly typeface: Typeface;
  readonly kind: FontKind;
  readonly sheetBits: number;
  /** Each code's width, apart from `#codes` for the hot loop. */
  readonly widths: number[] = [];
  readonly #store: ObjectStore;
  readonly #codes: Code[] = [];
  readonly #sheets: Sheet[] = [];
  readonly #numbers = new Map<string, Map<number, number>>();
  /** For each glyph, the last single UTF-16 unit that it stood for, and the code for that. */
  readonly #recent: Int32Array;

  constructor(store: ObjectStore, typeface: Typeface, kind: FontKind) {
    this.typeface = typeface;
    this.kind = kind;
    this.sheetBits = kind.codeBytes === 1 ? 8 : 15;
    this.#store = store;
    this.#recent = new Int32Array(2 * typeface.glyphCount).fill(-1);
  }

  /** A glyph's own advance, in thousandths of an em. */
  widthOf(glyph: number): number {
    return Math.round((1000 * this.typeface.advance(glyph)) / this.typeface.unitsPerEm);
  }

  code(glyph: number, text: string, width: number = this.widthOf(glyph)): number {
    let numbers = this.#numbers.get(text);
    if (!numbers) {
      numbers = new Map();
      this.#numbers.set(text, numbers);
    }
    const key = width * 2 ** 21 + glyph;
    let number = numbers.get(key);
    if (number === undefined) {
      number = this.#add({ glyph, text, width });
      numbers.set(key, number);
    }
    return number;
  }

  /** The same as `code`, for text of one UTF-16 unit, without making or looking up a string. */
  codeForUnit(glyph: number, unit: number): number {
    const recent = this.#recent;
    return recent[2 * glyph] === unit ? recent[2 * glyph + 1] : this.#remember(glyph, unit);
  }

  /** The font dictionary that holds a code. */
  refOf(code: number): PDFRef {
    return this.#sheets[code >> this.sheetBits].ref;
  }

  /** Whether there are codes that `write` has not written. */
  get changed(): boolean {
    return this.#sheets.reduce((sum, sheet) => sum + sheet.written, 0) < this.#codes.length;
  }

  async write(): Promise<void> {
    const store = this.#store;
    for (const [index, sheet] of this.#sheets.entries()) {
      const codes = this.#codes.slice(index << this.sheetBits, (index + 1) << this.sheetBits);
      if (codes.length === sheet.written) continue;
      const put: PartWriter['put'] = (part, object) => {
        const ref = store.put(object, sheet.parts.get(part));
        sheet.parts.set(part, ref);
        return ref;
      };
      store.put(await this.kind.describe(this.typeface, codes, { store, put }), sheet.ref);
      sheet.written = codes.length;
    }
  }

  #remember(glyph: number, unit: number): number {
    const number = this.code(glyph, String.fromCharCode(unit));
    this.#recent[2 * glyph] = unit;
    this.#recent[2 * glyph + 1] = number;
    return number;
  }

  #add(code: Code): number {
    if (this.#codes.length >> this.sheetBits === this.#sheets.length) {
      this.#sheets.push({ ref: this.#store.reserve(), parts: new Map(), written: 0 });
      // Readers take code 0 for a missing character, and copy nothing for it.
      this.#codes.push(UNUSED);
      this.widths.push(0);
    }
    this.widths.push(code.width);
    return this.#codes.push(code) - 1;
  }
}
