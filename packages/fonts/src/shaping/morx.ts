import type { Typeface } from '@emquad/core';
import {
  ADVANCE,
  CLUSTER,
  GLYPH,
  GLYPH_MASK,
  RECORD_SIZE,
  type ShapedGlyphs,
  type ShaperOptions,
  UNSAFE_TO_BREAK,
} from '@emquad/core/internal';
import { type FontkitUse, keepNoGlyphs, openInFontkit } from '../legacy.ts';
import { damaged, parsing } from '../sfnt/binary.ts';
import type { Tables } from '../sfnt/tables.ts';

/** A glyph on its way through fontkit. */
interface Traveller {
  readonly id: number;
  /**
   * fontkit has no clusters, but it carries code points through substitutions. So these are
   * clusters, complemented to keep them from being taken for characters.
   */
  readonly codePoints: readonly number[];
  /** HarfBuzz's record, for as long as the glyph is not replaced. */
  readonly record?: ShapedGlyphs;
  /** Whether this is an ignorable character, there only for the font's rules to see. */
  readonly invisible?: boolean;
}

const IGNORABLE = /\p{Default_Ignorable_Code_Point}/u;
/** Joiners, the emoji selector and tags: HarfBuzz removes them, but ligatures are made of them. */
const JOINING = /\u200c|\u200d|\ufe0f|[\u{e0020}-\u{e007f}]/u;

/** A parsed `morx` table, as far as it has to be corrected. */
interface Morx {
  readonly chains: readonly { subtables: { coverage: number }[] }[];
}

// A subtable's coverage bits.
const VERTICAL = 0x800000;
const BACKWARDS = 0x400000;
const ANY_ORIENTATION = 0x200000;
const LOGICAL_ORDER = 0x100000;

const fonts = { ltr: new WeakMap<Tables, FontkitUse>(), rtl: new WeakMap<Tables, FontkitUse>() };

/** Runs a font's `morx` table over the glyphs that HarfBuzz found for `text`. */
export function applyMorx(
  glyphs: ShapedGlyphs,
  text: string,
  face: Typeface,
  tables: Tables,
  options: ShaperOptions,
): ShapedGlyphs {
  const { features = {} } = options;
  const direction = options.direction === 'rtl' ? 'rtl' : 'ltr';
  // fontkit's types admit only a string here, but it takes glyphs too.
  const input = travellers(glyphs, text, face) as unknown as string;
  const switches = Object.entries(features).map(([tag, value]) => [tag, value !== 0]);
  const run = parsing(`the "morx" table of "${face.fullName}"`, () =>
    fontFor(
      tables,
      direction,
    )((font) => font.layout(input, Object.fromEntries(switches), 'DFLT', undefined, direction)),
  );
  const output = (run.glyphs as readonly Traveller[]).filter(({ invisible }) => !invisible);
  // fontkit gives null for a glyph that lies past the table's end.
  if (output.some(({ id }) => id === null)) throw damaged('its "morx" table is cut short');
  if (direction === 'rtl') output.reverse();

  const clusters = mergeClusters(output);
  const result = new Int32Array(output.length * RECORD_SIZE);
  output.forEach(({ id, record }, index) => {
    const offset = index * RECORD_SIZE;
    if (record) result.set(record, offset);
    else result[offset + ADVANCE] = face.advance(id);
    // A state machine can carry anything from one glyph to the next.
    result[offset + GLYPH] = id | (clusters[index] > 0 ? UNSAFE_TO_BREAK : 0);
    result[offset + CLUSTER] = clusters[index];
  });
  return result;
}

function fontFor(tables: Tables, direction: 'ltr' | 'rtl'): FontkitUse {
  let use = fonts[direction].get(tables);
  if (!use) {
    use = openInFontkit(tables, 'morx');
    use(keepNoGlyphs);
    use((font) => applyCoverage((font as unknown as { morx: Morx }).morx, direction));
    fonts[direction].set(tables, use);
  }
  return use;
}

/** fontkit runs every subtable, from the left or from the right, whatever its other bits say. */
function applyCoverage({ chains }: Morx, direction: 'ltr' | 'rtl'): void {
  for (const chain of chains) {
    chain.subtables = chain.subtables.filter(
      ({ coverage }) => (coverage & (VERTICAL | ANY_ORIENTATION)) !== VERTICAL,
    );
    for (const subtable of chain.subtables) {
      if (direction === 'rtl' && subtable.coverage & LOGICAL_ORDER) subtable.coverage ^= BACKWARDS;
    }
  }
}

function travellers(glyphs: ShapedGlyphs, text: string, face: Typeface): Traveller[] {
  const list: Traveller[] = [];
  for (let first = 0, end = 0; first < glyphs.length; first = end) {
    const cluster = glyphs[first + CLUSTER];
    while (glyphs[end + CLUSTER] === cluster) end += RECORD_SIZE;
    const characters = text.slice(cluster, glyphs[end + CLUSTER]);
    const codePoints = [~cluster];
    if (JOINING.test(characters)) {
      for (const character of characters) {
        const id = face.glyphFor(character.codePointAt(0) ?? 0);
        const invisible = IGNORABLE.test(character);
        if (id !== 0 || !invisible) list.push({ id, codePoints, invisible });
      }
      continue;
    }
    for (let offset = first; offset < end; offset += RECORD_SIZE) {
      const record = glyphs.subarray(offset, offset + RECORD_SIZE);
      list.push({ id: record[GLYPH] & GLYPH_MASK, codePoints, record });
    }
  }
  return list;
}

/** Clusters that never decrease: one starts only where all text before it has had its glyphs. */
function mergeClusters(glyphs: readonly Traveller[]): number[] {
  const sources = glyphs.map(({ codePoints }) => codePoints.map((it) => ~it));
  const leastFrom = new Array<number>(glyphs.length + 1).fill(Infinity);
  for (let index = glyphs.length - 1; index >= 0; index--) {
    leastFrom[index] = Math.min(leastFrom[index + 1], ...sources[index]);
  }
  let cluster = 0;
  let greatest = -1;
  return sources.map((own, index) => {
    if (own.length > 0 && greatest >= 0 && leastFrom[index] > greatest) cluster = leastFrom[index];
    greatest = Math.max(greatest, ...own);
    return cluster;
  });
}
