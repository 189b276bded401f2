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

const ANY_SANS = [...SANS, 'Noto Sans', 'DejaVu Sans'];
const ANY_SERIF = [...SERIF, 'Noto Serif', 'DejaVu Serif'];
const ANY_MONO = [...MONO, 'Noto Sans Mono', 'DejaVu Sans Mono'];

/** By name key. */
const FAMILIES = new Map<string, readonly string[]>([
  ['arial', SANS],
  ['timesnewroman', SERIF],
  ['couriernew', MONO],
  ['sansserif', ANY_SANS],
  ['serif', ANY_SERIF],
  ['monospace', ANY_MONO],
  ['systemui', ANY_SANS],
  ['uisansserif', ANY_SANS],
  ['uirounded', ANY_SANS],
  ['uiserif', ANY_SERIF],
  ['uimonospace', ANY_MONO],
  ['cursive', ['Comic Sans MS', 'Apple Chancery', ...ANY_SERIF]],
  ['fantasy', ['Impact', 'Papyrus', ...ANY_SANS]],
  ['math', ['Cambria Math', 'STIX Two Math', ...ANY_SERIF]],
]);

/** The aliases that an error may suggest. */
export const COMMON_ALIASES: readonly string[] = [
  'Arial',
  'Times New Roman',
  'Courier New',
  'sans-serif',
  'serif',
  'monospace',
];

/** Reads full and PostScript names too: "Arial Bold Italic", "TimesNewRomanPS-BoldMT". */
const STYLED_NAME = /^(.+?)(?:ps)?(?:regular)?(bold)?(italic)?(?:mt)?$/;

/** Whether `addStockFonts` would make a name known. */
export function isStockName(key: string): boolean {
  return (
    findAlias(key) !== undefined || /^(arimo|tinos|cousine)(regular|(bold)?(italic)?)$/.test(key)
  );
}

export function findAlias(key: string): Alias | undefined {
  const [, family, bold, italic] = STYLED_NAME.exec(key) ?? [];
  const families = FAMILIES.get(family);
  const style = { ...(bold && { weight: 700 }), ...(italic && { italic: true }) };
  // An installed Arial comes first, even under a name that it does not have: "Arial Regular".
  return families && { families: [family, ...families], style };
}
