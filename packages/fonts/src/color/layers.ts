import {
  type BlendMode,
  type Color,
  type FillRule,
  type LinearGradient,
  Path,
  type RadialGradient,
  type Rect,
  type Surface,
} from '@emquad/core';
import { BoundsBuilder, drawGroup, EMPTY_RECT } from '@emquad/core/internal';
import { drawSweep, type SweepGradient } from './sweep.ts';

/** A part of a colour glyph, in the glyph's own coordinates. Lists of them go from the bottom up. */
export type Layer =
  | { readonly type: 'fill'; readonly shape: Path; readonly paint: GlyphPaint }
  | {
      readonly type: 'clip';
      /** Only what is inside all of them shows. */
      readonly shapes: readonly Path[];
      readonly rule: FillRule;
      readonly layers: readonly Layer[];
    }
  | {
      readonly type: 'group';
      readonly opacity: number;
      readonly blend: BlendMode;
      readonly layers: readonly Layer[];
    };

export type GlyphPaint = Color | LinearGradient | RadialGradient | SweepGradient;

/** The shape of a paint that nothing has clipped yet: all that a font's coordinates can reach. */
export const EVERYWHERE: Path = new Path().rect(-0x8000, -0x8000, 0x10000, 0x10000);

/** The part of the layers that is inside a shape. */
export function clipped(layers: readonly Layer[], shape: Path): Layer[] {
  if (layers.length === 0 || shape.isEmpty) return [];
  const [first] = layers;
  if (layers.length === 1 && first.type === 'fill' && first.shape === EVERYWHERE) {
    return [{ ...first, shape }];
  }
  return [{ type: 'clip', shapes: [shape], rule: 'nonzero', layers }];
}

export function boundsOf(layers: readonly Layer[]): Rect {
  const bounds = new BoundsBuilder();
  for (const layer of layers) bounds.addRect(layerBounds(layer));
  return bounds.toRect();
}

function layerBounds(layer: Layer): Rect {
  if (layer.type === 'fill') return layer.shape.bounds();
  const clips = layer.type === 'clip' ? layer.shapes.map((shape) => shape.bounds()) : [];
  return clips.reduce(overlap, boundsOf(layer.layers));
}

function overlap(first: Rect, second: Rect): Rect {
  const [x, y] = [Math.max(first.x, second.x), Math.max(first.y, second.y)];
  const width = Math.min(first.x + first.width, second.x + second.width) - x;
  const height = Math.min(first.y + first.height, second.y + second.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : EMPTY_RECT;
}

/** Draws layers, of which nothing outside `area` can be seen. */
export function drawLayers(surface: Surface, layers: readonly Layer[], area: Rect): void {
  for (const layer of layers) {
    if (layer.type === 'group') {
      drawSheet(surface, layer, area);
    } else if (layer.type === 'clip') {
      surface.save();
      for (const shape of layer.shapes) surface.clip(shape, layer.rule);
      drawLayers(surface, layer.layers, area);
      surface.restore();
    } else if (layer.paint.type === 'sweep-gradient') {
      surface.save();
      surface.clip(layer.shape);
      drawSweep(surface, layer.paint, overlap(layer.shape.bounds(), area));
      surface.restore();
    } else {
      surface.fillPath(layer.shape, layer.paint);
    }
  }
}

function drawSheet(surface: Surface, layer: Layer & { type: 'group' }, area: Rect): void {
  const { opacity, blend, layers } = layer;
  const group = { bounds: overlap(boundsOf(layers), area), opacity, blend };
  if (group.bounds.width === 0) return;
  const draw = (sheet: Surface): void => drawLayers(sheet, layers, area);
  // A group that changes nothing itself is there to keep a blend inside it from the page.
  if (surface.drawGroup) surface.drawGroup(group, draw);
  else drawGroup(surface, group, draw);
}
