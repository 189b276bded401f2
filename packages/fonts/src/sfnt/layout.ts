import { tagAt } from './binary.ts';

// Fields of the header that `GSUB` and `GPOS` share.
const SCRIPT_LIST = 4;
const FEATURE_LIST = 6;
const LOOKUP_LIST = 8;
const FEATURE_VARIATIONS = 10;
const NO_FEATURE = 0xffff;

/** Tables can share records, so a small damaged one can describe billions of them. */
const MOST_READS = 5_000_000;

/** The OpenType tags under which a font may list a script and a language, best first. */
export interface LayoutTags {
  readonly scripts: readonly string[];
  readonly languages: readonly string[];
}

export interface Feature {
  readonly tag: string;
  readonly required: boolean;
  readonly index: number;
}

export interface Lookup {
  readonly type: number;
  readonly flags: number;
  readonly subtables: readonly number[];
}

/** Reads the structures that OpenType's layout tables share. Offsets count from the table's start. */
export class LayoutTable {
  readonly #view: DataView;
  #reads = 0;

  constructor(view: DataView) {
    this.#view = view;
  }

  uint16(offset: number): number {
    if (++this.#reads > MOST_READS) throw new RangeError('The layout table is too intricate');
    return this.#view.getUint16(offset);
  }

  /** Gives back some reads, for a table that is asked one small thing after another. */
  allow(reads: number): void {
    this.#reads = Math.max(0, this.#reads - reads);
  }

  uint32(offset: number): number {
    return this.uint16(offset) * 0x10000 + this.uint16(offset + 2);
  }

  /** Follows the offset at `base + field`, which counts from `base`. Null stays 0. */
  follow(base: number, field: number): number {
    const offset = this.uint16(base + field);
    return offset && base + offset;
  }

  /** The numbers after the count at `offset`. */
  list(offset: number): number[] {
    const values: number[] = [];
    for (let index = 1, count = this.uint16(offset); index <= count; index++) {
      values.push(this.uint16(offset + 2 * index));
    }
    return values;
  }

  /** Follows the offsets after the count at `base + field`, leaving out the null ones. */
  children(base: number, field: number): number[] {
    const children: number[] = [];
    for (let index = 1, count = this.uint16(base + field); index <= count; index++) {
      const offset = this.uint16(base + field + 2 * index);
      if (offset !== 0) children.push(base + offset);
    }
    return children;
  }

  /** A glyph's index in a coverage table, or -1. */
  coverageIndex(coverage: number, glyph: number): number {
    if (coverage === 0) return -1;
    const isList = this.uint16(coverage) === 1;
    const record = this.search(coverage + 2, isList ? 2 : 6, isList ? 0 : 2, glyph);
    if (record < 0) return -1;
    return isList
      ? (record - coverage - 4) / 2
      : this.uint16(record + 4) + glyph - this.uint16(record);
  }

  classOf(classes: number, glyph: number): number {
    if (classes === 0) return 0;
    if (this.uint16(classes) === 1) {
      const index = glyph - this.uint16(classes + 2);
      const isListed = index >= 0 && index < this.uint16(classes + 4);
      return isListed ? this.uint16(classes + 6 + 2 * index) : 0;
    }
    const record = this.search(classes + 2, 6, 2, glyph);
    return record < 0 ? 0 : this.uint16(record + 4);
  }

  /** The features of the language system that HarfBuzz would choose. */
  features({ scripts, languages }: LayoutTags): Feature[] {
    const script = this.#findTagged(this.follow(0, SCRIPT_LIST), 0, [
      ...scripts,
      'DFLT',
      'dflt',
      'latn',
    ]);
    const system =
      script && (this.#findTagged(script, 2, [...languages, 'dflt']) || this.follow(script, 0));
    if (system === 0) return [];
    const required = this.uint16(system + 2);
    const indices = [...(required === NO_FEATURE ? [] : [required]), ...this.list(system + 4)];
    return indices.map((index) => ({ ...this.#feature(index), required: index === required }));
  }

  /** The features of every language system. */
  allFeatures(): Feature[] {
    const list = this.follow(0, FEATURE_LIST);
    return Array.from({ length: list && this.uint16(list) }, (_, index) => this.#feature(index));
  }

  /** Where the table lists features that change with a variable font's axes, or 0. */
  get variations(): number {
    return this.uint16(2) > 0 ? this.uint32(FEATURE_VARIATIONS) : 0;
  }

  /** The indices of a feature's lookups, at any setting of a variable font's axes. */
  lookupsOf({ index }: Feature): number[] {
    const versions = [this.follow(this.follow(0, FEATURE_LIST), 6 + 6 * index)];
    const { variations } = this;
    const count = variations && this.uint32(variations + 4);
    for (let record = 0; record < count; record++) {
      const swaps = variations + this.uint32(variations + 12 + 8 * record);
      for (let swap = swaps === variations ? 0 : this.uint16(swaps + 4); swap > 0; swap--) {
        if (this.uint16(swaps + 6 * swap) !== index) continue;
        versions.push(swaps + this.uint32(swaps + 6 * swap + 2));
      }
    }
    return versions.flatMap((feature) => this.list(feature + 2));
  }

  /** A lookup, with the indirection of the table's extension type undone. */
  lookup(index: number, extensionType: number): Lookup {
    const lookup = this.follow(this.follow(0, LOOKUP_LIST), 2 + 2 * index);
    const type = this.uint16(lookup);
    const flags = this.uint16(lookup + 2);
    const subtables = this.children(lookup, 4);
    if (type !== extensionType || subtables.length === 0) return { type, flags, subtables };
    const targets = subtables.map((subtable) => subtable + this.uint32(subtable + 4));
    return { type: this.uint16(subtables[0] + 2), flags, subtables: targets };
  }

  #feature(index: number): Feature {
    const tag = tagAt(this.#view, this.follow(0, FEATURE_LIST) + 2 + 6 * index);
    return { tag, index, required: false };
  }

  /** What the first of `tags` that occurs points to, among records of a tag and an offset. */
  #findTagged(base: number, field: number, tags: readonly string[]): number {
    const count = base && this.uint16(base + field);
    for (const tag of tags) {
      for (let index = 0; index < count; index++) {
        const record = field + 2 + 6 * index;
        if (tagAt(this.#view, base + record) === tag) return this.follow(base, record + 4);
      }
    }
    return 0;
  }

  /** The record that holds `glyph`, among sorted ones that give a first glyph and a last; or -1. */
  search(countField: number, size: number, lastField: number, glyph: number): number {
    let low = 0;
    let high = this.uint16(countField) - 1;
    while (low <= high) {
      const middle = (low + high) >> 1;
      const record = countField + 2 + middle * size;
      if (glyph < this.uint16(record)) high = middle - 1;
      else if (glyph > this.uint16(record + lastField)) low = middle + 1;
      else return record;
    }
    return -1;
  }
}
