import type { LayoutTable, Lookup } from '../sfnt/layout.ts';

/** What each type of lookup does, from type 1 on. */
const KINDS = {
  GSUB: ['single', 'multiple', 'alternate', 'ligature', 'context', 'chain', 'extension', 'reverse'],
  GPOS: ['local', 'pair', 'cursive', 'local', 'local', 'local', 'context', 'chain', 'extension'],
} as const;

export type LookupTag = keyof typeof KINDS;
export type Kind = (typeof KINDS)[LookupTag][number];

export interface TypedLookup extends Lookup {
  readonly kind: Kind | undefined;
}

/** The features that HarfBuzz turns on by itself in horizontal text of any script. */
export const COMMON_FEATURES: readonly string[] =
  `abvm blwm calt ccmp clig curs dist kern liga locl ltra ltrm mark mkmk rand rclt rlig rvrn trak
  Harf HARF Buzz BUZZ`.split(/\s+/);

// The first two formats of a contextual subtable.
export const GLYPH_RULES = 1;
export const CLASS_RULES = 2;

export const BASE_CLASS = 1;
export const LIGATURE_CLASS = 2;
export const MARK_CLASS = 3;

export const IGNORE_BASES = 2;
export const IGNORE_LIGATURES = 4;

export function readLookup(table: LayoutTable, tag: LookupTag, index: number): TypedLookup {
  const kinds: readonly Kind[] = KINDS[tag];
  const { type, flags, subtables } = table.lookup(index, kinds.indexOf('extension') + 1);
  return { type, flags, subtables, kind: kinds[type - 1] };
}

/** A glyph's class in the `GDEF` table, or 0 where that leaves it out. */
export function glyphClass(definitions: LayoutTable | undefined, glyph: number): number {
  const classes = definitions?.follow(0, 4);
  return definitions && classes ? definitions.classOf(classes, glyph) : BASE_CLASS;
}

/** How many bytes a value record of `GPOS` takes: two for each bit of its format. */
export function valueSize(format: number): number {
  let size = 0;
  for (let bits = format; bits !== 0; bits &= bits - 1) size += 2;
  return size;
}
