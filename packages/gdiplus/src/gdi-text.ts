import type { Brush, Size, Typeface } from '@emquad/core';
import { type Layout, type LayoutOptions, layoutText } from '@emquad/layout';
import { cellMetrics } from './cell.ts';
import type { FlagSet, TextFormatFlags } from './enums.ts';
import { emOf, type Font, roundUp } from './font.ts';
import { ShownText } from './shown-text.ts';
import { TYPOGRAPHIC, wholePixels } from './spacing.ts';
import { standInFont } from './stand-ins.ts';

export type Flags = FlagSet<typeof TextFormatFlags>;

/** What a call gives, checked. `room` is in pixels, with no limit as `Infinity`. */
export interface GdiRequest {
  readonly text: string;
  readonly font: Font;
  readonly flags: Flags;
  readonly dpi: number;
  readonly room: Size;
  readonly color?: Brush;
}

/** Text set by GDI's rules. `layout` is in points, and the rest in whole pixels. */
export interface GdiText extends Size {
  readonly layout: Layout;
  readonly leftPadding: number;
  readonly rightPadding: number;
  /** How much lower than the engine GDI puts the baseline in a line. */
  readonly glyphShift: number;
}

/** Beyond it, a glyph's advance in subdivided font units could overflow 32 bits. */
const LARGEST_ROUNDED_EM = 2048;
const AVERAGE_CHARACTERS_PER_TAB = 8;
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const NEWLINE = /[\n\v\f\r\x85\u2028\u2029]/;

export function setGdiText({ text, font, flags, dpi, room, color }: GdiRequest): GdiText {
  const pixel = 72 / dpi;
  const em = roundUp(emOf(font, dpi));
  const { typeface } = font.engineFont;
  const metrics = cellMetrics(typeface.metrics);
  const scale = em / typeface.unitsPerEm;
  const cell = roundUp((metrics.ascent + metrics.descent) * scale);
  const ascent = cell - Math.round(metrics.descent * scale);
  const lineHeight = cell + (flags.ExternalLeading ? Math.round(metrics.lineGap * scale) : 0);
  const [leftPadding, rightPadding] = paddings(cell, flags);

  const spacing = em > LARGEST_ROUNDED_EM ? TYPOGRAPHIC : wholePixels(em);
  const standIn = standInFont(font.engineFont, spacing, true);
  const shown = showText(text, flags);
  const wraps = flags.WordBreak && !flags.SingleLine && room.width < Infinity;
  const layout = layoutText(
    flags.HidePrefix ? shown.text : shown.withHotkeyUnderlined({ fill: color }),
    {
      font: standIn,
      size: em * pixel,
      fill: flags.PrefixOnly ? 'none' : color,
      underline: font.underline,
      strikethrough: font.strikeout,
      width: Math.max(1, room.width - leftPadding - rightPadding) * pixel,
      lineHeight: lineHeight / em,
      direction: flags.RightToLeft ? 'rtl' : 'ltr',
      align: flags.HorizontalCenter ? 'center' : flags.Right ? 'right' : 'left',
      wrap: wraps ? (flags.NoFullWidthCharacterBreak ? 'keep-all' : 'word') : 'none',
      overflowWrap: flags.TextBoxControl ? 'break-word' : 'normal',
      trailingSpaces: wraps ? 'hang' : 'measure',
      tabInterval: flags.ExpandTabs ? tabWidth(standIn.typeface, em) * pixel : undefined,
      ...trimming(flags, room.height / lineHeight),
    },
  );
  return {
    layout,
    width: Math.round(layout.width / pixel) + leftPadding + rightPadding,
    height: layout.lines.length * lineHeight,
    leftPadding,
    rightPadding,
    glyphShift: ascent - layout.lines[0].baseline / pixel,
  };
}

function paddings(cell: number, flags: Flags): [left: number, right: number] {
  if (flags.LeftAndRightPadding) return [Math.ceil((2 * cell) / 6), Math.ceil((2.5 * cell) / 6)];
  return flags.NoPadding ? [0, 0] : [Math.ceil(cell / 6), Math.ceil((1.5 * cell) / 6)];
}

function showText(text: string, flags: Flags): ShownText {
  return new ShownText(text, !flags.NoPrefix, (unit, offset) => {
    if (unit === '\t' && !flags.ExpandTabs) return '';
    if (!flags.SingleLine || !NEWLINE.test(unit)) return unit;
    return text.startsWith('\r\n', offset) ? '' : ' ';
  });
}

/** In pixels. */
function tabWidth(face: Typeface, em: number): number {
  let total = 0;
  for (const letter of LETTERS) total += face.advance(face.glyphFor(letter.charCodeAt(0)));
  const average = Math.round((total * em) / face.unitsPerEm / LETTERS.length);
  return AVERAGE_CHARACTERS_PER_TAB * Math.max(1, average);
}

/** `lines` is the box's height in lines. */
function trimming(flags: Flags, lines: number): LayoutOptions {
  const marksEnd = flags.EndEllipsis || flags.PathEllipsis;
  const shortens = marksEnd || flags.WordEllipsis;
  const visible = flags.TextBoxControl ? Math.floor(lines) : Math.ceil(lines);
  return {
    trim: flags.PathEllipsis ? 'path' : shortens ? 'character' : 'none',
    ellipsis: '...',
    maxLines: flags.TextBoxControl || marksEnd ? Math.max(1, visible) : Infinity,
  };
}
