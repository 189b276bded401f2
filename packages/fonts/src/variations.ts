import type { VariationAxis } from '@emquad/core';
import type { FaceDescription, Variations } from './sfnt/description.ts';

/** The three properties by which CSS tells the faces of a family apart. */
export interface Style {
  readonly weight: number;
  readonly stretch: number;
  readonly italic: boolean;
}

/** The slant that CSS gives to oblique text, in the `slnt` axis's anticlockwise degrees. */
const OBLIQUE = -14;

export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

/** A value for every axis: the given one, held to the axis's range, or else the default. */
export function completeVariations(axes: readonly VariationAxis[], given: Variations): Variations {
  const values = axes.map(({ tag, min, max, default: usual }) => [
    tag,
    clamp(given[tag] ?? usual, min, max),
  ]);
  return Object.freeze(Object.fromEntries(values));
}

/** The axis settings that would bring a face to a style, if its axes reach so far. */
export function variationsFor({ axes, italic }: FaceDescription, style: Style): Variations {
  if (axes.length === 0) return {};
  const wanted: Record<string, number> = {};
  if (hasStyleAxis(axes, 'wght')) wanted.wght = style.weight;
  if (hasStyleAxis(axes, 'wdth')) wanted.wdth = style.stretch;
  if (axes.some(({ tag }) => tag === 'ital')) wanted.ital = style.italic ? 1 : 0;
  else if (!(style.italic && italic)) wanted.slnt = style.italic ? OBLIQUE : 0;
  return wanted;
}

/** The style of a face at complete axis settings. */
export function styleAt(face: FaceDescription, variations: Variations): Style {
  const { axes } = face;
  const { wght, wdth, ital, slnt } = variations;
  const leans = ital >= 0.5 || slnt < 0;
  const leansByDefault = axes.some(
    (axis) =>
      (axis.tag === 'ital' && axis.default > 0) || (axis.tag === 'slnt' && axis.default < 0),
  );
  return {
    weight: hasStyleAxis(axes, 'wght') ? wght : face.weight,
    stretch: hasStyleAxis(axes, 'wdth') ? wdth : face.stretch,
    italic: leans || (face.italic && !leansByDefault),
  };
}

/** Fonts older than OpenType 1.8 have axes of these names that run from about 0.5 to 3. */
function hasStyleAxis(axes: readonly VariationAxis[], tag: 'wght' | 'wdth'): boolean {
  return axes.some((axis) => axis.tag === tag && axis.max > 10);
}
