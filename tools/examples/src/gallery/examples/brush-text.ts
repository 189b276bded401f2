import { type Graphics, hatch, linearGradient, radialGradient, texture } from '@emquad/graphics';
import { BLUE, GOLD, INK, type Kit, RED, TEAL } from '../kit.ts';

/** Text takes any brush, and still copies from the PDF. */
export function brushText(g: Graphics, { serif, jpeg }: Kit): void {
  const style = { font: serif, weight: 700, size: 76, verticalAlign: 'baseline' } as const;

  const sunset = linearGradient({ x: 20, y: 0 }, { x: 225, y: 0 }, [BLUE, RED, GOLD]);
  g.drawString('Linear', { x: 18, y: 72 }, { ...style, fill: sunset });

  const stripes = hatch('WideUpwardDiagonal', { color: TEAL, background: 'white' });
  const stroke = { fill: TEAL, width: 1.2 };
  g.drawString('Hatch', { x: 18, y: 144 }, { ...style, fill: stripes, stroke });

  const glow = radialGradient({ x: 290, y: 78 }, 62, [GOLD, RED, INK]);
  g.drawString('&', { x: 236, y: 130 }, { ...style, italic: true, size: 140, fill: glow });

  const source = { x: 0, y: 0, width: 270, height: 360 };
  const picture = texture(
    jpeg,
    { x: 18, y: 160, width: 72, height: 58 },
    { source, wrap: 'flip-x' },
  );
  g.drawString('Texture', { x: 18, y: 216 }, { ...style, fill: picture });
}
