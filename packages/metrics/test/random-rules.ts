import { fontBytes } from '@emquad/test-support/font-files';
import type { Seeded } from '@emquad/test-support/seeded';
import { edited, reference, words } from '../../fonts/test/helpers.ts';

export const RULED_LETTERS = ' abcd';

/** An OpenType table, as its 16-bit fields. A table within it stands for the offset to that one. */
type Table = readonly (number | Table)[];

const COUSINE = fontBytes('Cousine');
const GLYPHS = reference(COUSINE, RULED_LETTERS).map(({ glyph }) => glyph);
const X_PLACEMENT = 1;
const X_ADVANCE = 4;
const IGNORE_MARKS = 8;

function pack(table: Table): number[] {
  const children: number[] = [];
  const fields = table.map((field) => {
    if (typeof field === 'number') return field;
    const offset = 2 * (table.length + children.length);
    children.push(...pack(field));
    return offset;
  });
  return [...fields, ...children];
}

const counted = (items: Table): Table => [items.length, ...items];
const tag = (name: string) => [0, 2].map((at) => Buffer.from(name).readUInt16BE(at));

/** `GSUB` or `GPOS` with one feature. It leaves out the first lookup, which is for rules to call. */
function layoutTable(feature: string, lookups: Table[]): Buffer {
  const scripts = [1, ...tag('DFLT'), [[0, -1, 1, 0], 0]];
  const features = [1, ...tag(feature), [0, ...counted([...lookups.keys()].slice(1))]];
  return words(...pack([1, 0, scripts, features, counted(lookups)]));
}

/** Cousine with a few substitutions and adjustments among `RULED_LETTERS`. */
export function fontWithRandomRules(random: Seeded): Buffer {
  const some = <T>(least: number, most: number, make: () => T): T[] =>
    Array.from({ length: least + random.below(most - least + 1) }, make);
  const glyph = () => random.pick(GLYPHS);
  const coverage = () => [1, 1, glyph()];
  const amount = () => random.pick([0, -30, 50]);
  const lookup = (type: number, subtable: () => Table): Table => [
    type,
    random.pick([0, IGNORE_MARKS]),
    ...counted(some(1, 2, subtable)),
  ];
  const chain = (): Table => [
    3,
    ...[0, 1, 0].flatMap((least) => counted(some(least, 2, coverage))),
    ...[1, 0, 0],
  ];
  const single = () => lookup(1, () => [2, coverage(), 1, glyph()]);
  const shift = () => lookup(1, () => [1, coverage(), X_ADVANCE, amount()]);
  const ligature = () => {
    const rest = some(1, 2, glyph);
    return [1, coverage(), 1, [1, [glyph(), rest.length + 1, ...rest]]];
  };
  const pair = () => {
    const second = random.chance(0.15) ? random.pick([X_PLACEMENT, X_ADVANCE]) : 0;
    // Never zero: HarfBuzz would flag the glyph after an untouched space, though it is safe.
    const values = second ? [amount(), 7] : [amount()];
    return [1, coverage(), X_ADVANCE, second, 1, [1, glyph(), ...values]];
  };
  const substitutions = [
    single,
    () => lookup(2, () => [1, coverage(), 1, counted(some(1, 2, glyph))]),
    () => lookup(4, ligature),
    () => lookup(6, chain),
    () => lookup(6, chain),
  ];
  const kerning = () => lookup(2, pair);
  const adjustments = [shift, kerning, kerning, kerning, kerning, () => lookup(8, chain)];
  return edited(COUSINE, (tables) => {
    tables.GSUB = layoutTable('calt', [
      single(),
      ...some(0, 2, () => random.pick(substitutions)()),
    ]);
    tables.GPOS = layoutTable('kern', [shift(), ...some(1, 4, () => random.pick(adjustments)())]);
  });
}
