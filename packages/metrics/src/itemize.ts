import type { Font, InlineBox } from '@emquad/core';
import { type LevelRun, levelRuns } from './bidi.ts';
import { CONTROL, JOINS, splitsPair, traitsAt, traitsBefore, UPRIGHT } from './characters.ts';
import { chooseFont, guessHanLanguage, skipPlain } from './font-choice.ts';
import { scriptRuns } from './scripts.ts';
import type { Source, StyleRun } from './source.ts';
import { type ResolvedStyle, sameFont, shapesAlike } from './style.ts';

/** `blank` is a newline or another control character: no glyph and no width. */
export type ItemKind = 'text' | 'tab' | 'box' | 'blank';

/** The second stage: a range that is shaped in one go. Its paint may still vary. */
export interface Item {
  readonly kind: ItemKind;
  readonly start: number;
  end: number;
  readonly style: ResolvedStyle;
  /** The style's font, or a fallback. */
  readonly font: Font;
  readonly script: string;
  readonly level: number;
  readonly baseLevel: number;
  /** Whether it is shaped from top to bottom, in vertical text. */
  readonly upright: boolean;
  readonly box: InlineBox | undefined;
}

/** A range in which only the font and the kind of character are still to be told apart. */
interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly run: StyleRun;
  readonly script: string;
  readonly levels: LevelRun;
}

const LONGEST_SYLLABLE = 512;

/** Splits text by style, script, direction and font. Empty text gives one blank item. */
export function itemize(source: Source): Item[] {
  const { text } = source;
  const styles = mergeAlike(source.styles);
  const scripts = scriptRuns(text, source.traits);
  const levels = levelRuns(text, source.direction, source.traits);
  const builder = new ItemBuilder(source);
  let start = 0;
  let style = 0;
  let script = 0;
  let level = 0;
  do {
    const end = Math.min(styles[style].end, scripts[script].end, levels[level].end);
    builder.addStretch({
      start,
      end,
      run: styles[style],
      script: scripts[script].script,
      levels: levels[level],
    });
    if (styles[style].end === end) style++;
    if (levels[level].end === end) level++;
    while (script < scripts.length - 1 && scripts[script].end <= end) script++;
    start = end;
  } while (start < text.length);
  const { items } = builder;
  const mayBeEndless = source.traits & JOINS && text.length > LONGEST_SYLLABLE;
  return mayBeEndless ? splitEndlessSyllables(text, items) : items;
}

/** HarfBuzz takes time in the square of a syllable's length, so one past all reason is parted. */
function splitEndlessSyllables(text: string, items: readonly Item[]): Item[] {
  const pieces: Item[] = [];
  for (const item of items) {
    let { start } = item;
    let syllableStart = start;
    for (let offset = start + 1; offset < item.end; offset++) {
      if (splitsPair(text, offset)) continue;
      if (!((traitsBefore(text, offset) | traitsAt(text, offset)) & JOINS)) syllableStart = offset;
      if (offset - syllableStart < LONGEST_SYLLABLE) continue;
      pieces.push({ ...item, start, end: offset });
      start = syllableStart = offset;
    }
    pieces.push(start === item.start ? item : { ...item, start });
  }
  return pieces;
}

function mergeAlike(runs: readonly StyleRun[]): readonly StyleRun[] {
  if (runs.length === 1) return runs;
  return runs.filter((run, index) => {
    const next = runs[index + 1];
    if (!next || run.box || next.box) return true;
    // Two fonts of one face may still fall back differently. Their items are joined later.
    return run.style.font !== next.style.font || !shapesAlike(run.style, next.style);
  });
}

class ItemBuilder {
  readonly items: Item[] = [];
  readonly #source: Source;
  #hanLanguage: { readonly guess: string | undefined } | undefined;

  constructor(source: Source) {
    this.#source = source;
  }

  addStretch(stretch: Stretch): void {
    const { text, graphemes, vertical } = this.#source;
    const { start, end, run } = stretch;
    const { font } = run.style;
    if (run.box || start === end) {
      this.#add(stretch, run.box ? 'box' : 'blank', start, end, font, false);
      return;
    }
    let offset = start;
    while (offset < end) {
      const plainEnd = vertical ? offset : skipPlain(font.typeface, text, offset, end);
      // The last plain character may be the base of what follows, and then goes where that goes.
      const cut = plainEnd === end ? end : graphemes.startOf(plainEnd);
      if (cut > offset) {
        this.#add(stretch, 'text', offset, cut, font, false);
        offset = cut;
      } else {
        const next = Math.min(end, graphemes.next(offset));
        this.#addGrapheme(stretch, offset, next);
        offset = next;
      }
    }
  }

  #addGrapheme(stretch: Stretch, start: number, end: number): void {
    const { text, vertical } = this.#source;
    const { style } = stretch.run;
    const traits = traitsAt(text, start);
    if (traits & CONTROL) {
      this.#add(stretch, text[start] === '\t' ? 'tab' : 'blank', start, end, style.font, false);
      return;
    }
    const previous = start > stretch.start ? this.items.at(-1)?.font : undefined;
    const language = (): string | undefined => style.language ?? this.#guessLanguage();
    const grapheme = text.slice(start, Math.min(end, start + LONGEST_SYLLABLE));
    const font = chooseFont(style.font, grapheme, previous, language);
    this.#add(stretch, 'text', start, end, font, vertical && (traits & UPRIGHT) !== 0);
  }

  #guessLanguage(): string | undefined {
    this.#hanLanguage ??= { guess: guessHanLanguage(this.#source.text) };
    return this.#hanLanguage.guess;
  }

  #add(
    stretch: Stretch,
    kind: ItemKind,
    start: number,
    end: number,
    font: Font,
    upright: boolean,
  ): void {
    const { script, run, levels } = stretch;
    const { level, baseLevel } = levels;
    const { style, box } = run;
    const last = this.items.at(-1);
    const continues =
      kind === 'text' &&
      last?.kind === 'text' &&
      last.upright === upright &&
      last.script === script &&
      last.level === level &&
      sameFont(last.font, font) &&
      (last.style === style || shapesAlike(last.style, style));
    if (continues) last.end = end;
    else this.items.push({ kind, start, end, style, font, script, level, baseLevel, upright, box });
  }
}
