import { Path } from '@emquad/core';
import type { Graphics } from '@emquad/graphics';
import { BLUE, caption, GOLD, INK, type Kit, RED, TEAL } from '../kit.ts';

/** Every shape, filled and outlined. */
export function shapes(g: Graphics, { sans }: Kit): void {
  const box = { x: -28, y: -21, width: 56, height: 42 };
  const disc = { x: -24, y: -24, width: 48, height: 48 };
  const pen = { fill: INK, width: 1.5, join: 'round' } as const;
  const thick = { fill: TEAL, width: 4, cap: 'round', join: 'round' } as const;
  const star = [0, 2, 4, 6, 8].map((step) => ({
    x: 27 * Math.sin((step * 2 * Math.PI) / 5),
    y: 2 - 27 * Math.cos((step * 2 * Math.PI) / 5),
  }));
  const wave = [18, -50, 50, -18].map((y, step) => ({ x: -27 + 18 * step, y }));
  const zigzag = [16, -16, 16, -16, 16].map((y, step) => ({ x: -28 + 14 * step, y }));
  const heart = new Path()
    .addArc({ x: -26, y: -22, width: 26, height: 26 }, 140, 220)
    .addArc({ x: 0, y: -22, width: 26, height: 26 }, 180, 220)
    .lineTo(0, 24)
    .closePath();

  let count = 0;
  const next = (name: string): void => {
    g.resetTransform().translate(54 + 84 * (count % 4), 40 + 73 * Math.floor(count++ / 4));
    caption(g, sans, name, 0, 29);
  };
  next('rectangle');
  g.fillRectangle(box, GOLD);
  g.drawRectangle(box, pen);
  next('rounded rectangle');
  g.fillRoundedRectangle(box, 12, RED);
  g.drawRoundedRectangle(box, 12, pen);
  next('ellipse');
  g.fillEllipse(box, TEAL);
  g.drawEllipse(box, pen);
  next('pie');
  g.fillPie(disc, 35, 290, GOLD);
  g.drawPie(disc, 35, 290, pen);
  next('line');
  g.drawLine({ x: -26, y: 18 }, { x: 26, y: -18 }, thick);
  next('polyline');
  g.drawPolyline(zigzag, thick);
  next('arc');
  g.drawArc(box, 140, 260, thick);
  next('Bézier');
  g.drawBezier(wave, thick);
  for (const rule of ['nonzero', 'evenodd'] as const) {
    next(`polygon, ${rule}`);
    g.fillPolygon(star, BLUE, rule);
    g.drawPolygon(star, pen);
  }
  next('path');
  g.fillPath(heart, RED);
  g.drawPath(heart, pen);
  next('path with a hole');
  const hole = { x: -13, y: -13, width: 26, height: 26 };
  g.fillPath(new Path().addRoundedRectangle(disc, 8).addEllipse(hole), GOLD, 'evenodd');
}
