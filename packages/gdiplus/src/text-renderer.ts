import { type Brush, EmquadError, Path, type Point, type Rect, type Size } from '@emquad/core';
import { invalid } from '@emquad/core/internal';
import { Graphics } from '@emquad/graphics';
import type { Layout } from '@emquad/layout';
import {
  checkGraphics,
  checkPlace,
  checkSize,
  checkText,
  hasSize,
  type Text,
} from './arguments.ts';
import { drawClipped } from './draw-clipped.ts';
import { readFlags, TextFormatFlags } from './enums.ts';
import { checkFont, type Font, SCREEN_DPI } from './font.ts';
import { type Flags, type GdiRequest, setGdiText } from './gdi-text.ts';
import { intersect, placeRect } from './rects.ts';

type MeasureArguments = [text: Text, font: Font, proposedSize?: Size, flags?: TextFormatFlags];

const UNLIMITED: Size = { width: Infinity, height: Infinity };
/** .NET's `int.MaxValue`, which as a width means no limit. */
const LARGEST_INT = 2 ** 31 - 1;
const CENTERED = TextFormatFlags.HorizontalCenter | TextFormatFlags.VerticalCenter;
const REFUSED = {
  Internal: "there is no system font to take metrics from; pass that font as the call's own",
  ModifyString: 'a JavaScript string cannot be changed; leave the flag out',
} as const;

/** Windows Forms' text calls. They count in whole device pixels, whatever the page unit. */
export const TextRenderer = {
  /** The size with its padding, at the DPI of a `Graphics` that comes first, or else at 96. */
  measureText(...given: MeasureArguments | [g: Graphics, ...MeasureArguments]): Size {
    const dpi = given[0] instanceof Graphics ? given[0].dpi : undefined;
    const [string, font, size = UNLIMITED, bits = 0] = given.slice(dpi ? 1 : 0) as MeasureArguments;
    const [text, flags] = [checkText(string), checkFlags(bits)];
    const room = { width: limitOf(checkSize('proposedSize', size).width), height: Infinity };
    if (text === '') return { width: 0, height: 0 };
    const request = { text, font: checkFont(font), flags, dpi: dpi ?? SCREEN_DPI, room };
    const { width, height } = setGdiText(request);
    return { width, height };
  },

  /** Draws at a point, or in a rectangle, where text is centred unless `flags` are given. */
  drawText(
    g: Graphics,
    text: Text,
    font: Font,
    at: Point | Rect,
    foreColor: Brush,
    ...rest: [flags?: TextFormatFlags] | [backColor: Brush | undefined, flags?: TextFormatFlags]
  ): void {
    checkGraphics(g);
    if (foreColor === undefined) throw invalid('foreColor', "a colour such as 'black'", foreColor);
    const place = checkPlace('at', at);
    const [backColor, bits] =
      typeof rest[0] === 'number' ? [undefined, rest[0]] : [rest[0], rest[1]];
    const flags = checkFlags(bits ?? (hasSize(at) ? CENTERED : 0));
    const sides = { width: limitOf(place.width), height: limitOf(place.height) };
    const box = { ...place, ...(hasSize(at) ? sides : UNLIMITED) };
    const string = checkText(text);
    if (string === '') return;
    const request = { text: string, font: checkFont(font), flags, dpi: g.dpi, color: foreColor };
    inDevicePixels(g, flags, () => drawInBox(g, request, box, backColor));
  },
} as const;

function drawInBox(
  g: Graphics,
  request: Omit<GdiRequest, 'room'>,
  box: Rect,
  backColor: Brush | undefined,
): void {
  const { flags } = request;
  const set = setGdiText({ ...request, room: box });
  const { layout, leftPadding, rightPadding } = set;
  const share = flags.HorizontalCenter ? 0.5 : Number(flags.Right);
  // With no limit the engine aligns about its origin, and so the padding must follow.
  const overhang = box.width === Infinity ? (leftPadding + rightPadding) * share : 0;
  const [x, y] = [box.x + leftPadding - overhang, box.y + topOffset(flags, box.height, set.height)];
  const clip = flags.NoClipping ? undefined : box;
  if (backColor !== undefined) fillLines(g, layout, { x, y }, clip, backColor);
  drawClipped(g, layout, { x, y: y + set.glyphShift }, clip);
}

/** One path, so that a translucent colour shows no seams. */
function fillLines(
  g: Graphics,
  layout: Layout,
  at: Point,
  clip: Rect | undefined,
  fill: Brush,
): void {
  const path = new Path();
  for (const line of layout.lines) {
    const rect = placeRect(line, at, g.pointsPerUnit);
    const { x, y, width, height } = clip ? intersect(rect, clip) : rect;
    if (width > 0 && height > 0) path.rect(x, y, width, height);
  }
  g.fillPath(path, fill);
}

/** Text that is taller than its box starts at the top. */
function topOffset(flags: Flags, room: number, height: number): number {
  if (height > room) return 0;
  const bottom = room === Infinity ? 0 : room;
  if (flags.VerticalCenter) return Math.floor(bottom / 2) - Math.floor(height / 2);
  return flags.Bottom ? bottom - height : 0;
}

/** GDI draws on the device, past the unit, the transform and the clip of `g`. */
function inDevicePixels(g: Graphics, flags: Flags, draw: () => void): void {
  const origin = g.convertPoint({ x: 0, y: 0 }, 'world', 'device');
  g.save();
  try {
    g.unit = 'px';
    g.pageScale = 1;
    g.resetTransform();
    if (flags.PreserveGraphicsTranslateTransform) g.translate(origin.x, origin.y);
    if (!flags.PreserveGraphicsClipping) g.resetClip();
    draw();
  } finally {
    g.restore();
  }
}

function limitOf(length: number): number {
  return length >= LARGEST_INT ? Infinity : length;
}

function checkFlags(bits: TextFormatFlags): Flags {
  const flags = readFlags('flags', bits, TextFormatFlags);
  for (const name of ['Internal', 'ModifyString'] as const) {
    if (!flags[name]) continue;
    const message = `TextFormatFlags.${name} is not supported: ${REFUSED[name]}`;
    throw new EmquadError('invalid-argument', message);
  }
  return flags;
}
