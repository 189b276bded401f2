import type { Graphics } from '@emquad/graphics';
import { GREY, INK, type Kit, TEAL } from '../kit.ts';

/** Three inches in each unit, with the distance between ticks. */
const RULERS = [
  { unit: 'in', length: 3, tick: 1 / 8 },
  { unit: 'mm', length: 76.2, tick: 2 },
  { unit: 'mm', pageScale: 10, length: 7.62, tick: 0.5 },
  { unit: 'pt', length: 216, tick: 12 },
  { unit: 'px', length: 288, tick: 16 },
  { unit: 'twip', length: 4320, tick: 180 },
  { unit: 'in/100', length: 300, tick: 10 },
  { unit: 'in/300', length: 900, tick: 50 },
] as const;

/** One length in every page unit. Text and the default pen keep their size. */
export function units(g: Graphics, { sans, bold }: Kit): void {
  const size = g.toPoints(13, 'px');
  RULERS.forEach((ruler, row) => {
    g.unit = ruler.unit;
    g.pageScale = 'pageScale' in ruler ? ruler.pageScale : 1;
    const corner = g.convertPoint({ x: 112, y: 30 + 34 * row }, 'device', 'page');
    const { length, tick } = ruler;
    const height = length / 18;
    g.save().translate(corner.x, corner.y);
    g.fillRectangle({ x: 0, y: 0, width: length, height }, `${TEAL}28`);
    for (let x = 0, count = 0; x <= length; x = ++count * tick) {
      g.drawLine({ x, y: 0 }, { x, y: count % 2 ? height / 2 : height }, TEAL);
    }
    const label = { size, verticalAlign: 'middle' } as const;
    const name = g.pageScale === 1 ? g.unit : `${g.unit} × ${g.pageScale}`;
    const [left, right] = [-height, length + height].map((x) => ({ x, y: height / 2 }));
    g.drawString(name, left, { ...label, font: bold, fill: INK, align: 'right' });
    g.drawString(String(length), right, { ...label, font: sans, fill: GREY });
    g.restore();
  });
}
