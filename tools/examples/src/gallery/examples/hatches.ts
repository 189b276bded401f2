import { type Graphics, HATCH_STYLES, hatch } from '@emquad/graphics';
import { BLUE, GREY, INK, type Kit, RED, TEAL } from '../kit.ts';

/** All 53 hatch styles. */
export function hatches(g: Graphics, { sans }: Kit): void {
  HATCH_STYLES.forEach((style, index) => {
    const [column, row] = [index % 9, Math.floor(index / 9)];
    const box = { x: 6 + 39 * column, y: 6 + 39 * row, width: 36, height: 24 };
    const color = [TEAL, BLUE, RED][row % 3];
    g.fillRectangle(box, hatch(style, { color, background: 'white' }));
    g.drawRectangle(box, { fill: INK, width: 0.75 });
    const name = style.replace(/\B(?=[A-Z])/g, '\u200b');
    const below = { x: box.x - 1, y: box.y + 25.5, width: 38 };
    g.drawString(name, below, { font: sans, size: 4.4, fill: GREY, align: 'center' });
  });
}
