import type { Graphics } from '@emquad/graphics';
import { BLUE, caption, GREY, INK, type Kit, PAPER, RED, RULE, TEAL } from '../kit.ts';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul'];
const SERIES = [
  { letter: 'A', color: RED, values: [22, 34, 31, 48, 57, 54, 72] },
  { letter: 'g', color: TEAL, values: [52, 58, 47, 33, 39, 30, 41] },
  { letter: 'Q', color: BLUE, values: [8, 14, 12, 17, 22, 11, 19] },
];

/** Letters as the markers of a chart, each centred by its ink and not by its line. */
export function letterMarkers(g: Graphics, { sans, bold }: Kit): void {
  g.drawString('Sorts recast each month', { x: 20, y: 16 }, { font: bold, size: 14, fill: INK });
  const xOf = (month: number): number => 62 + 43 * month;
  const yOf = (value: number): number => 208 - 2 * value;

  const axis = {
    font: sans,
    size: 8,
    fill: GREY,
    align: 'right',
    verticalAlign: 'middle',
  } as const;
  for (let value = 0; value <= 80; value += 20) {
    const y = yOf(value);
    g.drawLine({ x: 40, y }, { x: 340, y }, { fill: value ? RULE : GREY, width: 0.75 });
    g.drawString(String(value), { x: 33, y }, axis);
  }
  for (const [month, name] of MONTHS.entries()) caption(g, sans, name, xOf(month), 214);

  for (const { letter, color, values } of SERIES) {
    const points = values.map((value, month) => ({ x: xOf(month), y: yOf(value) }));
    g.drawPolyline(points, { fill: color, width: 1.5 });
    const { layout, ink } = g.placeText(
      letter,
      { x: 0, y: 0 },
      { font: bold, size: 13, fill: color },
    );
    for (const { x, y } of points) {
      g.fillEllipse({ x: x - 9, y: y - 9, width: 18, height: 18 }, PAPER);
      g.drawLayout(layout, { x: x - ink.x - ink.width / 2, y: y - ink.y - ink.height / 2 });
    }
  }
}
