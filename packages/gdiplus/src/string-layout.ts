import type { Brush, Point, Rect, Size } from '@emquad/core';
import type { Graphics } from '@emquad/graphics';
import { type Layout, layoutText, type ParagraphOptions } from '@emquad/layout';
import { cellMetrics } from './cell.ts';
import { drawClipped } from './draw-clipped.ts';
import { type FlagSet, HotkeyPrefix, readFlags, StringFormatFlags } from './enums.ts';
import { emOf, type Font } from './font.ts';
import { languageTag } from './languages.ts';
import { intersect, placeRect } from './rects.ts';
import type { ShownText } from './shown-text.ts';
import { TRACKED, TYPOGRAPHIC } from './spacing.ts';
import { standInFont } from './stand-ins.ts';
import type { CharacterRange, Settings } from './string-format.ts';
import { showText, TRIMMINGS, tabOptions } from './string-options.ts';

/** The room that a string takes with its padding, in the page unit. */
export interface StringSize extends Size {
  /** How many UTF-16 units of the caller's string the lines hold. */
  readonly charactersFitted: number;
  readonly linesFilled: number;
  /** The characters that no font has. */
  readonly missing: readonly string[];
}

/** What a call gives, checked. A side of `box` that is zero sets no limit. */
export interface StringRequest {
  readonly text: string;
  readonly font: Font;
  readonly box: Rect;
  readonly settings: Settings;
  readonly brush?: Brush;
}

export const NOTHING: StringSize = Object.freeze({
  width: 0,
  height: 0,
  charactersFitted: 0,
  linesFilled: 0,
  missing: Object.freeze([]),
});

/** The default format's padding in ems: at each end of a line, and after the last line. */
const END_PADDING = 1 / 6;
const LAST_LINE_PADDING = 1 / 8;
/** In lines. A box of exactly the measured height must hold the text again. */
const TOLERANCE = 1e-6;
const NEWLINE = /[\n\r]/;
const ONLY_SPACES = /^\p{Zs}+$/u;
const ALIGNS = ['left', 'center', 'right'] as const;

/**
 * A string set by GDI+'s rules. Lengths are in the page unit. Vertical text is worked out as if
 * horizontal, so that `x` and `width` are along the lines; `#turn` swaps the axes for it.
 */
export class StringLayout {
  readonly #g: Graphics;
  readonly #flags: FlagSet<typeof StringFormatFlags>;
  readonly #shown: ShownText;
  readonly #layout: Layout;
  /** The caller's box, with no limit as `Infinity`. */
  readonly #limits: Rect;
  readonly #padded: Size;
  /** Where the layout's origin goes for its lines to tile the box. */
  readonly #origin: Point;
  /** The engine splits the line gap around a line, and GDI+ puts it all after. */
  readonly #glyphShift: number;
  /** What the lines cover, across them. */
  readonly #band: Pick<Rect, 'y' | 'height'>;

  constructor(g: Graphics, request: StringRequest) {
    const { text, font, settings } = request;
    const flags = readFlags('formatFlags', settings.formatFlags, StringFormatFlags);
    this.#g = g;
    this.#flags = flags;
    const mirrored = flags.DirectionRightToLeft && !flags.DirectionVertical;
    const showsControls = flags.DisplayFormatControl;
    this.#shown = showText(text, settings, { showsControls, isRtl: mirrored });

    const unit = g.pointsPerUnit;
    const em = emOf(font, 72 / unit);
    const { metrics, unitsPerEm } = font.engineFont.typeface;
    const spacing = font.getHeight(g);
    const gap = (cellMetrics(metrics).lineGap * em) / unitsPerEm;
    const pad = settings.typographic ? 0 : em * END_PADDING;
    const foot = settings.typographic ? 0 : em * LAST_LINE_PADDING;

    const box = this.#turn(request.box);
    this.#limits = { ...box, width: box.width || Infinity, height: box.height || Infinity };
    const maxLines = linesWithin(this.#limits.height - foot, spacing, gap, flags.LineLimit);
    const room = Math.max(0, this.#limits.width - 2 * pad) * unit;
    const backwards = flags.DirectionRightToLeft && flags.DirectionVertical;
    const align = mirrored ? 2 - settings.alignment : settings.alignment;
    const options: ParagraphOptions = {
      ...styleOf(request, flags),
      ...TRIMMINGS[settings.trimming],
      ...tabOptions(settings, unit),
      // The engine has no `maxLines` of zero, but a box of no depth holds nothing.
      ...this.#turn({ width: room, height: maxLines === 0 ? 0 : Infinity }),
      maxLines: Math.max(1, maxLines),
      size: em * unit,
      lineHeight: spacing / em,
      align: ALIGNS[align],
      direction: mirrored ? 'rtl' : 'ltr',
    };
    const underlines = settings.hotkeyPrefix === HotkeyPrefix.Show;
    this.#layout = layoutText(
      underlines ? this.#shown.withHotkeyUnderlined() : this.#shown.text,
      options,
    );

    const count = this.#layout.lines.length;
    const depth = count * spacing - (count === 1 && !NEWLINE.test(text) ? gap : 0);
    // GDI+ keeps the first of a string of spaces.
    const isBlank = !flags.MeasureTrailingSpaces && ONLY_SPACES.test(text);
    const measured = isBlank
      ? layoutText(text[0], { ...options, trailingSpaces: 'measure' })
      : this.#layout;
    this.#padded = { width: this.#turn(measured).width / unit + 2 * pad, height: depth + foot };

    const share = (backwards ? 2 - settings.lineAlignment : settings.lineAlignment) / 2;
    const top = box.y + ((box.height === Infinity ? 0 : box.height) - depth - foot) * share;
    this.#band = { y: backwards ? top + foot : top, height: depth };
    this.#glyphShift = backwards ? gap / 2 : -gap / 2;
    this.#origin = {
      // With no limit the engine aligns about its origin, and so the padding must follow.
      x: box.x + (room === Infinity ? pad * (1 - align) : pad),
      y: backwards ? top + this.#padded.height - count * spacing : top,
    };
  }

  measure(): StringSize {
    const { lines, missing } = this.#layout;
    const last = lines.at(-1);
    if (!last) return NOTHING;
    const shown = this.#shown;
    let charactersFitted = shown.toSource(last.end);
    for (const { elided } of lines) {
      if (elided) charactersFitted -= shown.toSource(elided.end) - shown.toSource(elided.start);
    }
    const most = this.#flags.NoClip ? this.#padded : this.#limits;
    const { width, height } = this.#turn({
      width: Math.min(this.#padded.width, most.width),
      height: Math.min(this.#padded.height, most.height),
    });
    return { width, height, charactersFitted, linesFilled: lines.length, missing };
  }

  draw(): void {
    const at = this.#turn({ x: this.#origin.x, y: this.#origin.y + this.#glyphShift });
    const { width, height } = this.#limits;
    const clips = !this.#flags.NoClip && Math.min(width, height) < Infinity;
    drawClipped(this.#g, this.#layout, at, clips ? this.#turn(this.#limits) : undefined);
  }

  /** What shows of a range of the caller's string: one or more rectangles on each of its lines. */
  rangeRects({ first, length }: CharacterRange): Rect[] {
    const [start, end] = [this.#shown.toShown(first), this.#shown.toShown(first + length)];
    return this.#layout.lines
      .filter((line) => line.start < end && line.end > start)
      .flatMap((line) => {
        // A line's own rectangle leaves out the spaces that hang.
        const { x, width } = this.#place(line);
        const limits = [{ x, width, ...this.#band }, ...(this.#flags.NoClip ? [] : [this.#limits])];
        return this.#layout
          .rangeRects(Math.max(start, line.start), Math.min(end, line.end))
          .map((rect) => limits.reduce(intersect, this.#place(rect)));
      })
      .filter(({ width, height }) => Math.min(width, height) > TOLERANCE * this.#padded.height)
      .map((rect) => this.#turn(rect));
  }

  #place(rect: Rect): Rect {
    return placeRect(this.#turn(rect), this.#origin, this.#g.pointsPerUnit);
  }

  #turn(shape: Rect): Rect;
  #turn(shape: Size): Size;
  #turn(shape: Point): Point;
  #turn(shape: Partial<Rect>): Partial<Rect> {
    if (!this.#flags.DirectionVertical) return shape;
    return { x: shape.y, y: shape.x, width: shape.height, height: shape.width };
  }
}

function styleOf(
  { font, settings, brush }: StringRequest,
  flags: FlagSet<typeof StringFormatFlags>,
): ParagraphOptions {
  const spacing = settings.typographic ? TYPOGRAPHIC : TRACKED;
  const columns = flags.DirectionRightToLeft ? 'vertical-rl' : 'vertical-lr';
  return {
    font: standInFont(font.engineFont, spacing, !flags.NoFontFallback),
    fill: brush,
    underline: font.underline,
    strikethrough: font.strikeout,
    language: languageTag(settings.language),
    writingMode: flags.DirectionVertical ? columns : 'horizontal-tb',
    wrap: flags.NoWrap ? 'none' : 'word',
    trailingSpaces: flags.MeasureTrailingSpaces ? 'measure' : 'hang',
  };
}

/** How many lines start in `depth`, or end in it. A lone line needs no room for its gap. */
function linesWithin(depth: number, spacing: number, gap: number, onlyWhole: boolean): number {
  if (!onlyWhole) return Math.max(1, Math.ceil(depth / spacing - TOLERANCE));
  if ((depth + gap) / spacing + TOLERANCE < 1) return 0;
  return Math.max(1, Math.floor(depth / spacing + TOLERANCE));
}
