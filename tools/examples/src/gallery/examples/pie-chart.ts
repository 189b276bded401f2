import { type Graphics, hatch } from '@emquad/graphics';
import { StyledText } from '@emquad/styled';
import { BLUE, GOLD, GREY, INK, type Kit, PAPER, RED, TEAL } from '../kit.ts';

const SLICES = [
  { name: 'Books', share: 36, fill: TEAL },
  { name: 'Posters', share: 24, fill: RED },
  { name: 'Cards', share: 18, fill: GOLD },
  { name: 'Menus', share: 13, fill: BLUE },
  { name: 'Other', share: 9, fill: hatch('DarkUpwardDiagonal', { color: GREY }) },
];

/** A pie chart whose labels line up away from their slices. */
export function pieChart(g: Graphics, { sans, bold }: Kit): void {
  g.drawString('A year at the press', { x: 20, y: 16 }, { font: bold, size: 14, fill: INK });
  g.translate(180, 138);
  const disc = { x: -76, y: -76, width: 152, height: 152 };
  let start = -90;
  for (const { name, share, fill } of SLICES) {
    const sweep = 3.6 * share;
    g.fillPie(disc, start, sweep, fill);
    g.drawPie(disc, start, sweep, { fill: PAPER, width: 2, join: 'round' });

    const middle = ((start + sweep / 2) * Math.PI) / 180;
    const [cos, sin] = [Math.cos(middle), Math.sin(middle)];
    const end = { x: Math.sign(cos) * 96, y: 90 * sin };
    const leader = [{ x: 64 * cos, y: 64 * sin }, { x: 90 * cos, y: end.y }, end];
    g.drawPolyline(leader, { fill: INK, width: 0.6, startCap: 'round-anchor', anchorSize: 6 });
    g.drawStyledText(
      new StyledText(`${name} `).append(`${share}%`, { font: bold }),
      { x: Math.sign(cos) * 101, y: end.y },
      {
        font: sans,
        size: 10,
        fill: INK,
        align: cos < 0 ? 'right' : 'left',
        verticalAlign: 'middle',
      },
    );
    start += sweep;
  }
}
