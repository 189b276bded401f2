import {
  HANGS,
  IDEOGRAPHIC,
  isSeparator,
  SEPARATOR,
  traitsAt,
  traitsBefore,
  UNSPACED,
} from './characters.ts';
import type { LineBuffer } from './line-buffer.ts';
import type { ShapedText } from './shaped-text.ts';
import type { Source } from './source.ts';

/** The range of a line that stretches, and the width that the whole line must reach. */
export interface Justification {
  readonly start: number;
  readonly end: number;
  readonly width: number;
}

/** Whether the line may open up after the character that ends at `offset`, other than at a space. */
export function spreadsAt({ text, graphemes }: Source, offset: number): boolean {
  const traits = traitsBefore(text, offset) | traitsAt(text, offset);
  if (!(traits & (IDEOGRAPHIC | UNSPACED)) || traits & (SEPARATOR | HANGS)) return false;
  return graphemes.isBoundary(offset);
}

/** Whether a range has anywhere to stretch. */
export function canJustify({ source, advances }: ShapedText, start: number, end: number): boolean {
  for (let offset = start; offset < end; offset++) {
    if (traitsAt(source.text, offset) & SEPARATOR) return true;
    // Offsets within one cluster share their advance.
    const startsCluster = offset > start && advances[offset] !== advances[offset - 1];
    if (startsCluster && spreadsAt(source, offset)) return true;
  }
  return false;
}

/**
 * Shares `slack` equally among the spaces and character gaps of the first `count` glyphs. Word
 * spacing is taken back first. A line that has to shrink does so at its spaces alone.
 */
export function justify(
  buffer: LineBuffer,
  count: number,
  shaped: ShapedText,
  { start, end }: Justification,
  slack: number,
): void {
  const { source } = shaped;
  const spaces: number[] = [];
  const others: number[] = [];
  let room = slack;
  for (let index = 0; index < count; index++) {
    const cluster = buffer.clusters[index];
    const next = index + 1 < count ? buffer.clusters[index + 1] : end;
    if (cluster < start || next === cluster) continue;
    if (isSeparator(source.text, cluster, next)) {
      const { wordSpacing } = shaped.itemAt(cluster).style;
      buffer.gaps[index] -= wordSpacing;
      room += wordSpacing;
      spaces.push(index);
    } else if (next < end && spreadsAt(source, next)) {
      others.push(index);
    }
  }
  const places = room < 0 && spaces.length > 0 ? spaces : spaces.concat(others);
  for (const index of places) buffer.gaps[index] += room / places.length;
}
