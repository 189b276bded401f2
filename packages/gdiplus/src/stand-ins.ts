// Windows' advances and cells reach the layout engine through stand-ins for the fonts, so that
// breaking, trimming and ranges all see them. Surfaces get the real faces back, and embed each once.

import {
  type Font,
  type FontMetrics,
  type Matrix,
  Path,
  type Surface,
  type Typeface,
} from '@emquad/core';
import { transformRect } from '@emquad/core/internal';
import type { Layout } from '@emquad/layout';
import { cellMetrics } from './cell.ts';
import { override } from './override.ts';
import { type Spacing, spacedShaper } from './spacing.ts';

/** Each pixel size of `TextRenderer` takes one, and each has a cache of words. */
const MOST_STAND_INS = 16;

const fonts = new WeakMap<Font, Map<string, Font>>();
const faces = new WeakMap<Typeface, Map<string, Typeface>>();
const realFaces = new WeakMap<Typeface, Typeface>();

/** `font` with other advances, and its fallbacks likewise, or with none. */
export function standInFont(font: Font, spacing: Spacing, fallsBack: boolean): Font {
  return obtain(fonts, font, `${spacing.key} ${fallsBack}`, () => ({
    typeface: obtain(faces, font.typeface, spacing.key, () => standInFace(font.typeface, spacing)),
    syntheticBold: font.syntheticBold,
    syntheticItalic: font.syntheticItalic,
    embed: font.embed,
    derive: (change) => standInFont(font.derive(change), spacing, fallsBack),
    fallbackFor(request) {
      const fallback = fallsBack ? font.fallbackFor(request) : undefined;
      return fallback && standInFont(fallback, spacing, fallsBack);
    },
  }));
}

/** A layout of stand-ins that draws with the faces that they stand for. */
export function withRealFaces(layout: Layout): Layout {
  const restoring = (surface: Surface): Surface =>
    override(surface, {
      drawGlyphs(run, x, y) {
        surface.drawGlyphs({ ...run, typeface: realFaces.get(run.typeface) ?? run.typeface }, x, y);
      },
    });
  return override(layout, { draw: (surface, x, y) => layout.draw(restoring(surface), x, y) });
}

function standInFace(face: Typeface, spacing: Spacing): Typeface {
  const { subdivision } = spacing;
  const scaling: Matrix = [subdivision, 0, 0, subdivision, 0, 0];
  const standIn = override(face, {
    unitsPerEm: face.unitsPerEm * subdivision,
    metrics: scaleMetrics(cellMetrics(face.metrics), scaling),
    advance: (glyph) => spacing.advance(face.advance(glyph), face.unitsPerEm),
    bounds: (glyph) => transformRect(scaling, face.bounds(glyph)),
    outline: (glyph) => new Path().addPath(face.outline(glyph), scaling),
    shaper: (options) => spacedShaper(face.shaper.bind(face), options, spacing, face.unitsPerEm),
  });
  realFaces.set(standIn, face);
  return standIn;
}

function scaleMetrics(metrics: FontMetrics, scaling: Matrix): FontMetrics {
  const { bounds, italicAngle, ...lengths } = metrics;
  for (const name of Object.keys(lengths) as (keyof typeof lengths)[]) lengths[name] *= scaling[0];
  return { ...lengths, italicAngle, bounds: transformRect(scaling, bounds) };
}

function obtain<T extends object>(
  cache: WeakMap<T, Map<string, T>>,
  original: T,
  key: string,
  create: () => T,
): T {
  const known = cache.get(original) ?? new Map<string, T>();
  let standIn = known.get(key);
  if (!standIn) {
    if (known.size >= MOST_STAND_INS) known.clear();
    standIn = create();
    cache.set(original, known.set(key, standIn));
  }
  return standIn;
}
