import colorNames from 'color-name';
import { colord } from 'colord';
import {
  checkBetween,
  checkChoice,
  checkFinite,
  checkFunction,
  checkNonNegative,
  checkObject,
  checkPositive,
  invalid,
} from './check.ts';
import { checkMatrix, type Point } from './geometry.ts';
import type { Brush, Color, LinearGradient, Paint, RadialGradient, RgbColor } from './paint.ts';

export const BLACK: RgbColor = Object.freeze(fromBytes(0, 0, 0, 1));

/** A checked copy of a caller's brush. `name` is the option that it came from, for errors. */
export function toPaint(name: string, brush: Brush): Paint {
  if (typeof brush !== 'object' || brush === null) return toColor(name, brush);
  switch (brush.type) {
    case 'linear-gradient':
      return { ...copyGradient(name, brush), from: copy(brush.from), to: copy(brush.to) };
    case 'radial-gradient':
      return { ...copyGradient(name, brush), from: circle(brush.from), to: circle(brush.to) };
    case 'pattern':
      return {
        type: 'pattern',
        width: checkPositive(`${name}.width`, brush.width),
        height: checkPositive(`${name}.height`, brush.height),
        matrix: checkMatrix(`${name}.matrix`, brush.matrix),
        draw: checkFunction(`${name}.draw`, brush.draw),
      };
    default:
      return toColor(name, brush);
  }
}

/** A checked copy of a caller's colour. */
export function toColor(name: string, color: Color | string): Color {
  if (typeof color === 'string') return parseColor(name, color);
  const unit = (value: number): number => checkBetween(`each channel of ${name}`, value, 0, 1);
  if (color?.type === 'rgb') {
    const [red, green, blue, alpha] = [color.red, color.green, color.blue, color.alpha].map(unit);
    return { type: 'rgb', red, green, blue, alpha };
  }
  if (color?.type === 'cmyk') {
    const inks = [color.cyan, color.magenta, color.yellow, color.black];
    const [cyan, magenta, yellow, black] = inks.map(unit);
    return { type: 'cmyk', cyan, magenta, yellow, black, alpha: unit(color.alpha) };
  }
  throw invalid(name, 'a CSS colour or a paint', color);
}

/** A colour for the screen. CMYK converts by the plain formula, with no profile. */
export function toRgb(color: Color): RgbColor {
  if (color.type === 'rgb') return color;
  const light = (ink: number): number => (1 - ink) * (1 - color.black);
  const [red, green, blue] = [color.cyan, color.magenta, color.yellow].map(light);
  return { type: 'rgb', red, green, blue, alpha: color.alpha };
}

function parseColor(name: string, css: string): RgbColor {
  const word = css.trim().toLowerCase();
  if (word === 'transparent') return fromBytes(0, 0, 0, 0);
  if (Object.hasOwn(colorNames, word)) {
    return fromBytes(...colorNames[word as keyof typeof colorNames], 1);
  }
  const parsed = colord(word);
  if (!parsed.isValid()) throw invalid(name, 'a CSS colour name, #hex, rgb() or hsl()', css);
  const { r, g, b, a } = parsed.rgba;
  return fromBytes(r, g, b, a);
}

function fromBytes(red: number, green: number, blue: number, alpha: number): RgbColor {
  return { type: 'rgb', red: red / 255, green: green / 255, blue: blue / 255, alpha };
}

function copyGradient<T extends LinearGradient | RadialGradient>(name: string, gradient: T): T {
  if (!Array.isArray(gradient.stops) || gradient.stops.length === 0) {
    throw invalid(`${name}.stops`, 'a list of at least one stop', gradient.stops);
  }
  const stops = gradient.stops.map((stop) => ({
    offset: checkBetween("a stop's offset", checkObject('a stop', stop).offset, 0, 1),
    color: toColor("a stop's color", stop.color),
  }));
  return {
    ...gradient,
    stops: stops.sort((first, second) => first.offset - second.offset),
    extend: checkChoice(`${name}.extend`, gradient.extend, ['pad', 'repeat', 'reflect']),
    matrix: checkMatrix(`${name}.matrix`, gradient.matrix),
  };
}

function copy(point: Point): Point {
  const { x, y } = checkObject("a gradient's end", point);
  return { x: checkFinite("a gradient's x", x), y: checkFinite("a gradient's y", y) };
}

function circle(end: RadialGradient['from']): RadialGradient['from'] {
  return { ...copy(end), radius: checkNonNegative("a gradient's radius", end.radius) };
}
