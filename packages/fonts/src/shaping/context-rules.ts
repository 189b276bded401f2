import type { LayoutTable } from '../sfnt/layout.ts';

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

const GLYPH_RULES = 1;
const CLASS_RULES = 2;

/** Looks for a glyph in a sequence context or, if `chained`, a chained sequence context. */
export function findInContext(
  table: LayoutTable,
  subtable: number,
  chained: boolean,
  glyph: number,
): ContextUse {
  const use: ContextUse = { asInput: false, withinContext: false, nested: new Set() };
  const scan = chained ? scanChainedRule : scanPlainRule;
  const format = table.uint16(subtable);
  if (format !== GLYPH_RULES && format !== CLASS_RULES) {
    const covers = coverageMatcher(table, subtable, glyph);
    scan(new RuleReader(table, subtable + 2, 0, use), [covers, covers, covers]);
    return use;
  }

  const matcher = (field: number): Matcher => {
    const own =
      format === GLYPH_RULES ? glyph : table.classOf(table.follow(subtable, field), glyph);
    return (value) => value === own;
  };
  const matchers: Matchers = [matcher(4), matcher(chained ? 6 : 4), matcher(chained ? 8 : 4)];
  const ruleSets = format === GLYPH_RULES ? 4 : chained ? 10 : 6;
  // Here the coverage stands for the first input glyph, which the rules leave out.
  use.asInput = table.coverageIndex(table.follow(subtable, 2), glyph) >= 0;
  for (const ruleSet of new Set(table.children(subtable, ruleSets))) {
    for (const rule of table.children(ruleSet, 0))
      scan(new RuleReader(table, rule, 1, use), matchers);
  }
  return use;
}

/** Looks for a glyph in a reverse chaining substitution. */
export function findInReverseContext(
  table: LayoutTable,
  subtable: number,
  glyph: number,
): ContextUse {
  const covers = coverageMatcher(table, subtable, glyph);
  const asInput = covers(table.uint16(subtable + 2));
  const use: ContextUse = { asInput, withinContext: false, nested: new Set() };
  const reader = new RuleReader(table, subtable + 4, 0, use);
  reader.context(covers);
  reader.context(covers);
  return use;
}

function coverageMatcher(table: LayoutTable, subtable: number, glyph: number): Matcher {
  return (offset) => table.coverageIndex(offset && subtable + offset, glyph) >= 0;
}

function scanPlainRule(reader: RuleReader, [, input]: Matchers): void {
  const inputCount = reader.next();
  const actionCount = reader.next();
  reader.input(inputCount, input);
  reader.actions(actionCount);
}

function scanChainedRule(reader: RuleReader, [backtrack, input, lookahead]: Matchers): void {
  reader.context(backtrack);
  reader.input(reader.next(), input);
  reader.context(lookahead);
  reader.actions(reader.next());
}

/** Walks through one rule, and notes what it finds. */
class RuleReader {
  readonly #table: LayoutTable;
  /** How many input glyphs are counted but not listed. */
  readonly #implied: number;
  readonly #use: ContextUse;
  #offset: number;

  constructor(table: LayoutTable, offset: number, implied: number, use: ContextUse) {
    this.#table = table;
    this.#offset = offset;
    this.#implied = implied;
    this.#use = use;
  }

  next(): number {
    this.#offset += 2;
    return this.#table.uint16(this.#offset - 2);
  }

  /** Backtrack and lookahead are both listed from the input outwards. */
  context(matches: Matcher): void {
    for (let left = this.next(); left > 0; left--) {
      const value = this.next();
      if (left > 1 && matches(value)) this.#use.withinContext = true;
    }
  }

  input(count: number, matches: Matcher): void {
    for (let index = this.#implied; index < count; index++) {
      if (matches(this.next())) this.#use.asInput = true;
    }
  }

  actions(count: number): void {
    for (let index = 0; index < count; index++) {
      this.next();
      this.#use.nested.add(this.next());
    }
  }
}
