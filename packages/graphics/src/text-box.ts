import type { Point, Size } from '@emquad/core';
import { checkFunction, checkNonNegative, checkObject } from '@emquad/core/internal';
import type { LayoutOptions, LineArea } from '@emquad/layout';

/** A point, or the top left corner of a box that may leave out either side. In page units. */
export interface Place extends Point {
  readonly width?: number | undefined;
  readonly height?: number | undefined;
}

/** The text from `start` up to `end`, which are UTF-16 offsets. */
export interface CharacterRange {
  readonly start: number;
  readonly end: number;
}

/** The room that text takes, in page units. */
export interface StringMeasurement extends Size {
  /** How many UTF-16 units the lines hold, with their spaces and newlines. */
  readonly charactersFitted: number;
  readonly lineCount: number;
  /** Whether any text is left over, is trimmed away, or reaches outside the box. */
  readonly overflows: boolean;
  /** The characters that no font has. */
  readonly missing: readonly string[];
}

/** The box of a text, turned from page units into points. The size of `at` comes first. */
export function boxInPoints(at: Place, options: LayoutOptions, unit: number): LayoutOptions {
  const { width, height, lineArea } = checkObject('the options', options);
  checkObject('at', at);
  return {
    width: limit('width', at.width ?? width, unit),
    height: limit('height', at.height ?? height, unit),
    lineArea: lineArea === undefined ? undefined : areaInPoints(lineArea, unit),
  };
}

function limit(name: string, length: number | undefined, unit: number): number | undefined {
  if (length === undefined || length === Infinity) return length;
  return checkNonNegative(name, length) * unit;
}

function areaInPoints(lineArea: LineArea, unit: number): LineArea {
  checkFunction('lineArea', lineArea);
  return ({ index, y, height }) => {
    const area = lineArea({ index, y: y / unit, height: height / unit });
    const { x, width } = checkObject("lineArea's result", area);
    return { x: x * unit, width: width * unit };
  };
}
