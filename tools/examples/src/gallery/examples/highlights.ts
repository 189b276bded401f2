import type { Graphics } from '@emquad/graphics';
import { StyledText } from '@emquad/styled';
import { GOLD, INK, type Kit, RED, TEAL } from '../kit.ts';

const STORY =
  'A compositor sets type by the em, a square as wide as the type is tall. An em quad is a blank ' +
  'of just that size: it indents a paragraph, fills out a short line, and holds the type in ' +
  'place. Half an em quad is an en. Nobody ever sees one in print, yet no page of type could be ' +
  'locked up without them.';

/** Matches in wrapped text: marked by measuring their ranges, and by styling them. */
export function highlights(g: Graphics, { serif, bold }: Kit): void {
  const text = new StyledText(STORY).styleMatches('type', { fill: RED, underline: true });
  const box = { x: 28, y: 48, width: 304 };
  const style = { font: serif, size: 16, lineHeight: 1.5, fill: INK, align: 'justify' } as const;

  const ranges = [...STORY.matchAll(/em quad|a square as wide as the type is tall/g)].map(
    ({ index, 0: match }) => ({ start: index, end: index + match.length }),
  );
  for (const { x, y, width, height } of g.measureCharacterRanges(text, box, ranges, style).flat()) {
    const marker = { x: x - 2, y: y + 2, width: width + 4, height: height - 4 };
    g.fillRoundedRectangle(marker, 4, `${GOLD}80`);
  }
  const { lines } = g.drawStyledText(text, box, style);

  const summary = `${ranges.length} MATCHES IN ${lines.length} LINES`;
  g.drawString(summary, { x: 28, y: 26 }, { font: bold, size: 9, letterSpacing: 1.5, fill: TEAL });
}
