import type { Graphics } from '@emquad/graphics';
import { caption, type Kit } from '../kit.ts';

/** Images scaled, cropped, turned by their EXIF and mapped to a parallelogram. */
export function images(g: Graphics, { sans, jpeg, turnedJpeg, png }: Kit): void {
  g.drawImage(jpeg, { x: 24, y: 24, width: 96 });
  caption(g, sans, 'scaled to a width', 72, 103);

  const sun = { x: 240, y: 90, width: 200, height: 150 };
  g.drawImage(jpeg, { x: 132, y: 24, width: 96 }, { source: sun });
  caption(g, sans, 'cropped', 180, 103);

  g.drawImage(turnedJpeg, { x: 240, y: 24, height: 72 });
  caption(g, sans, 'stored on its side', 288, 103);

  g.drawImage(jpeg, [
    { x: 44, y: 138 },
    { x: 124, y: 126 },
    { x: 24, y: 204 },
  ]);
  caption(g, sans, 'parallelogram', 72, 211);

  const source = { x: 14, y: 14, width: 12, height: 18 };
  (['nearest', 'bilinear', 'bicubic'] as const).forEach((interpolation, column) => {
    g.drawImage(png, { x: 132 + 54 * column, y: 132, width: 48 }, { source, interpolation });
    caption(g, sans, interpolation, 156 + 54 * column, 211);
  });

  g.drawImage(png, { x: 300, y: 150 });
  caption(g, sans, 'own size', 316, 211);
}
