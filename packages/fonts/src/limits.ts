import { EmquadError } from '@emquad/core';

/** Apple's emoji and a whole pan-CJK family in one file, the largest fonts in use, fit in this. */
export const DEFAULT_MAX_FONT_BYTES: number = 256 << 20;

/** Throws if `size` is more than a font may take. `subject` reads as in "The font is". */
export function checkFontSize(subject: string, size: number, maxFontBytes: number): void {
  if (size <= maxFontBytes) return;
  const message = `${subject} ${size} bytes, and maxFontBytes is ${maxFontBytes}. If you trust the font, raise it in new FontCollection({ maxFontBytes })`;
  throw new EmquadError('limit-exceeded', message);
}
