import type { LayoutTable } from '../sfnt/layout.ts';
import { CLASS_RULES, GLYPH_RULES, type Kind } from './lookups.ts';

/** Whether a rule might match when this glyph comes next. */
export type FollowerTest = (next: number) => boolean;

/** The coverage table of the glyphs at which a subtable can start to act. */
export function firstCoverage(
  table: LayoutTable,
  kind: Kind | undefined,
  subtable: number,
): number {
  if (!listsCoverages(table, kind, subtable)) return table.follow(subtable, 2);
  return table.follow(
    subtable,
    kind === 'chain' ? afterList(table, subtable + 2) + 2 - subtable : 6,
  );
}

/**
 * What must follow a glyph for a subtable to act on it, or `undefined` when nothing has to. `index`
 * is the glyph's place in the first coverage.
 */
export function followerTest(
  table: LayoutTable,
  kind: Kind | undefined,
  subtable: number,
  glyph: number,
  index: number,
): FollowerTest | undefined {
  if (kind === 'ligature') return secondComponents(table, table.follow(subtable, 6 + 2 * index));
  if (kind === 'reverse' || listsCoverages(table, kind, subtable)) {
    const field = secondCoverage(table, kind, subtable);
    const coverage = field && table.follow(subtable, field - subtable);
    return field ? (next) => table.coverageIndex(coverage, next) >= 0 : undefined;
  }
  if (kind !== 'context' && kind !== 'chain') return undefined;
  return secondsOfRules(table, kind === 'chain', subtable, glyph, index);
}

/** Whether it is a single contextual rule, with a coverage table for each of its glyphs. */
function listsCoverages(table: LayoutTable, kind: Kind | undefined, subtable: number): boolean {
  return (kind === 'context' || kind === 'chain') && table.uint16(subtable) > CLASS_RULES;
}

function secondComponents(table: LayoutTable, set: number): FollowerTest | undefined {
  const ligatures = set ? table.children(set, 0) : [];
  if (ligatures.some((ligature) => table.uint16(ligature + 2) < 2)) return undefined;
  const seconds = new Set(ligatures.map((ligature) => table.uint16(ligature + 4)));
  return (next) => seconds.has(next);
}

/** Where the offset of the coverage that comes after the first one is, or 0 if none does. */
function secondCoverage(table: LayoutTable, kind: Kind | undefined, subtable: number): number {
  if (kind === 'context') return table.uint16(subtable + 2) > 1 ? subtable + 8 : 0;
  let list = afterList(table, subtable + (kind === 'reverse' ? 4 : 2));
  if (kind === 'chain') {
    if (table.uint16(list) > 1) return list + 4;
    list = afterList(table, list);
  }
  return table.uint16(list) > 0 ? list + 2 : 0;
}

/** The rules for a glyph name the next one, or its class, as their second input or first lookahead. */
function secondsOfRules(
  table: LayoutTable,
  isChained: boolean,
  subtable: number,
  glyph: number,
  index: number,
): FollowerTest | undefined {
  const byGlyph = table.uint16(subtable) === GLYPH_RULES;
  const codeOf = (classes: number, each: number): number =>
    byGlyph ? each : table.classOf(table.follow(subtable, classes), each);
  const inputClasses = isChained ? 6 : 4;
  const sets = byGlyph ? 4 : isChained ? 10 : 6;
  const chosen = byGlyph ? index : codeOf(inputClasses, glyph);
  const set =
    chosen < table.uint16(subtable + sets) && table.follow(subtable, sets + 2 + 2 * chosen);
  const inputs = new Set<number>();
  const lookaheads = new Set<number>();
  for (const rule of set ? table.children(set, 0) : []) {
    const input = isChained ? afterList(table, rule) : rule;
    if (table.uint16(input) > 1) inputs.add(table.uint16(input + (isChained ? 2 : 4)));
    else if (isChained && table.uint16(input + 2) > 0) lookaheads.add(table.uint16(input + 4));
    else return undefined;
  }
  return (next) =>
    (inputs.size > 0 && inputs.has(codeOf(inputClasses, next))) ||
    (lookaheads.size > 0 && lookaheads.has(codeOf(8, next)));
}

function afterList(table: LayoutTable, list: number): number {
  return list + 2 + 2 * table.uint16(list);
}
