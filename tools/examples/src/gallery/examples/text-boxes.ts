import type { Graphics } from '@emquad/graphics';
import { caption, INK, type Kit, RULE, TEAL } from '../kit.ts';

const STORY =
  'Text that a box has no room for is never dropped. It comes back as the rest, shaped already, ' +
  'and goes on in the next box, whatever its width may be. Measuring reads the same layout as ' +
  'drawing does, so the two cannot disagree.';

/** Text aligned in boxes, measured, and carried from one box to the next, in millimetres. */
export function textBoxes(g: Graphics, { sans, serif }: Kit): void {
  g.unit = 'mm';
  const corners = [
    ['left', 'top'],
    ['center', 'middle'],
    ['right', 'bottom'],
  ] as const;
  corners.forEach(([align, verticalAlign], column) => {
    const box = { x: 8 + 38 * column, y: 8, width: 35, height: 22 };
    g.drawRectangle(box, RULE);
    const [text, style] = [`${align} and\n${verticalAlign}`, { font: serif, size: 14, fill: INK }];
    const options = { ...style, align, verticalAlign };
    g.fillRectangle(g.placeText(text, box, options).bounds, `${TEAL}30`);
    g.drawString(text, box, options);
    const { width, height } = g.measureString(text, style);
    caption(g, sans, `${width.toFixed(1)} × ${height.toFixed(1)} mm`, box.x + 17.5, 32);
  });

  const first = { x: 8, y: 44, width: 40, height: 26 };
  const second = { x: 62, y: 44, width: 57, height: 26 };
  const { rest, charactersFitted } = g.drawString(STORY, first, { font: serif, fill: INK });
  const after = rest && g.drawParagraph(rest, second);
  const arrow = { fill: TEAL, endCap: 'arrow-anchor', anchorSize: 6 } as const;
  g.drawBezier(
    [
      { x: 49, y: 66 },
      { x: 59, y: 66 },
      { x: 50, y: 46.5 },
      { x: 60, y: 46.5 },
    ],
    arrow,
  );
  caption(g, sans, `${charactersFitted} characters`, 28, 73);
  caption(g, sans, `${after?.charactersFitted} more`, 90, 73);
}
