import type { Color, ColorStop, LinearGradient, RadialGradient, Rect } from '@emquad/core';
import { toRgb } from '@emquad/core/internal';
import { round } from './content.ts';
import type { Entries, ObjectStore } from './objects.ts';

export type Gradient = LinearGradient | RadialGradient;
/** A stretch of a gradient's parameter, which is 0 at `from` and 1 at `to`. */
export type Domain = readonly [start: number, end: number];

/** PDF cannot repeat a gradient, so each repeat is written out, up to this many. */
const MOST_REPEATS = 4096;
/** The length of a hard edge between two stops: a function's bounds must rise. */
const HARD_EDGE = 1e-5;

export function channels(color: Color): number[] {
  return color.type === 'rgb'
    ? [color.red, color.green, color.blue]
    : [color.cyan, color.magenta, color.yellow, color.black];
}

/** Whether both ends are the same, so that, as on a canvas, nothing is painted. */
export function isDegenerate(gradient: Gradient): boolean {
  const { from, to } = gradient;
  const sameSize =
    gradient.type === 'linear-gradient' || gradient.from.radius === gradient.to.radius;
  return sameSize && from.x === to.x && from.y === to.y;
}

/** The part of the gradient that covers `area`, given in the gradient's coordinates. */
export function domainOver(gradient: Gradient, area: Rect): Domain {
  if (gradient.extend === 'pad') return [0, 1];
  const { from, to } = gradient;
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const corners = [area.x, area.x + area.width].flatMap((x) =>
    [area.y, area.y + area.height].map((y) => [x - from.x, y - from.y]),
  );
  if (gradient.type === 'linear-gradient') {
    const reach = corners.map(([x, y]) => (x * dx + y * dy) / (dx * dx + dy * dy));
    const start = Math.floor(Math.min(...reach));
    return [start, Math.min(Math.floor(Math.max(...reach)) + 1, start + MOST_REPEATS)];
  }
  // A circle's edge draws away from the first centre at no less than this speed.
  const growth = gradient.to.radius - gradient.from.radius;
  const speed = Math.abs(Math.sqrt(dx * dx + dy * dy) - Math.abs(growth));
  const farthest = Math.max(...corners.map(([x, y]) => Math.sqrt(x * x + y * y)));
  const reach = Math.min(
    Math.floor((farthest + gradient.from.radius) / speed) + 1,
    MOST_REPEATS / 2,
  );
  const apex = -gradient.from.radius / growth;
  return [growth > 0 ? Math.max(apex, -reach) : -reach, growth < 0 ? Math.min(apex, reach) : reach];
}

/** A shading of the gradient's colours, in CMYK if they all are. */
export function colorShading(store: ObjectStore, gradient: Gradient, domain: Domain): Entries {
  return gradient.stops.every((stop) => stop.color.type === 'cmyk')
    ? shading(store, gradient, domain, 'DeviceCMYK', channels)
    : shading(store, gradient, domain, 'DeviceRGB', (color) => channels(toRgb(color)));
}

/** A grey shading of the gradient's alpha, for a soft mask. */
export function alphaShading(store: ObjectStore, gradient: Gradient, domain: Domain): Entries {
  return shading(store, gradient, domain, 'DeviceGray', (color) => [color.alpha]);
}

function shading(
  store: ObjectStore,
  gradient: Gradient,
  domain: Domain,
  colorSpace: string,
  read: (color: Color) => number[],
): Entries {
  const once = store.put(blend(gradient.stops, read));
  return {
    ShadingType: gradient.type === 'linear-gradient' ? 2 : 3,
    ColorSpace: colorSpace,
    Coords: domain.flatMap((t) => geometryAt(gradient, t)),
    Extend: [true, true],
    Function: gradient.extend === 'pad' ? once : repeat(once, domain, gradient.extend),
  };
}

function geometryAt(gradient: Gradient, t: number): number[] {
  const mix = (from: number, to: number): number => round(from + t * (to - from), 9);
  const centre = [mix(gradient.from.x, gradient.to.x), mix(gradient.from.y, gradient.to.y)];
  if (gradient.type === 'linear-gradient') return centre;
  return [...centre, Math.max(0, mix(gradient.from.radius, gradient.to.radius))];
}

/** A function that runs through the stops once. */
function blend(stops: readonly ColorStop[], read: (color: Color) => number[]): Entries {
  const all = [stops[0], ...stops, stops[stops.length - 1]];
  const colors = all.map((stop) => read(stop.color).map((channel) => round(channel, 5)));
  let previous = 0;
  const bounds = stops.map(({ offset }, index) => {
    const latest = 1 - (stops.length - index) * HARD_EDGE;
    previous = round(Math.min(Math.max(offset, previous + HARD_EDGE), latest), 7);
    return previous;
  });
  const pieces = colors
    .slice(1)
    .map((C1, index) => ({ FunctionType: 2, Domain: [0, 1], N: 1, C0: colors[index], C1 }));
  const Encode = pieces.flatMap(() => [0, 1]);
  return { FunctionType: 3, Domain: [0, 1], Functions: pieces, Bounds: bounds, Encode };
}

/** A function from 0 to 1 that runs through `once` for each whole step of the domain. */
function repeat(
  once: Entries[string],
  [start, end]: Domain,
  extend: 'repeat' | 'reflect',
): Entries {
  const first = Math.floor(start);
  const steps = Array.from({ length: Math.ceil(end) - first }, (_, index) => first + index);
  return {
    FunctionType: 3,
    Domain: [0, 1],
    Functions: steps.map(() => once),
    Bounds: steps.slice(1).map((step) => round((step - start) / (end - start), 9)),
    Encode: steps.flatMap((step) =>
      [Math.max(start - step, 0), Math.min(end - step, 1)].map((t) =>
        round(extend === 'reflect' && step % 2 !== 0 ? 1 - t : t, 9),
      ),
    ),
  };
}
