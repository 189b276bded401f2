import { type Color, Path, type Pattern, type Surface } from '@emquad/core';
import { checkObject, checkPositive, invalid, toColor } from '@emquad/core/internal';
import { patternPlacements } from './brush-surface.ts';
import type { HatchStyle } from './hatch-names.ts';
import { DESIGNS, TILE } from './hatch-styles.ts';
import { scaling } from './matrices.ts';

/** The colours and scale of a hatch. */
export interface HatchOptions {
  /** Default black. */
  readonly color?: Color | string | undefined;
  /** Default transparent. */
  readonly background?: Color | string | undefined;
  /** The side of one repeat, in points. Default 6, which is GDI+'s 8 pixels at 96 DPI. */
  readonly size?: number | undefined;
}

/** A brush of lines or dots. It is fixed to the page: no unit or transform scales or turns it. */
export function hatch(style: HatchStyle, options: HatchOptions = {}): Pattern {
  const name = style === 'LargeGrid' ? 'Cross' : style;
  if (!Object.hasOwn(DESIGNS, name)) {
    throw invalid('style', "a name in HATCH_STYLES, such as 'DiagonalCross'", style);
  }
  const { color = 'black', background = 'transparent', size = 6 } = checkObject('options', options);
  const ink = toColor('color', color);
  const ground = toColor('background', background);
  const marks = DESIGNS[name]();
  const draw = (tile: Surface): void => {
    // It overshoots, so that no smoothed edge shows as a seam between tiles.
    if (ground.alpha > 0) tile.fillPath(new Path().rect(-1, -1, TILE + 2, TILE + 2), ground);
    tile.fillPath(marks, ink);
  };
  patternPlacements.set(draw, 'page');
  const matrix = scaling(checkPositive('size', size) / TILE);
  return { type: 'pattern', width: TILE, height: TILE, matrix, draw };
}
