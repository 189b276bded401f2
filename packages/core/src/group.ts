import type { Paint } from './paint.ts';
import type { BlendMode, Group, Image, Surface } from './surface.ts';

/** These only shade or tint what is under them, and would hide it if they were drawn plainly. */
const TINTS: readonly BlendMode[] = ['soft-light', 'overlay', 'hue', 'saturation', 'color'];

/** Draws a group, or the nearest thing to it on a surface that has no `drawGroup`. */
export function drawGroup(surface: Surface, group: Group, draw: (surface: Surface) => void): void {
  const { opacity, blend } = group;
  if (opacity === 1 && blend === 'normal') draw(surface);
  else if (surface.drawGroup) surface.drawGroup(group, draw);
  else if (!TINTS.includes(blend)) draw(faded(surface, opacity));
}

/** Passes drawing on with each paint made fainter, so overlaps show through one another. */
function faded(surface: Surface, opacity: number): Surface {
  const fade = (paint: Paint): Paint => fadePaint(paint, opacity);
  return {
    width: surface.width,
    height: surface.height,
    drawGlyphs: (run, x, y) =>
      surface.drawGlyphs({ ...run, fill: run.fill && fade(run.fill) }, x, y),
    fillPath: (path, paint, rule) => surface.fillPath(path, fade(paint), rule),
    strokePath: (path, pen) => surface.strokePath(path, { ...pen, paint: fade(pen.paint) }),
    drawImage: (image, ...rest) => surface.drawImage(fadeImage(image, opacity), ...rest),
    clip: (path, rule) => surface.clip(path, rule),
    transform: (matrix) => surface.transform(matrix),
    save: () => surface.save(),
    restore: () => surface.restore(),
    link: (area, url) => surface.link(area, url),
  };
}

function fadePaint<Kind extends Paint>(paint: Kind, opacity: number): Kind {
  if ('alpha' in paint) return { ...paint, alpha: paint.alpha * opacity };
  if (!('stops' in paint)) return paint;
  const stops = paint.stops.map((stop) => ({ ...stop, color: fadePaint(stop.color, opacity) }));
  return { ...paint, stops };
}

function fadeImage(image: Image, opacity: number): Image {
  const pixels = (): Uint8Array =>
    image.pixels().map((value, at) => (at % 4 === 3 ? Math.round(value * opacity) : value));
  return { width: image.width, height: image.height, pixels };
}
