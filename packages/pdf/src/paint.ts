import type { BlendMode, Color, Matrix, Paint, Pattern, Rect } from '@emquad/core';
import { invert, multiply, transformRect } from '@emquad/core/internal';
import type { PDFRef } from 'pdf-lib';
import type { Assets } from './assets.ts';
import { operands, round } from './content.ts';
import {
  alphaShading,
  channels,
  colorShading,
  type Domain,
  domainOver,
  type Gradient,
  isDegenerate,
} from './gradient.ts';
import type { Entries, Literal } from './objects.ts';
import { Resources } from './resources.ts';

/** Finished content with the resources that it names: the inside of a tile or a form. */
export interface Drawing {
  readonly bytes: Uint8Array;
  readonly resources: Resources;
}

export function isColor(paint: Paint): paint is Color {
  return paint.type === 'rgb' || paint.type === 'cmyk';
}

export function isGradient(paint: Paint): paint is Gradient {
  return paint.type === 'linear-gradient' || paint.type === 'radial-gradient';
}

/** Whether a paint covers any area at all. */
export function hasArea(paint: Paint): boolean {
  if (isColor(paint)) return true;
  return invert(paint.matrix) !== undefined && (paint.type === 'pattern' || !isDegenerate(paint));
}

/** Whether alpha varies over the paint. PDF's gradients have no alpha, so it takes a soft mask. */
export function needsMask(paint: Paint): boolean {
  if (!isGradient(paint)) return false;
  return paint.stops.some((stop) => stop.color.alpha !== paint.stops[0].color.alpha);
}

/** The alpha that holds all over the paint, apart from any mask. */
export function alphaOf(paint: Paint): number {
  if (isColor(paint)) return paint.alpha;
  return paint.type === 'pattern' || needsMask(paint) ? 1 : paint.stops[0].color.alpha;
}

export function withoutAlpha(paint: Paint): Paint {
  if (isColor(paint)) return { ...paint, alpha: 1 };
  if (paint.type === 'pattern') return paint;
  const stops = paint.stops.map((stop) => ({ ...stop, color: { ...stop.color, alpha: 1 } }));
  return { ...paint, stops };
}

/** The operator that fills with a colour. In capitals, it is the one that strokes. */
export function colorOperator(color: Color): string {
  return `${operands(channels(color), 4)}${color.type === 'rgb' ? 'rg' : 'k'}\n`;
}

export function alphaState(assets: Assets, fill: number, stroke: number): PDFRef {
  return assets.once(assets, `alpha ${fill} ${stroke}`, () => ({ ca: fill, CA: stroke }));
}

/** PDF has CSS's blend modes, under names such as `SoftLight`. */
export function blendState(assets: Assets, blend: BlendMode): PDFRef {
  const BM = blend.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
  return assets.once(assets, `blend ${BM}`, () => ({ BM }));
}

/** A pattern that holds a gradient over `area`. A pattern ignores the transform, so it is built in. */
export function gradientPattern(
  assets: Assets,
  gradient: Gradient,
  transform: Matrix,
  area: Rect,
): PDFRef {
  const domain = coveringDomain(gradient, area);
  return forGradient(assets, gradient, `pattern ${domain} ${transform}`, () => ({
    PatternType: 2,
    Matrix: patternMatrix(gradient, transform),
    Shading: forGradient(assets, gradient, `colors ${domain}`, () =>
      colorShading(assets.store, gradient, domain),
    ),
  }));
}

/** A graphics state that masks `area` by a gradient's alpha. */
export function maskState(assets: Assets, gradient: Gradient, area: Rect): PDFRef {
  const { store } = assets;
  const domain = coveringDomain(gradient, area);
  return forGradient(assets, gradient, `mask ${corners(area)}`, () => {
    const resources = new Resources(store);
    const alpha = forGradient(assets, gradient, `alpha ${domain}`, () =>
      alphaShading(store, gradient, domain),
    );
    const content = `${operands(gradient.matrix)}cm ${resources.name('Shading', alpha)} sh`;
    const form = store.stream(content, groupEntries(resources, area, 'DeviceGray'));
    return { SMask: { Type: 'Mask', S: 'Luminosity', G: store.put(form) } };
  });
}

export function tilingPattern(
  assets: Assets,
  pattern: Pattern,
  transform: Matrix,
  drawTile: () => Drawing,
): PDFRef {
  // A step of zero is an error.
  const [width, height] = [pattern.width, pattern.height].map((side) => round(side, 9) || 1e-9);
  const matrix = patternMatrix(pattern, transform);
  return assets.once(pattern, `tile ${matrix}`, () => {
    const { bytes, resources } = drawTile();
    return assets.store.stream(bytes, {
      PatternType: 1,
      PaintType: 1,
      TilingType: 1,
      BBox: [0, 0, width, height],
      XStep: width,
      YStep: height,
      Matrix: matrix,
      Resources: resources.dictionary,
    });
  });
}

/** The dictionary of a form whose content is composited as a whole. */
export function groupEntries(resources: Resources, area: Rect, colorSpace?: string): Entries {
  return {
    Type: 'XObject',
    Subtype: 'Form',
    BBox: corners(area),
    Group: { S: 'Transparency', CS: colorSpace },
    Resources: resources.dictionary,
  };
}

/** A rectangle as PDF writes it. */
export function corners({ x, y, width, height }: Rect): number[] {
  return [x, y, x + width, y + height].map((value) => round(value, 5));
}

/** By value, because a caller may change a gradient between two calls. */
function forGradient(
  assets: Assets,
  gradient: Gradient,
  part: string,
  make: () => Literal,
): PDFRef {
  return assets.once(assets, `${part} ${JSON.stringify(gradient)}`, make);
}

function patternMatrix(paint: Gradient | Pattern, transform: Matrix): number[] {
  return multiply(transform, paint.matrix).map((value) => round(value, 9));
}

function coveringDomain(gradient: Gradient, area: Rect): Domain {
  return domainOver(gradient, transformRect(invert(gradient.matrix) as Matrix, area));
}
