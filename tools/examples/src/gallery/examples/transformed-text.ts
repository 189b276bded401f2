import { type Graphics, linearGradient } from '@emquad/graphics';
import { BLUE, GOLD, INK, type Kit, RED, RULE, TEAL } from '../kit.ts';

/** Sheared, mirrored and turned text. */
export function transformedText(g: Graphics, { bold, serif, sans }: Kit): void {
  const origin = { x: 0, y: 0 };
  const word = { font: bold, size: 50, verticalAlign: 'baseline' } as const;

  // A shadow is the same word, flipped, squashed and sheared about its baseline.
  g.save().translate(36, 66);
  g.save().shear(-0.9, 0).scale(1, -0.6);
  g.drawString('Shear', origin, { ...word, fill: RULE });
  g.restore().drawString('Shear', origin, { ...word, fill: RED });
  g.restore();

  // A reflection is the same word, upside down and fading.
  const fade = linearGradient(origin, { x: 0, y: -38 }, ['#00798c99', '#00798c00']);
  g.save().translate(22, 166);
  g.drawString('Mirror', origin, { ...word, font: serif, size: 60, fill: TEAL });
  g.translate(0, 3).scale(1, -1);
  g.drawString('Mirror', origin, { ...word, font: serif, size: 60, fill: fade });
  g.restore();

  // Appended steps act last: each label turns about the origin and then moves to the hub.
  for (let spoke = 0; spoke < 15; spoke++) {
    g.resetTransform()
      .rotate(24 * spoke)
      .translate(272, 120, 'append');
    const style = { font: sans, size: 11, fill: spoke % 3 ? BLUE : INK };
    g.drawString(`${24 * spoke}° turn`, { x: 28, y: 0 }, { ...style, verticalAlign: 'middle' });
  }
  g.fillEllipse({ x: -18, y: -18, width: 36, height: 36 }, GOLD);
}
