import {
  type Extent,
  lineExtent,
  plainSource,
  type ResolvedStyle,
  ShapedText,
  styleAt,
  uniformExtent,
} from '@emquad/metrics/internal';
import { type BreakTable, buildBreakTable } from './break-table.ts';
import type { Wrap, WritingMode } from './options.ts';

const MOST_INSERTIONS = 16;

/** Everything about a text that no box changes. A paragraph and its `rest` share one. */
export class PreparedText {
  readonly shaped: ShapedText;
  readonly writingMode: WritingMode;
  /** The largest size of any span. */
  readonly largestSize: number = 0;
  readonly #hyphenation: readonly number[];
  readonly #tables: Partial<Record<Wrap, BreakTable>>;
  #insertions: Map<ResolvedStyle, Map<string, ShapedText>> | undefined;
  #uniform:
    | { readonly lineHeight: number | undefined; readonly extent: Extent | undefined }
    | undefined;

  constructor(
    shaped: ShapedText,
    writingMode: WritingMode,
    hyphenation: readonly number[],
    tables: Partial<Record<Wrap, BreakTable>> = {},
  ) {
    this.shaped = shaped;
    this.writingMode = writingMode;
    this.#hyphenation = hyphenation;
    this.#tables = tables;
    for (const { style } of shaped.items) this.largestSize = Math.max(this.largestSize, style.size);
  }

  /** The same text at another size, with nothing shaped or broken again. */
  resized(size: number): PreparedText {
    const shaped = this.shaped.resized(size);
    return new PreparedText(shaped, this.writingMode, this.#hyphenation, this.#tables);
  }

  breaks(wrap: Wrap): BreakTable {
    this.#tables[wrap] ??= buildBreakTable(this.shaped.source, wrap, this.#hyphenation);
    return this.#tables[wrap];
  }

  /** The extent of a line that holds the text from `start` to `end`. */
  extent(start: number, end: number, lineHeight: number | undefined): Extent {
    if (!this.#uniform || this.#uniform.lineHeight !== lineHeight) {
      this.#uniform = { lineHeight, extent: uniformExtent(this.shaped, lineHeight) };
    }
    return this.#uniform.extent ?? lineExtent(this.shaped, start, end, lineHeight);
  }

  /** A hyphen, ellipsis or leader in the style of the character at `offset`. */
  insertion(text: string, offset: number, level: number): ShapedText {
    const { source } = this.shaped;
    const style = styleAt(source, offset);
    this.#insertions ??= new Map();
    const known = this.#insertions.get(style) ?? new Map<string, ShapedText>();
    this.#insertions.set(style, known);
    const direction = level & 1 ? 'rtl' : 'ltr';
    let shaped = known.get(direction + text);
    if (!shaped) {
      if (known.size >= MOST_INSERTIONS) known.clear();
      const { vertical, failsOnMissing } = source;
      shaped = ShapedText.shape({
        ...plainSource(text, style, direction, vertical),
        failsOnMissing,
      });
      known.set(direction + text, shaped);
    }
    return shaped;
  }
}
