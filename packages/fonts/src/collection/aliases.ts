import type { Style } from '../variations.ts';

/** Families to try, in order, for a name that no face of the collection has. */
export interface Alias {
  readonly families: readonly string[];
  readonly style: Partial<Style>;
}

const SANS = ['Arimo', 'Arial', 'Liberation Sans'];
const SERIF = ['Tinos', 'Times New Roman', 'Liberation Serif'];
const MONO = ['Cousine', 'Courier New', 'Liberation Mono'];

/** Each list holds families with the same widths: those of Helvetica, Times and Courier. */
export const METRIC_TWINS = { sans: SANS, serif: SERIF, mono: MONO } as const;

/** By name key. */
const FAMILIES = new Map<string, readonly string[]>([
  ['arial', SANS],
  ['timesnewroman', SERIF],
  ['couriernew', MONO],
  ['sansserif', [...SANS, 'Noto Sans', 'DejaVu Sans']],
  ['systemui', [...SANS, 'Noto Sans', 'DejaVu Sans']],
  ['serif', [...SERIF, 'Noto Serif', 'DejaVu Serif']],
  ['monospace', [...MONO, 'Noto Sans Mono', 'DejaVu Sans Mono']],
]);

/** Reads full and PostScript names too: "Arial Bold Italic", "TimesNewRomanPS-BoldMT". */
const STYLED_NAME = /^(.+?)(?:ps)?(?:regular)?(bold)?(italic)?(?:mt)?$/;

export function findAlias(key: string): Alias | undefined {
  const [, family, bold, italic] = STYLED_NAME.exec(key) ?? [];
  const families = FAMILIES.get(family);
  const style = { ...(bold && { weight: 700 }), ...(italic && { italic: true }) };
  return families && { families, style };
}
