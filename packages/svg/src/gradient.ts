import type { ColorStop, LinearGradient, RadialGradient } from '@emquad/core';
import { colorInk } from './color.ts';
import type { Definitions } from './definitions.ts';
import { type Attributes, element, fixed, precise, transformOf, unless } from './markup.ts';

type Gradient = LinearGradient | RadialGradient;

/** Stands for an end circle of no size, at which SVG would paint one flat colour. */
const SMALLEST_RADIUS = 1e-3;

/** A gradient's id, or `undefined` if its ends coincide, when it paints nothing. */
export function defineGradient(definitions: Definitions, gradient: Gradient): string | undefined {
  const grows = gradient.type === 'radial-gradient' && gradient.from.radius !== gradient.to.radius;
  if (distance(gradient) === 0 && !grows) return undefined;
  const define = (name: string, geometry: Attributes, stops: readonly ColorStop[]): string => {
    const attributes = {
      gradientUnits: 'userSpaceOnUse',
      ...geometry,
      spreadMethod: unless('pad', gradient.extend),
      gradientTransform: transformOf(gradient.matrix),
    };
    return definitions.add(name, attributes, stops.map(stopElement).join(''));
  };
  if (gradient.type === 'linear-gradient') {
    const { from, to, stops } = gradient;
    const [x1, y1, x2, y2] = [from.x, from.y, to.x, to.y].map(precise);
    return define('linearGradient', { x1, y1, x2, y2 }, stops);
  }
  const { from, to, stops } = fromCentre(outwards(gradient));
  const radius = to.radius || SMALLEST_RADIUS;
  const [cx, cy, r, fx, fy, fr] = [to.x, to.y, radius, from.x, from.y, from.radius].map(precise);
  const focus = { fx: unless(cx, fx), fy: unless(cy, fy), fr: unless('0', fr) };
  return define('radialGradient', { cx, cy, r, ...focus }, stops);
}

/** The same picture from the inner circle to the outer, which is all that some renderers take. */
function outwards(gradient: RadialGradient): RadialGradient {
  const { from, to } = gradient;
  if (from.radius - to.radius <= distance(gradient)) return gradient;
  const stops = gradient.stops.map(({ offset, color }) => ({ offset: 1 - offset, color }));
  return { ...gradient, from: to, to: from, stops: stops.reverse() };
}

/** The same picture with no inner radius, where there is one: SVG 1.1 renderers ignore `fr`. */
function fromCentre(gradient: RadialGradient): RadialGradient {
  if (gradient.extend !== 'pad' || distance(gradient) > 0) return gradient;
  const hole = gradient.from.radius / gradient.to.radius;
  const stops = gradient.stops.map(({ offset, color }) => ({
    offset: hole + offset * (1 - hole),
    color,
  }));
  return { ...gradient, from: { ...gradient.from, radius: 0 }, stops };
}

function distance({ from, to }: Gradient): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

function stopElement({ offset, color }: ColorStop): string {
  const { paint, opacity } = colorInk(color);
  return element('stop', {
    offset: fixed(offset, 5),
    'stop-color': paint,
    'stop-opacity': opacity,
  });
}
