import { type Graphics, linearGradient, type Pen } from '@emquad/graphics';
import { BLUE, caption, GOLD, GREY, type Kit, RED, TEAL } from '../kit.ts';

const CAPS = ['flat', 'square', 'round', 'triangle'] as const;
const ANCHORS = ['square-anchor', 'round-anchor', 'diamond-anchor', 'arrow-anchor'] as const;
const DASHES: Record<string, Pen> = {
  solid: {},
  dash: { dash: 'dash' },
  dot: { dash: 'dot' },
  'dash-dot': { dash: 'dash-dot' },
  'dash-dot-dot': { dash: 'dash-dot-dot' },
  '[6, 1, 2, 1]': { dash: [6, 1, 2, 1] },
  'round dots': { dash: 'dot', dashCap: 'round' },
  'pointed dashes': { dash: 'dash', dashCap: 'triangle' },
};

/** Caps, dashes and joins, and a pen with a translucent gradient. */
export function pens(g: Graphics, { sans }: Kit): void {
  const label = { font: sans, size: 8, fill: GREY, verticalAlign: 'middle' } as const;
  [...CAPS, ...ANCHORS].forEach((cap, row) => {
    const y = 24 + 18 * row;
    g.drawString(cap, { x: 20, y }, label);
    g.drawLine({ x: 94, y }, { x: 158, y }, { fill: TEAL, width: 6, cap });
  });
  Object.entries(DASHES).forEach(([name, pen], row) => {
    const y = 24 + 18 * row;
    g.drawString(name, { x: 186, y }, label);
    g.drawLine({ x: 248, y }, { x: 340, y }, { ...pen, fill: BLUE, width: 4 });
  });
  (['miter', 'round', 'bevel'] as const).forEach((join, column) => {
    const x = 40 + 52 * column;
    const peak = [
      { x: x - 15, y: 208 },
      { x, y: 182 },
      { x: x + 15, y: 208 },
    ];
    g.drawPolyline(peak, { fill: RED, width: 10, join });
    caption(g, sans, join, x, 216);
  });
  const fill = linearGradient({ x: 190, y: 0 }, { x: 340, y: 0 }, [`${GOLD}b0`, `${RED}b0`]);
  const loop = [
    { x: 196, y: 214 },
    { x: 380, y: 150 },
    { x: 160, y: 170 },
    { x: 340, y: 218 },
  ];
  g.drawBezier(loop, {
    fill,
    width: 6,
    startCap: 'round-anchor',
    endCap: 'arrow-anchor',
    anchorSize: 3,
  });
}
