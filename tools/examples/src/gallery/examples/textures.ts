import { type Graphics, texture } from '@emquad/graphics';
import { caption, type Kit, RULE } from '../kit.ts';

const WRAP_MODES = ['tile', 'flip-x', 'flip-y', 'flip-xy', 'clamp'] as const;

/** One small PNG as a brush, in each wrap mode and turned. */
export function textures(g: Graphics, { sans, png }: Kit): void {
  const panel = { x: 0, y: 0, width: 90, height: 72 };
  const tile = { x: 0, y: 0, width: 18, height: 18 };
  const [cos, sin] = [Math.cos(Math.PI / 6), Math.sin(Math.PI / 6)];
  const brushes = [
    ...WRAP_MODES.map((wrap) => texture(png, { ...tile, x: 36, y: 18 }, { wrap })),
    texture(png, tile, { wrap: 'flip-xy', matrix: [cos, sin, -sin, cos, 45, 36] }),
  ];
  brushes.forEach((brush, index) => {
    g.resetTransform().translate(27 + 108 * (index % 3), 24 + 105 * Math.floor(index / 3));
    g.fillRoundedRectangle(panel, 6, brush);
    g.drawRoundedRectangle(panel, 6, RULE);
    caption(g, sans, WRAP_MODES[index] ?? 'turned by a matrix', 45, 79);
  });
}
