// Bundled for the browser, and imported in Node to draw the same on a bitmap.
import { Path } from '@emquad/core';

export { CanvasSurface } from '@emquad/raster/canvas';

const rgb = (red, green, blue, alpha = 1) => ({ type: 'rgb', red, green, blue, alpha });
const rect = (x, y, width, height) => new Path().rect(x, y, width, height);

/** `text` is a run as JSON, with the segments of each glyph's outline. */
export function drawScene(surface, text) {
  const outline = (glyph) => {
    const path = new Path();
    for (const [verb, ...numbers] of text.outlines[glyph]) path[verb](...numbers);
    return path;
  };
  const run = { ...text.run, typeface: { unitsPerEm: text.unitsPerEm, outline } };
  const stops = [rgb(1, 0, 0), rgb(0, 0, 1)].map((color, offset) => ({ color, offset }));
  const [from, to] = [
    { x: 0, y: 0 },
    { x: 30, y: 0 },
  ];
  const matrix = [1, 0, 0, 1, 0, 0];
  const waves = { type: 'linear-gradient', from, to, stops, extend: 'reflect', matrix };
  const draw = (tile) => tile.fillPath(rect(0, 0, 6, 6), rgb(0, 0.4, 0));
  const image = { width: 2, height: 1, pixels: () => Uint8Array.of(255, 0, 0, 255, 0, 0, 0, 128) };

  surface.save();
  surface.transform([1, 0.1, 0, 1, 6, 0]);
  surface.drawGlyphs(run, 0, 0);
  surface.drawGlyphs({ ...run, fill: waves, embolden: 2 }, 0, 30);
  surface.restore();
  surface.drawImage(image, [15, 0, 0, 30, 111, 6], 'nearest');
  surface.strokePath(rect(105, 51, 36, 30), { paint: waves, width: 4, dash: [9, 3] });
  surface.clip(new Path().moveTo(0, 75).lineTo(150, 120).lineTo(0, 120));
  surface.fillPath(rect(0, 0, 150, 120), { type: 'pattern', width: 12, height: 12, matrix, draw });
}
