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
import type { GlyphRun } from './glyph-run.ts';
import type { Paint, Stroke } from './paint.ts';
import type { FillRule, Path } from './path.ts';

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
