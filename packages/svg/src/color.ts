import type { Color } from '@emquad/core';
import { toRgb } from '@emquad/core/internal';
import { fixed, unless } from './markup.ts';

/** A paint as SVG takes it: a colour, a reference or `none`, with the opacity apart. */
export interface Ink {
  readonly paint: string;
  readonly opacity?: string | undefined;
}

export function colorInk(color: Color): Ink {
  const { red, green, blue, alpha } = toRgb(color);
  const pairs = [red, green, blue].map((channel) =>
    Math.round(channel * 255)
      .toString(16)
      .padStart(2, '0'),
  );
  const paint = `#${pairs.join('')}`.replace(/^#(.)\1(.)\2(.)\3$/, '#$1$2$3');
  return { paint, opacity: unless('1', fixed(alpha, 3)) };
}
