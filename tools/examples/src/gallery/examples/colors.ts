import { cmyk, type Graphics, linearGradient, radialGradient } from '@emquad/graphics';
import { BLUE, caption, GOLD, INK, type Kit, RED, TEAL } from '../kit.ts';

/** Translucent colours, print colours and gradients. */
export function colors(g: Graphics, { sans }: Kit): void {
  [`${RED}b3`, 'rgb(237 174 73 / 70%)', 'hsl(188 100% 27% / 60%)'].forEach((color, index) => {
    const corner = { x: 28 + 16 * index, y: index === 1 ? 22 : 50 };
    g.fillEllipse({ ...corner, width: 56, height: 56 }, color);
  });
  caption(g, sans, 'CSS colours with alpha', 72, 114);

  [0.2, 0.4, 0.6].forEach((ink, column) => {
    [cmyk(ink, 0, 0, 0), cmyk(0, ink, 0, 0), cmyk(0, 0, ink, 0)].forEach((color, row) => {
      const swatch = { x: 138 + 29 * column, y: 22 + 29 * row, width: 26, height: 26 };
      g.fillRoundedRectangle(swatch, 4, color);
    });
  });
  caption(g, sans, 'CMYK', 180, 114);

  const focus = { x: 272, y: 44 };
  const ball = radialGradient({ x: 288, y: 64 }, 42, ['white', GOLD, RED, INK], { focus });
  g.fillEllipse({ x: 246, y: 22, width: 84, height: 84 }, ball);
  caption(g, sans, 'radial, with a focus', 288, 114);

  (['pad', 'repeat', 'reflect'] as const).forEach((extend, column) => {
    const x = 24 + 108 * column;
    const stops = [BLUE, { offset: 0.4, color: TEAL }, GOLD];
    const brush = linearGradient({ x: x + 33, y: 168 }, { x: x + 63, y: 180 }, stops, { extend });
    g.fillRoundedRectangle({ x, y: 142, width: 96, height: 64 }, 8, brush);
    caption(g, sans, `linear, ${extend}`, x + 48, 213);
  });
}
