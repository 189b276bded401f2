import {
  type Embedding,
  EmquadError,
  type Font,
  type FontChange,
  type Typeface,
} from '@emquad/core';
import { checkObject, checkString, describe, type FallbackRequest } from '@emquad/core/internal';
import { BoundedMap } from '../bounded-map.ts';
import { Interned } from '../interned.ts';
import type { Variations } from '../sfnt/description.ts';
import { StandardFace } from '../standard/face.ts';
import { type Style, variationsFor } from '../variations.ts';
import type { Catalog, Selection } from './catalog.ts';
import { type FaceEntry, loadedEntry, loads, loadVaried } from './entry.ts';
import { type Candidate, rankCandidates } from './fallback.ts';
import { regionOfLanguage } from './han.ts';
import { bestMatch } from './match.ts';
import { checkOptions, type FontOptions, isFont } from './options.ts';

const BOLD_FROM = 600;
const MOST_DERIVED = 64;
const MOST_CLUSTERS = 8192;
const MOST_LANGUAGES = 32;
const EMOJI = /\p{Emoji}/u;

/** The answers for one language and kind of presentation. `null` means that no font has it. */
interface FallbackSearch {
  readonly candidates: readonly Candidate[];
  readonly answers: BoundedMap<number | string, Font | null>;
}

/** Choices that hold only until the collection gains a face. */
interface Memo {
  readonly version: number;
  readonly derived: Interned<Font>;
  readonly textSearches: BoundedMap<string | undefined, FallbackSearch>;
  readonly emojiSearches: BoundedMap<string | undefined, FallbackSearch>;
}

/** The face of a family that best suits some options. */
export class MatchedFont implements Font {
  readonly typeface: Typeface;
  readonly syntheticBold: boolean;
  readonly syntheticItalic: boolean;
  readonly embed: Embedding;

  readonly #catalog: Catalog;
  readonly #selection: Selection;
  readonly #options: FontOptions;
  readonly #entry: FaceEntry;
  /** The style that was asked for, which other faces should match too. */
  readonly #style: Style;
  readonly #fallbackFonts = new WeakMap<Typeface, Font>();
  #memo: Memo | undefined;

  /** With `exact`, the selection's face is used whatever else its family has. */
  constructor(catalog: Catalog, selection: Selection, options: FontOptions, exact = false) {
    const { face } = selection;
    const given = options.variations ?? {};
    const {
      weight = selection.style.weight,
      stretch = selection.style.stretch,
      italic = selection.style.italic,
    } = options;
    const style = { weight, stretch, italic };
    const isRestyled = (options.weight ?? options.stretch ?? options.italic) !== undefined;
    const family = face && (exact || !isRestyled) ? [face.entry] : catalog.familyOf(selection);
    const entry = bestMatch(withAxes(family, given), style);
    const inherited = entry === face?.entry ? face.variations : undefined;
    const styled = inherited && !isRestyled ? {} : variationsFor(entry.description, style);
    const typeface = loadVaried(entry, { ...inherited, ...styled, ...given });
    const synthesize = options.synthesize !== false && !typeface.hasColor;

    this.typeface =
      options.embed && typeface instanceof StandardFace ? typeface.embedded : typeface;
    this.syntheticBold =
      synthesize && weight >= BOLD_FROM && typeface.weight < BOLD_FROM && !('wght' in given);
    this.syntheticItalic =
      synthesize && italic && !typeface.italic && !('ital' in given || 'slnt' in given);
    this.embed = options.embed ?? typeface.standard === undefined;
    this.#catalog = catalog;
    this.#selection = selection;
    this.#options = options;
    this.#entry = entry;
    this.#style = {
      weight: 'wght' in given ? typeface.weight : weight,
      stretch: 'wdth' in given ? typeface.stretch : stretch,
      italic: typeface.italic || italic,
    };
    this.#fallbackFonts.set(this.typeface, this);
  }

  derive(change: FontChange): Font {
    const { family, weight, italic } = checkObject('the font change', change);
    if (family === undefined && weight === undefined && italic === undefined) return this;
    if (family !== undefined) checkString('family', family);
    checkOptions({ weight, italic });
    const key = `${weight} ${italic} ${family === undefined ? '' : `:${family}`}`;
    return this.#currentMemo().derived.obtain(key, () => this.#derive(change));
  }

  fallbackFor({ codePoints, language, emoji }: FallbackRequest): Font | undefined {
    const memo = this.#currentMemo();
    const searches = emoji ? memo.emojiSearches : memo.textSearches;
    const { candidates, answers } = searches.obtain(language, () => this.#search(language, emoji));
    const key = codePoints.length === 1 ? codePoints[0] : codePoints.join();
    const answer = answers.obtain(key, () => {
      const covers = (entry: FaceEntry): boolean => codePoints.every((it) => entry.covers(it));
      const own = covers(this.#entry) ? this : null;
      const hasPresentation = emoji || EMOJI.test(String.fromCodePoint(codePoints[0] ?? 0));
      if (own && (!hasPresentation || this.typeface.hasColor === emoji)) return own;
      const isBetter = (entry: FaceEntry): boolean => !own || entry.description.hasColor === emoji;
      const found = candidates.find(
        ({ entry }) => isBetter(entry) && covers(entry) && loads(entry),
      );
      return found ? this.#canonical(found.font()) : own;
    });
    return answer ?? undefined;
  }

  #derive({ family, weight, italic }: FontChange): Font {
    const variations = { ...this.#options.variations };
    if (weight !== undefined) delete variations.wght;
    if (italic !== undefined) for (const tag of ['ital', 'slnt']) delete variations[tag];
    if (family === undefined) {
      const style = {
        weight: weight ?? this.#options.weight,
        italic: italic ?? this.#options.italic,
      };
      const options = { ...this.#options, ...style, variations };
      return new MatchedFont(this.#catalog, this.#selection, options);
    }
    // The name of one face brings its own style; a family takes this font's.
    const selection = this.#catalog.select(family);
    const kept: Partial<Style> = selection.face ? {} : restyle(this.#style, selection.style);
    const style = {
      stretch: kept.stretch,
      weight: weight ?? kept.weight,
      italic: italic ?? kept.italic,
    };
    return new MatchedFont(this.#catalog, selection, { ...this.#options, ...style, variations });
  }

  #search(language: string | undefined, emoji: boolean): FallbackSearch {
    const style = this.#style;
    // Leaving a font out, or overriding its licence, is a choice about that font alone.
    const options = { ...style, synthesize: this.#options.synthesize };
    const candidate = (entry: FaceEntry, listed: boolean): Candidate => {
      const selection = {
        family: entry.description.family,
        style,
        face: { entry, variations: {} },
      };
      return {
        entry,
        listed,
        font: () => new MatchedFont(this.#catalog, selection, options, true),
      };
    };
    const listed = (this.#options.fallback ?? []).map((item): Candidate => {
      if (isFont(item)) {
        const font = item.derive(emphasisOf(style));
        return { entry: loadedEntry(font.typeface), listed: true, font: () => font };
      }
      const selection = this.#catalog.select(item);
      if (!selection.face) {
        const family = this.#catalog.familyOf(selection);
        return candidate(bestMatch(family, restyle(style, selection.style)), true);
      }
      const emphasis = { ...emphasisOf(style), synthesize: options.synthesize };
      const font = new MatchedFont(this.#catalog, selection, emphasis);
      return { entry: font.#entry, listed: true, font: () => font };
    });
    const others = this.#catalog.entries.map((entry) => candidate(entry, false));
    const region = regionOfLanguage(language);
    const preference = { primary: this.#entry.description, style, region, emoji };
    const candidates = rankCandidates([...listed, ...others], preference);
    return { candidates, answers: new BoundedMap(MOST_CLUSTERS) };
  }

  /** One object for each face, so that runs can be told apart by comparing fonts. */
  #canonical(font: Font): Font {
    const known = this.#fallbackFonts.get(font.typeface) ?? font;
    this.#fallbackFonts.set(font.typeface, known);
    return known;
  }

  #currentMemo(): Memo {
    const { version } = this.#catalog;
    if (this.#memo?.version !== version) {
      this.#memo = {
        version,
        derived: new Interned(MOST_DERIVED),
        textSearches: new BoundedMap(MOST_LANGUAGES),
        emojiSearches: new BoundedMap(MOST_LANGUAGES),
      };
    }
    return this.#memo;
  }
}

/** Throws unless the font's face has every axis that the caller set. */
export function checkAxes({ typeface }: Font, variations: Variations): void {
  const tags = typeface.axes.map(({ tag }) => tag);
  const unknown = Object.keys(variations).find((tag) => !tags.includes(tag));
  if (unknown === undefined) return;
  const advice = tags.length > 0 ? `its axes are ${tags.join(', ')}` : 'it is not a variable font';
  const message = `${describe(typeface.fullName)} has no axis ${describe(unknown)}; ${advice}`;
  throw new EmquadError('invalid-argument', message);
}

/** The faces that have all of the given axes, or all faces if none has. */
function withAxes(family: FaceEntry[], variations: Variations): FaceEntry[] {
  const able = family.filter(({ description }) =>
    Object.keys(variations).every((tag) => description.axes.some((axis) => axis.tag === tag)),
  );
  return able.length > 0 ? able : family;
}

/** Only what a style adds to plain text, so that a face named for its own style keeps that. */
function emphasisOf({ weight, italic }: Style): Pick<FontOptions, 'weight' | 'italic'> {
  return { weight: weight >= BOLD_FROM ? weight : undefined, italic: italic || undefined };
}

/** `style`, with the emphasis that a name such as "Arial Bold" implies. */
function restyle(style: Style, implied: Style): Style {
  const { weight = style.weight, italic = style.italic } = emphasisOf(implied);
  return { weight, italic, stretch: style.stretch };
}
