import {
  EmquadError,
  type FillRule,
  type GlyphRun,
  type Image,
  type Paint,
  type Path,
  type Stroke,
} from '@emquad/core';
import {
  checkChoice,
  checkFinite,
  checkFunction,
  checkInteger,
  checkNonNegative,
  checkObject,
  checkPositive,
  invalid,
  toPaint,
} from '@emquad/core/internal';

/** Skia and browsers agree on canvases up to this side and this area, which takes 1 GiB. */
const LONGEST_SIDE = 32_767;
const MOST_PIXELS = 2 ** 28;

export function checkPixelSize(name: string, width: number, height: number): void {
  if (Math.max(width, height) <= LONGEST_SIDE && width * height <= MOST_PIXELS) return;
  throw new EmquadError(
    'limit-exceeded',
    `${name} of ${width} by ${height} pixels is too large; use a smaller size or resolution, ` +
      `up to ${LONGEST_SIDE} pixels a side and ${MOST_PIXELS} in all`,
  );
}

export function checkPath(path: Path): Path {
  if (typeof path?.trace !== 'function') throw invalid('path', 'a Path', path);
  return path;
}

export function checkRule(rule: FillRule): FillRule {
  return checkChoice('rule', rule, ['nonzero', 'evenodd']);
}

/** A pattern keeps its identity, by which its tile is cached. */
export function checkPaint(name: string, paint: Paint): Paint {
  const checked = toPaint(name, paint);
  return checked.type === 'pattern' ? paint : checked;
}

export function checkRun(run: GlyphRun, x: number, y: number): void {
  if (!checkObject('run', run).glyphs) throw invalid('run', 'a GlyphRun', run);
  checkFinite('x', x);
  checkFinite('y', y);
}

export function checkStroke(stroke: Stroke): Required<Stroke> {
  const { paint, width, cap = 'butt', join = 'miter' } = checkObject('stroke', stroke);
  const { miterLimit = 10, dash = [], dashOffset = 0 } = stroke;
  if (!Array.isArray(dash)) throw invalid('stroke.dash', 'a list of lengths', dash);
  return {
    paint: checkPaint('stroke.paint', paint),
    width: checkNonNegative('stroke.width', width),
    cap: checkChoice('stroke.cap', cap, ['butt', 'round', 'square']),
    join: checkChoice('stroke.join', join, ['miter', 'round', 'bevel']),
    miterLimit: checkPositive('stroke.miterLimit', miterLimit),
    dash: dash.map((length) => checkNonNegative('each length of stroke.dash', length)),
    dashOffset: checkFinite('stroke.dashOffset', dashOffset),
  };
}

/** An image's pixels, which must be as many as it says. */
export function readImage(image: Image): Uint8Array {
  const width = checkInteger('image.width', checkObject('image', image).width, 1, Infinity);
  const height = checkInteger('image.height', image.height, 1, Infinity);
  checkPixelSize('An image', width, height);
  checkFunction('image.pixels', image.pixels);
  const pixels = image.pixels();
  if (pixels?.length === width * height * 4) return pixels;
  throw new EmquadError(
    'invalid-image',
    `An image of ${width} by ${height} pixels needs ${width * height * 4} bytes of RGBA; ` +
      `got ${pixels?.length}`,
  );
}
