import type { Rect } from '@emquad/core';
import { BoundsBuilder, runInk } from '@emquad/core/internal';
import { HANGS, NEWLINE, nextLineStart, skipBack } from './characters.ts';
import { lineExtent } from './extent.ts';
import { RunWriter } from './run-writer.ts';
import { setLine } from './set-line.ts';
import { ShapedText } from './shaped-text.ts';
import { rangeIndexAt, resolveSource, type TextOptions } from './source.ts';
import { readOptions } from './style.ts';
import { DEFAULT_RULER, placeTabs, type TabbedLine } from './tabs.ts';

/** The size of unwrapped text, in points. */
export interface TextMetrics {
  /** Of the widest line, with its trailing spaces. */
  readonly width: number;
  /** Of all lines, each with its font's line gap. */
  readonly height: number;
  /** From the top down to the first baseline. */
  readonly ascent: number;
  /** How far the last line's fonts reach below its baseline. */
  readonly descent: number;
  /** How much narrower the text is without trailing spaces. */
  readonly trailingSpace: number;
  /** The tightest box around the glyphs, from the top left. */
  readonly ink: Rect;
  /** The characters that no font has. */
  readonly missing: readonly string[];
}

interface MeasuredLine {
  readonly start: number;
  readonly end: number;
  readonly baseline: number;
  readonly widthWithoutSpaces: number;
  readonly tabs: TabbedLine['tabs'];
}

/** Measures text exactly as it would be drawn, without wrapping it. */
export function measureText(text: string, options: TextOptions): TextMetrics {
  return new MeasuredText(ShapedText.shape(resolveSource(text, [], readOptions(options), false)));
}

class MeasuredText implements TextMetrics {
  readonly width: number = 0;
  readonly height: number = 0;
  readonly ascent: number;
  readonly descent: number;
  readonly trailingSpace: number;
  readonly missing: readonly string[];
  readonly #shaped: ShapedText;
  readonly #lines: MeasuredLine[] = [];
  #widthWithoutSpaces = 0;
  #ink: Rect | undefined;

  constructor(shaped: ShapedText) {
    const { text } = shaped.source;
    const lines = this.#lines;
    let start = 0;
    do {
      const next = nextLineStart(text, start);
      const end = skipBack(text, start, next, NEWLINE);
      const visibleEnd = skipBack(text, start, end, HANGS);
      const whole = measure(shaped, start, end);
      const visible = visibleEnd === end ? whole : measure(shaped, start, visibleEnd);
      const { above, below } = lineExtent(shaped, start, visibleEnd, undefined);
      lines.push({
        start,
        end: visibleEnd,
        baseline: this.height + above,
        widthWithoutSpaces: visible.width,
        tabs: visible.tabs,
      });
      this.width = Math.max(this.width, whole.width);
      this.#widthWithoutSpaces = Math.max(this.#widthWithoutSpaces, visible.width);
      this.height += above + below;
      start = next;
    } while (start < text.length);
    this.ascent = lines[0].baseline;
    this.descent = descentOf(shaped, lines[lines.length - 1]);
    this.trailingSpace = this.width - this.#widthWithoutSpaces;
    this.missing = shaped.missing(0, text.length);
    this.#shaped = shaped;
  }

  /** Most callers want only the width, and this is the one part that touches outlines. */
  get ink(): Rect {
    this.#ink ??= inkOf(this.#shaped, this.#lines, this.#widthWithoutSpaces);
    return this.#ink;
  }
}

function measure(shaped: ShapedText, start: number, end: number): TabbedLine {
  return placeTabs(shaped, { start, end }, DEFAULT_RULER, 0, Infinity);
}

function descentOf({ items }: ShapedText, { start, end }: MeasuredLine): number {
  const onLine = items.slice(
    rangeIndexAt(items, start),
    rangeIndexAt(items, Math.max(start, end - 1)) + 1,
  );
  return onLine.reduce((deepest, { font: { typeface }, style }) => {
    const descent = (typeface.metrics.descent / typeface.unitsPerEm) * style.size;
    return Math.max(deepest, descent - style.baselineShift);
  }, -Infinity);
}

function inkOf(shaped: ShapedText, lines: readonly MeasuredLine[], width: number): Rect {
  const bounds = new BoundsBuilder();
  const writer = new RunWriter(shaped.source.text.length);
  for (const { start, end, tabs, baseline, widthWithoutSpaces } of lines) {
    const position = shaped.itemAt(start).baseLevel === 1 ? width - widthWithoutSpaces : 0;
    const part = { shaped, start, end, depth: 0, spaceStart: end, gap: 0, tabs };
    for (const { run } of setLine([part], { position, baseline }, writer)) {
      if (run) bounds.addRect(runInk(run));
    }
  }
  return bounds.toRect();
}
