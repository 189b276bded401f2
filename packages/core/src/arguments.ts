// The checks that a target makes on what it is given to draw.
import { toPaint } from './brush.ts';
import {
  checkChoice,
  checkFinite,
  checkNonNegative,
  checkObject,
  checkPositive,
  invalid,
} from './check.ts';
import { EmquadError } from './error.ts';
import type { GlyphRun } from './glyph-run.ts';
import type { Paint, Stroke } from './paint.ts';
import type { FillRule, Path } from './path.ts';
import type { Interpolation } from './surface.ts';

export function checkPath(path: Path): Path {
  if (typeof path?.trace !== 'function') throw invalid('path', 'a Path', path);
  return path;
}

export function checkRule(rule: FillRule): FillRule {
  return checkChoice('rule', rule, ['nonzero', 'evenodd']);
}

export function checkInterpolation(interpolation: Interpolation): Interpolation {
  return checkChoice('interpolation', interpolation, ['nearest', 'bilinear', 'bicubic']);
}

/** Comes before a tile is drawn. `depth` is how many tiles the surface is inside already. */
export function checkPatternDepth(depth: number, deepest = 8): void {
  if (depth < deepest) return;
  const message = `Patterns are nested more than ${deepest} deep; check that none draws itself`;
  throw new EmquadError('limit-exceeded', message);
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

/** A stroke with every default filled in. */
export type CheckedStroke = { readonly [Name in keyof Stroke]-?: NonNullable<Stroke[Name]> };

export function checkStroke(stroke: Stroke): CheckedStroke {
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
