import type { ShaperOptions } from '@emquad/core/internal';
import { BoundedMap } from '../bounded-map.ts';
import { LayoutTable, type LayoutTags } from '../sfnt/layout.ts';
import type { Tables } from '../sfnt/tables.ts';
import { findInContext, findInReverseContext } from './context-rules.ts';
import {
  BASE_CLASS,
  COMMON_FEATURES,
  glyphClass,
  IGNORE_BASES,
  IGNORE_LIGATURES,
  LIGATURE_CLASS,
  type LookupTag,
  MARK_CLASS,
  readLookup,
  type TypedLookup,
} from './lookups.ts';

/** The features that HarfBuzz turns on by itself, for one script or another. */
const DEFAULT_FEATURES = new Set([
  ...COMMON_FEATURES,
  ...`abvf abvs akhn blwf blws cfar cjct fin2 fin3 fina half haln init isol ljmo med2 medi mset
  nukt pref pres pstf psts rkrf rphf rtla rtlm stch tjmo vatu vjmo`.split(/\s+/),
]);
/** Unless the user asks for them, these act only on a fraction slash and the digits around it. */
const FRACTION_FEATURES = new Set(['frac', 'numr', 'dnom']);

/** A font that can turn a space into more glyphs than this is not worth following. */
const MOST_SPACES = 32;

const MOST_ANSWERS = 64;
/** The scan covers every setting of a font's axes, so its variations share their answers. */
const answers = new WeakMap<Tables, BoundedMap<string, boolean>>();

/** A lookup that can run, and whether it can act on a space or only see one. */
interface ActiveLookup extends TypedLookup {
  readonly reachesSpaces: boolean;
}

/**
 * Whether shaping `␣word␣` might differ from shaping the word in its text.
 *
 * A rule matches a stretch of glyphs. So long as a space can only be at either end of that
 * stretch, and is not itself swapped, every match lies within one word and its two spaces.
 * In doubt the answer is yes, which costs only speed.
 */
export function looksAcrossSpaces(
  tables: Tables,
  spaceGlyph: number,
  tags: LayoutTags,
  options: ShaperOptions,
): boolean {
  const known = answers.get(tables) ?? new BoundedMap(MOST_ANSWERS);
  answers.set(tables, known);
  const key = JSON.stringify([tags, options.direction, options.features]);
  return known.obtain(key, () => scanTables(tables, spaceGlyph, tags, options));
}

function scanTables(
  tables: Tables,
  spaceGlyph: number,
  tags: LayoutTags,
  options: ShaperOptions,
): boolean {
  try {
    // The glyphs that a space can become, whatever is around it.
    const spaces = new Set([spaceGlyph]);
    return (['GSUB', 'GPOS'] as const).some((tag) => {
      const view = tables.find(tag);
      if (!view) return false;
      const scan = new SpaceScan(new LayoutTable(view), tag, tables.find('GDEF'));
      return scan.findsBridge(spaces, tags, options);
    });
  } catch (error) {
    if (error instanceof RangeError) return true;
    throw error;
  }
}

class SpaceScan {
  readonly #table: LayoutTable;
  readonly #tag: LookupTag;
  readonly #definitions: LayoutTable | undefined;
  readonly #lookups = new Map<string, ActiveLookup>();

  constructor(table: LayoutTable, tag: LookupTag, gdef: DataView | undefined) {
    this.#table = table;
    this.#tag = tag;
    this.#definitions = gdef && new LayoutTable(gdef);
  }

  /** Also adds to `spaces` what this table's lookups can make of them. */
  findsBridge(spaces: Set<number>, tags: LayoutTags, options: ShaperOptions): boolean {
    const table = this.#table;
    const isVertical = options.direction === 'ttb';
    // HarfBuzz takes `vert` from any script that has it.
    const vertical = isVertical ? table.allFeatures().filter(({ tag }) => tag === 'vert') : [];
    for (const feature of [...table.features(tags), ...vertical]) {
      const { tag, required } = feature;
      const isDefault = DEFAULT_FEATURES.has(tag) || (isVertical && tag === 'vert');
      const isOn = required || isDefault || Boolean(options.features?.[tag]);
      if (!isOn && !FRACTION_FEATURES.has(tag)) continue;
      if (tag === 'rand') return true;
      for (const index of table.lookupsOf(feature)) this.#activate(index, isOn);
    }
    // Both collections grow while they are walked.
    for (const space of spaces) {
      if (spaces.size > MOST_SPACES) return true;
      const skippedBy = this.#flagsThatSkip(space);
      for (const lookup of this.#lookups.values()) {
        if (skippedBy === undefined || this.#bridges(lookup, space, skippedBy)) return true;
        if (lookup.reachesSpaces) for (const it of this.#substitutes(lookup, space)) spaces.add(it);
      }
    }
    return false;
  }

  #activate(index: number, reachesSpaces: boolean): void {
    const key = `${index} ${reachesSpaces}`;
    if (this.#lookups.has(key)) return;
    this.#lookups.set(key, { ...readLookup(this.#table, this.#tag, index), reachesSpaces });
  }

  /** The lookup flags that pass over a glyph, or `undefined` for a mark, which most lookups can. */
  #flagsThatSkip(glyph: number): number | undefined {
    const own = glyphClass(this.#definitions, glyph);
    if (own === MARK_CLASS) return undefined;
    return own === BASE_CLASS ? IGNORE_BASES : own === LIGATURE_CLASS ? IGNORE_LIGATURES : 0;
  }

  #bridges(lookup: ActiveLookup, space: number, skippedBy: number): boolean {
    const { kind, flags, subtables, reachesSpaces } = lookup;
    if (kind === 'single' || kind === 'alternate' || kind === 'local') return false;
    if (flags & skippedBy && kind !== 'multiple') return true;
    if (kind === 'context' || kind === 'chain' || kind === 'reverse') {
      return subtables.some((subtable) => {
        const use =
          kind === 'reverse'
            ? findInReverseContext(this.#table, subtable, space)
            : findInContext(this.#table, subtable, kind === 'chain', space);
        for (const index of use.nested) this.#activate(index, reachesSpaces);
        return use.withinContext || (use.asInput && reachesSpaces);
      });
    }
    if (!reachesSpaces) return false;
    const isCovered = subtables.some((subtable) => this.#indexIn(subtable, space) >= 0);
    if (kind === 'pair') {
      // A pair that has values for its second glyph uses it up: a space could then start no pair.
      return isCovered && subtables.some((subtable) => this.#table.uint16(subtable + 6) !== 0);
    }
    return isCovered || (kind === 'ligature' && subtables.some((it) => this.#joins(it, space)));
  }

  /** Whether a glyph is a later component of any ligature in a subtable. */
  #joins(subtable: number, glyph: number): boolean {
    const table = this.#table;
    for (const set of table.children(subtable, 4)) {
      for (const ligature of table.children(set, 0)) {
        for (let component = table.uint16(ligature + 2) - 1; component > 0; component--) {
          if (table.uint16(ligature + 2 + 2 * component) === glyph) return true;
        }
      }
    }
    return false;
  }

  #substitutes({ kind, subtables }: ActiveLookup, glyph: number): number[] {
    if (kind !== 'single' && kind !== 'alternate') return [];
    const table = this.#table;
    return subtables.flatMap((subtable) => {
      const index = this.#indexIn(subtable, glyph);
      if (index < 0) return [];
      if (kind === 'alternate') return table.list(table.follow(subtable, 6 + 2 * index));
      const isDelta = table.uint16(subtable) === 1;
      return isDelta
        ? (glyph + table.uint16(subtable + 4)) & 0xffff
        : table.uint16(subtable + 6 + 2 * index);
    });
  }

  #indexIn(subtable: number, glyph: number): number {
    return this.#table.coverageIndex(this.#table.follow(subtable, 2), glyph);
  }
}
