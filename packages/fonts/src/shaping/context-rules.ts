import type { LayoutTable } from '../sfnt/layout.ts';
import { CLASS_RULES, GLYPH_RULES } from './lookups.ts';

/** Where a glyph can sit in the rules of a contextual subtable, and what they call on. */
export interface ContextUse {
  /** Whether it can be among the glyphs that a rule acts on. */
  asInput: boolean;
  /** Whether it can be in a rule's context, with more of that context beyond it. */
  withinContext: boolean;
  /** The lookups that the rules apply. */
  readonly nested: Set<number>;
}

/** For each part of a rule, whether one of its values matches the glyph. */
type Matchers = readonly [backtrack: Matcher, input: Matcher, lookahead: Matcher];
type Matcher = (value: number) => boolean;

/** Looks for a glyph in a sequence context or, if `chained`, a chained sequence context. */
export function findInContext(
  table: LayoutTable,
  subtable: number,
  chained: boolean,
  glyph: number,
): ContextUse {
  const kind = chained ? 'chained' : 'plain';
  const format = table.uint16(subtable);
  if (format !== GLYPH_RULES && format !== CLASS_RULES) {
    const covers = coverageMatcher(table, subtable, glyph);
    const scan = new RuleScan(table, [covers, covers, covers], 0);
    scan[kind](subtable + 2);
    return scan.use;
  }

  const matcher = (field: number): Matcher => {
    const own =
      format === GLYPH_RULES ? glyph : table.classOf(table.follow(subtable, field), glyph);
    return (value) => value === own;
  };
  const matchers: Matchers = [matcher(4), matcher(chained ? 6 : 4), matcher(chained ? 8 : 4)];
  const ruleSets = format === GLYPH_RULES ? 4 : chained ? 10 : 6;
  // Here the coverage stands for the first input glyph, which the rules leave out.
  const scan = new RuleScan(table, matchers, 1);
  scan.use.asInput = table.coverageIndex(table.follow(subtable, 2), glyph) >= 0;
  for (const ruleSet of new Set(table.children(subtable, ruleSets))) {
    for (const rule of table.children(ruleSet, 0)) scan[kind](rule);
  }
  return scan.use;
}

/** Looks for a glyph in a reverse chaining substitution. */
export function findInReverseContext(
  table: LayoutTable,
  subtable: number,
  glyph: number,
): ContextUse {
  const covers = coverageMatcher(table, subtable, glyph);
  const scan = new RuleScan(table, [covers, covers, covers], 0);
  scan.use.asInput = covers(table.uint16(subtable + 2));
  scan.context(scan.context(subtable + 4, covers), covers);
  return scan.use;
}

function coverageMatcher(table: LayoutTable, subtable: number, glyph: number): Matcher {
  return (offset) => table.coverageIndex(offset && subtable + offset, glyph) >= 0;
}

/**
 * Walks through the rules of one subtable, and notes what it finds. A font has thousands, and this
 * runs before the JavaScript is compiled, so it reads only what it must and makes nothing for each.
 */
class RuleScan {
  readonly use: ContextUse = { asInput: false, withinContext: false, nested: new Set() };
  readonly #table: LayoutTable;
  readonly #matchers: Matchers;
  /** How many input glyphs are counted but not listed. */
  readonly #implied: number;

  constructor(table: LayoutTable, matchers: Matchers, implied: number) {
    this.#table = table;
    this.#matchers = matchers;
    this.#implied = implied;
  }

  plain(rule: number): void {
    const end = this.#input(rule + 4, this.#table.uint16(rule));
    this.#actions(end, this.#table.uint16(rule + 2));
  }

  chained(rule: number): void {
    const input = this.context(rule, this.#matchers[0]);
    const lookahead = this.#input(input + 2, this.#table.uint16(input));
    const actions = this.context(lookahead, this.#matchers[2]);
    this.#actions(actions + 2, this.#table.uint16(actions));
  }

  /** Backtrack and lookahead are both listed from the input outwards. Gives the list's end. */
  context(list: number, matches: Matcher): number {
    const end = list + 2 + 2 * this.#table.uint16(list);
    this.use.withinContext ||= this.#hasMatch(list + 2, end - 2, matches);
    return end;
  }

  #input(start: number, count: number): number {
    const end = start + 2 * Math.max(count - this.#implied, 0);
    this.use.asInput ||= this.#hasMatch(start, end, this.#matchers[1]);
    return end;
  }

  #hasMatch(start: number, end: number, matches: Matcher): boolean {
    for (let at = start; at < end; at += 2) if (matches(this.#table.uint16(at))) return true;
    return false;
  }

  /** Each is a place in the input and then a lookup. */
  #actions(start: number, count: number): void {
    for (let at = start + 2; at < start + 4 * count; at += 4) {
      this.use.nested.add(this.#table.uint16(at));
    }
  }
}
