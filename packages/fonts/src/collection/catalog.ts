import { EmquadError, type Typeface } from '@emquad/core';
import { describe } from '@emquad/core/internal';
import type { Variations } from '../sfnt/description.ts';
import { standardEntries } from '../standard/entries.ts';
import { completeVariations, type Style, styleAt } from '../variations.ts';
import { COMMON_ALIASES, findAlias, isStockName } from './aliases.ts';
import { type FaceEntry, loadedEntry, SOURCES } from './entry.ts';
import { bestMatch, REGULAR } from './match.ts';
import { nameKey, nearestNames } from './nearest.ts';

/** Few enough for an error to name them all, and enough for a pan-CJK collection file. */
const MOST_LISTED = 12;

/** What a name stands for: a family, a style within it, and perhaps one very face. */
export interface Selection {
  readonly family: string;
  readonly style: Style;
  readonly face?: { readonly entry: FaceEntry; readonly variations: Variations } | undefined;
}

/** Entries by name key, with the one that wins a tie first. */
class NameIndex extends Map<string, FaceEntry[]> {
  add(names: readonly string[], entry: FaceEntry): void {
    for (const key of new Set(names.map(nameKey))) {
      const entries = this.get(key) ?? [];
      const rank = SOURCES.indexOf(entry.source);
      // As in CSS, a font that is added later replaces an earlier one of the same name.
      const yields = (other: FaceEntry): boolean =>
        entry.source === 'added' || SOURCES.indexOf(other.source) > rank;
      const place = entries.findIndex(yields);
      entries.splice(place < 0 ? entries.length : place, 0, entry);
      this.set(key, entries);
    }
  }
}

/** The faces of a collection, and their names. */
export class Catalog {
  readonly maxFontBytes: number;
  readonly entries: FaceEntry[] = [];
  /** Changes whenever a face is added, which outdates every choice made before. */
  version = 0;
  readonly #families = new NameIndex();
  readonly #subfamilies = new NameIndex();
  readonly #faces = new NameIndex();
  /** Found by name only, when nothing else is, and never used as a fallback unasked. */
  readonly #standard = standardEntries(this.entries);
  /** The last `addInTurn`, whatever its outcome. */
  #adding: Promise<void> = Promise.resolve();

  constructor(maxFontBytes: number) {
    this.maxFontBytes = maxFontBytes;
  }

  /** Adds faces after those of earlier calls, so that their order never hangs on which loads first. */
  addInTurn(loading: Promise<Typeface[]>): Promise<Typeface[]> {
    const previous = this.#adding;
    const added = Promise.all([loading, previous]).then(([faces]) => {
      for (const face of faces) this.add(loadedEntry(face));
      return faces;
    });
    this.#adding = added.catch(() => previous).then(() => {});
    return added;
  }

  add(entry: FaceEntry): void {
    const face = entry.description;
    const names = [face, ...face.instances].flatMap((it) => [it.fullName, it.postScriptName]);
    this.#families.add([face.family, ...face.otherFamilies], entry);
    this.#subfamilies.add(face.subfamilies, entry);
    this.#faces.add([...names, ...face.otherFullNames], entry);
    this.entries.push(entry);
    this.version++;
  }

  /** The faces among which a selection's style is matched. */
  familyOf({ family, face }: Selection): FaceEntry[] {
    const members = this.#families.get(nameKey(family)) ?? this.#standardFamily(nameKey(family));
    return face ? [face.entry, ...members] : members;
  }

  select(nameOrFace: string | Typeface): Selection {
    if (typeof nameOrFace !== 'string') {
      return selectFace(loadedEntry(nameOrFace), nameOrFace.variations);
    }
    const key = nameKey(nameOrFace);
    const selection =
      this.#selectByName(key) ?? this.#selectByAlias(key) ?? this.#selectStandard(key);
    if (!selection) throw this.#notFound(nameOrFace);
    return selection;
  }

  #selectByName(key: string): Selection | undefined {
    if (this.#families.has(key)) return { family: key, style: REGULAR };
    const entry = this.#faces.get(key)?.[0];
    if (entry) {
      const instance = entry.description.instances.find(
        ({ fullName, postScriptName }) =>
          nameKey(fullName) === key || nameKey(postScriptName) === key,
      );
      return selectFace(entry, instance?.variations ?? {});
    }
    const subfamily = this.#subfamilies.get(key);
    return subfamily && selectFace(bestMatch(subfamily, REGULAR), {});
  }

  #selectByAlias(key: string): Selection | undefined {
    const alias = findAlias(key);
    const family = alias?.families.find((name) => this.#families.has(nameKey(name)));
    return alias && family ? { family, style: { ...REGULAR, ...alias.style } } : undefined;
  }

  #selectStandard(key: string): Selection | undefined {
    if (this.#standardFamily(key).length > 0) return { family: key, style: REGULAR };
    const entry = this.#standard.find(({ description }) => nameKey(description.fullName) === key);
    return entry && selectFace(entry, {});
  }

  #standardFamily(key: string): FaceEntry[] {
    return this.#standard.filter(({ description }) => nameKey(description.family) === key);
  }

  #notFound(name: string): EmquadError {
    const message = `No font is named ${describe(name)}. ${this.#advice(name)}`;
    return new EmquadError('font-not-found', message);
  }

  #advice(name: string): string {
    const hasStock = this.entries.some(({ source }) => source === 'stock');
    if (!hasStock && isStockName(nameKey(name))) {
      return 'Add its file to the collection, or call addStockFonts(fonts)';
    }
    const names = [...this.entries, ...this.#standard].flatMap(({ description }) => [
      description.family,
      ...[description, ...description.instances].map(({ fullName }) => fullName),
    ]);
    names.push(...COMMON_ALIASES.filter((alias) => this.#selectByAlias(nameKey(alias))));
    const list = (items: Iterable<string>): string => [...items].map(describe).join(', ');
    const nearest = `Add its file to the collection, or use one of the nearest names: ${list(nearestNames(name, names))}`;
    const added = this.entries.filter(({ source }) => source === 'added');
    if (added.length === 0 || added.length > MOST_LISTED) return nearest;
    return `${nearest}. The added faces are ${list(new Set(added.map((it) => it.description.fullName)))}`;
  }
}

function selectFace(entry: FaceEntry, given: Variations): Selection {
  const { description } = entry;
  const variations = completeVariations(description.axes, given);
  const style = styleAt(description, variations);
  return { family: description.family, style, face: { entry, variations } };
}
