/**
 * In most text a font only kerns: each letter keeps its own glyph, and its advance depends on the
 * next letter alone. A rule acts at a glyph that it covers, and nearly always needs certain glyphs
 * after that. So if no rule allows for any pair in a text, none applies, and HarfBuzz is not needed.
 * In doubt there is no answer, which costs only speed.
 */
import type { Typeface } from '@emquad/core';
import {
  type PairShaper,
  type ShapedLetter,
  type ShaperOptions,
  TEXT_END,
} from '@emquad/core/internal';
import { BoundedMap } from '../bounded-map.ts';
import type { HarfBuzzShaper } from '../harfbuzz/shaper.ts';
import { LayoutTable, type LayoutTags } from '../sfnt/layout.ts';
import type { Tables } from '../sfnt/tables.ts';
import { type FollowerTest, firstCoverage, followerTest } from './followers.ts';
import {
  BASE_CLASS,
  COMMON_FEATURES,
  glyphClass,
  IGNORE_BASES,
  type LookupTag,
  readLookup,
  type TypedLookup,
} from './lookups.ts';
import { type Adjustment, readAdjustment } from './pair-adjustment.ts';

/** HarfBuzz has no rules or features of its own for these. */
const SCRIPTS: readonly string[] = ['Latn', 'Cyrl', 'Grek', 'Zyyy', 'Hani', 'Kana', 'Armn', 'Geor'];
/** Characters that it hides, joins to a neighbour or, for the fraction slash, acts around. */
const SPECIAL: RegExp = /[\p{M}\p{C}\p{DI}\u2044\uFF9E\uFF9F]/u;

const MOST_LETTERS = 4096;
/** More than a sound font needs, so that only a damaged one ever runs out of reads. */
const READS_PER_PAIR = 4096;

interface Subtable {
  readonly table: LayoutTable;
  readonly lookup: TypedLookup;
  readonly offset: number;
  readonly coverage: number;
}

interface Letter {
  readonly glyph: number;
  readonly advance: number;
  readonly rules: FollowerTest[];
  /** In the order that they are tried. Within a lookup, the first that decides a pair wins. */
  readonly kerning: { readonly lookup: TypedLookup; readonly adjustment: Adjustment }[];
}

/** The short cut for a face at its default setting, if the script and direction allow for one. */
export function createPairShaper(
  face: Typeface,
  tables: Tables,
  harfBuzz: HarfBuzzShaper,
  options: ShaperOptions,
): PairShaper | undefined {
  if (options.direction !== 'ltr' || !SCRIPTS.includes(options.script)) return undefined;
  const tags = harfBuzz.layoutTags();
  try {
    const gpos = tables.find('GPOS');
    if (gpos && new LayoutTable(gpos).variations !== 0) return undefined;
    const subtables = (['GSUB', 'GPOS'] as const).flatMap((tag) =>
      activeSubtables(tables, tag, tags, options),
    );
    return new LetterPairs(face, subtables, tables.find('GDEF'));
  } catch (error) {
    return leaveToHarfBuzz(error);
  }
}

function activeSubtables(
  tables: Tables,
  tag: LookupTag,
  tags: LayoutTags,
  { features }: ShaperOptions,
): Subtable[] {
  const view = tables.find(tag);
  if (!view) return [];
  const table = new LayoutTable(view);
  const seen = new Set<string>();
  const indices = table.features(tags).flatMap((feature) => {
    if (feature.required) return table.lookupsOf(feature);
    // Of features that share a tag, HarfBuzz takes the first.
    const isOn =
      !seen.has(feature.tag) && (features?.[feature.tag] ?? COMMON_FEATURES.includes(feature.tag));
    seen.add(feature.tag);
    return isOn ? table.lookupsOf(feature) : [];
  });
  return [...new Set(indices)].flatMap((index) => {
    const lookup = readLookup(table, tag, index);
    return lookup.subtables.map((offset) => {
      return { table, lookup, offset, coverage: firstCoverage(table, lookup.kind, offset) };
    });
  });
}

class LetterPairs implements PairShaper {
  readonly #face: Typeface;
  readonly #subtables: readonly Subtable[];
  readonly #definitions: LayoutTable | undefined;
  readonly #tables: readonly LayoutTable[];
  /** `null` for a character that needs shaping wherever it stands. */
  readonly #letters = new BoundedMap<number, Letter | null>(MOST_LETTERS);

  constructor(face: Typeface, subtables: readonly Subtable[], gdef: DataView | undefined) {
    this.#face = face;
    this.#subtables = subtables;
    this.#definitions = gdef && new LayoutTable(gdef);
    const tables = new Set(subtables.map(({ table }) => table));
    this.#tables = [...(this.#definitions ? tables.add(this.#definitions) : tables)];
  }

  shape(unit: number, next: number): ShapedLetter | undefined {
    for (let at = 0; at < this.#tables.length; at++) this.#tables[at].allow(READS_PER_PAIR);
    try {
      const letter = this.#letter(unit);
      if (!letter) return undefined;
      if (next === TEXT_END)
        return { glyph: letter.glyph, advance: letter.advance, isKerned: false };
      const follower = this.#letter(next);
      return follower ? shapeBefore(letter, follower.glyph) : undefined;
    } catch (error) {
      return leaveToHarfBuzz(error);
    }
  }

  #letter(unit: number): Letter | null {
    return this.#letters.obtain(unit, () => this.#readLetter(unit));
  }

  #readLetter(unit: number): Letter | null {
    const isAscii = unit >= 0x20 && unit < 0x7f;
    if (!isAscii && SPECIAL.test(String.fromCharCode(unit))) return null;
    const glyph = this.#face.glyphFor(unit);
    if (glyph === 0 || glyphClass(this.#definitions, glyph) > BASE_CLASS) return null;
    const letter: Letter = { glyph, advance: this.#face.advance(glyph), rules: [], kerning: [] };
    for (let at = 0; at < this.#subtables.length; at++) {
      const subtable = this.#subtables[at];
      const index = subtable.table.coverageIndex(subtable.coverage, glyph);
      if (index >= 0 && !addSubtable(letter, subtable, index)) return null;
    }
    return letter;
  }
}

/** Notes what a subtable that covers a letter does to it, if the next letter can tell. */
function addSubtable(letter: Letter, { table, lookup, offset }: Subtable, index: number): boolean {
  if (lookup.flags & IGNORE_BASES) return false;
  if (lookup.kind === 'pair') {
    const adjustment = readAdjustment(table, offset, letter.glyph, index);
    if (adjustment) letter.kerning.push({ lookup, adjustment });
    return adjustment !== undefined;
  }
  const rule = followerTest(table, lookup.kind, offset, letter.glyph, index);
  if (rule) letter.rules.push(rule);
  return rule !== undefined;
}

function shapeBefore(letter: Letter, next: number): ShapedLetter | undefined {
  const { glyph, rules, kerning } = letter;
  for (let index = 0; index < rules.length; index++) if (rules[index](next)) return undefined;
  let { advance } = letter;
  let isKerned = false;
  let decided: TypedLookup | undefined;
  for (let index = 0; index < kerning.length; index++) {
    const { lookup, adjustment } = kerning[index];
    const amount = lookup === decided ? undefined : adjustment(next);
    if (amount === undefined) continue;
    decided = lookup;
    advance += amount;
    isKerned ||= amount !== 0;
  }
  return { glyph, advance, isKerned };
}

/** A table that is damaged, or too intricate to follow. */
function leaveToHarfBuzz(error: unknown): undefined {
  if (!(error instanceof RangeError)) throw error;
}
