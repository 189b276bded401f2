import {
  ADVANCE,
  CLUSTER,
  OFFSET_X,
  OFFSET_Y,
  RECORD_SIZE,
  type ShapedGlyphs,
  type Shaper,
  type ShaperOptions,
} from '@emquad/core/internal';

/** One of Windows' rules for advances, which no letter spacing can express. */
export interface Spacing {
  /** Equal whenever the rules are. */
  readonly key: string;
  /** Results count in font units divided by this, so that they are whole numbers. */
  readonly subdivision: number;
  advance(designed: number, unitsPerEm: number): number;
}

/** The font's own advances. */
export const TYPOGRAPHIC: Spacing = {
  key: 'typographic',
  subdivision: 1,
  advance: (designed) => designed,
};

/** GDI+'s default: 3% more, rounded to a design unit. */
export const TRACKED: Spacing = {
  key: 'tracked',
  subdivision: 1,
  advance: (designed) => Math.round((designed * 103) / 100),
};

/** GDI's: whole pixels. */
export function wholePixels(pixelsPerEm: number): Spacing {
  return {
    key: `${pixelsPerEm} pixels`,
    subdivision: pixelsPerEm,
    advance: (designed, unitsPerEm) =>
      Math.round((designed * pixelsPerEm) / unitsPerEm) * unitsPerEm,
  };
}

/** Windows adds up the advances of these. Other scripts need their fonts' rules to be legible. */
const SIMPLE_SCRIPTS = new Set(['Latn', 'Grek', 'Cyrl', 'Zyyy']);
const PLAIN_ADVANCES = { kern: 0, liga: 0, clig: 0, calt: 0 };

/** Their letters touch, so a word is spaced as a whole. */
const JOINED_SCRIPTS = new Set(
  'Adlm Arab Beng Deva Guru Mand Mani Mong Nkoo Phag Rohg Sylo Syrc Tirh'.split(' '),
);

/** A shaper whose advances follow `spacing`. `create` makes the face's own. */
export function spacedShaper(
  create: (options: ShaperOptions) => Shaper,
  options: ShaperOptions,
  spacing: Spacing,
  unitsPerEm: number,
): Shaper {
  const { script, direction, features } = options;
  const shaper = create(
    SIMPLE_SCRIPTS.has(script)
      ? { ...options, features: { ...PLAIN_ADVANCES, ...features } }
      : options,
  );
  const isJoined = JOINED_SCRIPTS.has(script);

  /** Whether the pen may slip after the glyph at `record` without tearing a mark or a join. */
  function endsGroup(glyphs: ShapedGlyphs, record: number, text: string, start: number): boolean {
    const next = record + RECORD_SIZE;
    if (next === glyphs.length) return true;
    const [cluster, nextCluster] = [glyphs[record + CLUSTER], glyphs[next + CLUSTER]];
    if (cluster === nextCluster || glyphs[next + ADVANCE] === 0) return false;
    return !isJoined || text[start + cluster] === ' ' || text[start + nextCluster] === ' ';
  }

  function shape(text: string, start: number, end: number): ShapedGlyphs {
    const designed = shaper.shape(text, start, end);
    const glyphs = designed.slice();
    let width = 0;
    for (let record = 0; record < glyphs.length; record += RECORD_SIZE) {
      width += designed[record + ADVANCE];
      glyphs[record + ADVANCE] *= spacing.subdivision;
      glyphs[record + OFFSET_X] *= spacing.subdivision;
      glyphs[record + OFFSET_Y] *= spacing.subdivision;
      if (!endsGroup(designed, record, text, start)) continue;
      const extra = spacing.advance(width, unitsPerEm) - width * spacing.subdivision;
      glyphs[record + ADVANCE] += extra;
      // From right to left the group's last glyph is drawn first, and the room goes on its left.
      if (direction === 'rtl') glyphs[record + OFFSET_X] += extra;
      width = 0;
    }
    return glyphs;
  }

  return { looksAcrossSpaces: shaper.looksAcrossSpaces, shape };
}
