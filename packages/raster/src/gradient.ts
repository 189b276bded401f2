import type { ColorStop, LinearGradient, Matrix, RadialGradient } from '@emquad/core';
import { transformPoint } from '@emquad/core/internal';
import { areaOf, type Box } from './box.ts';
import { type Context, colorBytes, cssColor } from './context.ts';

export type Gradient = LinearGradient | RadialGradient;

/** The offset along a gradient at a point in its coordinates, or NaN where it paints nothing. */
type OffsetAt = (x: number, y: number) => number;

const RAMP_STEPS = 4096;

/**
 * The canvas's own gradient, if it can express this one. It cannot repeat or reflect, and has no
 * matrix but the one that also shapes the pen.
 */
export function canvasGradient(context: Context, gradient: Gradient): CanvasGradient | undefined {
  const [a, b, c, d] = gradient.matrix;
  const keepsShape = a === d && b === -c;
  const from = transformPoint(gradient.matrix, gradient.from.x, gradient.from.y);
  const to = transformPoint(gradient.matrix, gradient.to.x, gradient.to.y);
  if (gradient.extend !== 'pad' || !keepsShape || isDegenerate(gradient)) return undefined;
  const scale = Math.hypot(a, b);
  const native =
    gradient.type === 'linear-gradient'
      ? context.createLinearGradient(from.x, from.y, to.x, to.y)
      : context.createRadialGradient(
          from.x,
          from.y,
          gradient.from.radius * scale,
          to.x,
          to.y,
          gradient.to.radius * scale,
        );
  for (const { offset, color } of gradient.stops) native.addColorStop(offset, cssColor(color));
  return native;
}

/** The RGBA pixels of any gradient over `box`. `fromPixels` maps to the gradient's coordinates. */
export function shadeGradient(gradient: Gradient, fromPixels: Matrix, box: Box): Uint8Array {
  const [a, b, c, d, e, f] = fromPixels;
  const offsetAt = gradient.type === 'linear-gradient' ? linear(gradient) : radial(gradient);
  const extend = EXTEND[gradient.extend];
  const ramp = colorRamp(gradient.stops);
  const pixels = new Uint32Array(areaOf(box));
  let index = 0;
  for (let y = box.top + 0.5; y < box.bottom; y++) {
    for (let x = box.left + 0.5; x < box.right; x++, index++) {
      const offset = offsetAt(a * x + c * y + e, b * x + d * y + f);
      if (Number.isFinite(offset)) pixels[index] = ramp[Math.round(extend(offset) * RAMP_STEPS)];
    }
  }
  return new Uint8Array(pixels.buffer);
}

const EXTEND: Record<Gradient['extend'], (offset: number) => number> = {
  pad: (offset) => Math.min(Math.max(offset, 0), 1),
  repeat: (offset) => offset - Math.floor(offset),
  reflect: (offset) => Math.abs(offset - 2 * Math.round(offset / 2)),
};

/** Canvases disagree about gradients with one stop, or whose ends coincide. */
function isDegenerate(gradient: Gradient): boolean {
  const { from, to, stops } = gradient;
  const grows = gradient.type === 'radial-gradient' && gradient.from.radius !== gradient.to.radius;
  return stops.length === 1 || (from.x === to.x && from.y === to.y && !grows);
}

function linear({ from, to }: LinearGradient): OffsetAt {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const lengthSquared = dx * dx + dy * dy;
  return (x, y) => ((x - from.x) * dx + (y - from.y) * dy) / lengthSquared;
}

/** The largest t whose circle passes through the point: a root of at² - 2bt + c. */
function radial({ from, to }: RadialGradient): OffsetAt {
  const [dx, dy, growth] = [to.x - from.x, to.y - from.y, to.radius - from.radius];
  const a = dx * dx + dy * dy - growth * growth;
  const isCircle = (t: number): boolean => Number.isFinite(t) && from.radius + t * growth >= 0;
  return (pointX, pointY) => {
    const x = pointX - from.x;
    const y = pointY - from.y;
    const b = x * dx + y * dy + from.radius * growth;
    const c = x * x + y * y - from.radius * from.radius;
    // This form stays exact as `a` vanishes, when one circle touches the other from inside.
    const q = b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * c);
    const first = q / a;
    const second = c / q;
    if (isCircle(first)) return isCircle(second) ? Math.max(first, second) : first;
    return isCircle(second) ? second : Number.NaN;
  };
}

/** The colours at evenly spaced offsets from 0 to 1, each as the four bytes of a pixel. */
function colorRamp(stops: readonly ColorStop[]): Uint32Array {
  const colors = stops.map((stop) => colorBytes(stop.color));
  const ramp = new Uint8ClampedArray(4 * (RAMP_STEPS + 1));
  let passed = 0;
  for (let step = 0; step <= RAMP_STEPS; step++) {
    const offset = step / RAMP_STEPS;
    // A hard stop at 0 leaves its first colour for what lies before the gradient.
    while (step > 0 && passed < stops.length && stops[passed].offset <= offset) passed++;
    const before = Math.max(passed - 1, 0);
    const after = Math.min(passed, stops.length - 1);
    const gap = stops[after].offset - stops[before].offset;
    const share = gap === 0 ? 0 : (offset - stops[before].offset) / gap;
    for (let channel = 0; channel < 4; channel++) {
      const start = colors[before][channel];
      ramp[4 * step + channel] = start + (colors[after][channel] - start) * share;
    }
  }
  return new Uint32Array(ramp.buffer);
}
