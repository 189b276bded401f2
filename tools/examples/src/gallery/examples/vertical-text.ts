import type { Graphics } from '@emquad/graphics';
import { GREY, INK, type Kit, PAPER, RED, RULE } from '../kit.ts';

// The opening of Natsume Sōseki's "I Am a Cat", of 1905.
const OPENING =
  '「吾輩は猫である。名前はまだ無い。」\nどこで生れたかとんと見当がつかぬ。' +
  '何でも薄暗いじめじめした所でニャーニャー泣いていた事だけは記憶している。';

/** Japanese in columns from the right, and Latin on its side. */
export function verticalText(g: Graphics, { japanese, serif }: Kit): void {
  const upright = { font: japanese, writingMode: 'vertical-rl', language: 'ja' } as const;

  const slip = { x: 292, y: 24, width: 44, height: 192 };
  g.fillRoundedRectangle(slip, 3, RED);
  const centred = { align: 'center', verticalAlign: 'middle' } as const;
  g.drawString('吾輩は猫である', slip, { ...upright, ...centred, size: 23, fill: PAPER });

  const page = { x: 60, y: 24, width: 218, height: 192 };
  const { lines } = g.drawString(OPENING, page, {
    ...upright,
    size: 16,
    lineHeight: 1.9,
    fill: INK,
  });
  for (const { x } of lines) g.drawLine({ x, y: 24 }, { x, y: 216 }, { fill: RULE, width: 0.75 });

  const credit = { font: serif, italic: true, size: 12, fill: GREY, align: 'end' } as const;
  const margin = { x: 24, y: 24, height: 192 };
  g.drawString('Natsume Sōseki, I Am a Cat', margin, { ...credit, writingMode: 'vertical-lr' });
}
