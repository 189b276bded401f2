import { Path } from '@emquad/core';
import type { Graphics } from '@emquad/graphics';
import { BLUE, caption, GOLD, INK, type Kit, RED, TEAL } from '../kit.ts';

/** Text as a path to clip with and to outline, and clips that are intersected and excluded. */
export function clipping(g: Graphics, { sans, bold, jpeg }: Kit): void {
  const style = { font: bold, size: 108, align: 'center', verticalAlign: 'baseline' } as const;
  const letters = g.placeText('DUSK', { x: 180, y: 104 }, style).toPath();
  g.setClip(letters).drawImage(jpeg, { x: 20, y: -14, width: 320, height: 150 });
  g.resetClip().drawPath(letters, { fill: INK, width: 1.2, join: 'round' });

  const circle = (x: number): Path => new Path().addEllipse({ x, y: -28, width: 56, height: 56 });
  const [left, right] = [circle(-42), circle(-14)];
  const card = { x: -48, y: -36, width: 96, height: 72 };
  const panel = (name: string, x: number, color: string, clip: () => void): void => {
    g.save().translate(x, 166);
    clip();
    g.clear(color);
    g.resetClip();
    for (const path of [left, right]) g.drawPath(path, { fill: GOLD, width: 1.5, dash: 'dash' });
    caption(g, sans, name, 0, 45);
    g.restore();
  };
  panel('intersect', 72, RED, () => g.setClip(left).intersectClip(right));
  panel('exclude one', 180, TEAL, () => g.setClip(left).excludeClip(right));
  const both = new Path().addPath(left).addPath(right);
  panel('exclude both', 288, BLUE, () => g.setClip(card).excludeClip(both));
}
