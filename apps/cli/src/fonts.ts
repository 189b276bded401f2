import {
  type Embedding,
  EmquadError,
  type Font,
  type TextStyle,
  type Typeface,
} from '@emquad/core';
import { FontCollection } from '@emquad/fonts';
import { layoutText, type ParagraphOptions } from '@emquad/layout';
import { addStockFonts } from '@emquad/stock-fonts';
import type { StyledText } from '@emquad/styled';
import type {
  ALIGN_FLAG,
  COLOR_FLAGS,
  FONT_SOURCE_FLAGS,
  OUTPUT_FLAGS,
  TYPE_FLAGS,
} from './arguments/flags.ts';
import { flagName, type Values } from './arguments/parse.ts';
import { badValue, messageOf } from './errors.ts';
import type { Reporter } from './reporter.ts';

type SourceValues = Values<typeof FONT_SOURCE_FLAGS & typeof OUTPUT_FLAGS>;
type TypeValues = Values<typeof TYPE_FLAGS & typeof ALIGN_FLAG & typeof COLOR_FLAGS>;

/** What a subcommand's text looks like when no flag says otherwise. */
export interface Look {
  readonly family: 'serif' | 'sans-serif';
  readonly size: number;
  readonly lineHeight: number;
}

/** The style that all of a job's text inherits. */
export type BaseStyle = TextStyle &
  Pick<ParagraphOptions, 'lineHeight' | 'direction' | 'align'> & { readonly size: number };

/** These mean the stock fonts, whatever is installed. */
const GENERIC_FAMILIES = ['serif', 'sans-serif', 'monospace'];
const EMBEDDINGS = { yes: true, no: false, force: 'force' } as const;
const ASCII = /^[\0-\x7f]*$/;
/** A visible character with its marks, which one face must have together. */
const CLUSTER = /[^\s\p{Cc}\p{Default_Ignorable_Code_Point}]\p{M}*/gu;
const WANTS_COLOR = /\p{Emoji_Presentation}|\uFE0F/u;

/** The user's files and the stock fonts, and the installed fonts once something needs them. */
export class Fonts {
  readonly collection = new FontCollection();
  readonly #reporter: Reporter;
  readonly #embed: Embedding | undefined;
  #mayAddInstalled: boolean;
  #defaultName: string | undefined;

  private constructor({ noSystemFonts, embed }: SourceValues, reporter: Reporter) {
    this.#reporter = reporter;
    this.#embed = embed && EMBEDDINGS[embed];
    this.#mayAddInstalled = !noSystemFonts;
  }

  static async load(values: SourceValues, reporter: Reporter): Promise<Fonts> {
    const fonts = new Fonts(values, reporter);
    const faces: Typeface[] = [];
    for (const path of values.fontFile ?? []) {
      const { addFontFile } = await import('@emquad/fonts/node');
      faces.push(...(await addFontFile(fonts.collection, path)));
    }
    // Chosen before other fonts can offer the same family. A shell puts Bold before Regular.
    if (faces.length > 0) fonts.#defaultName = regularOf(fonts.collection, faces[0].family);
    await addStockFonts(fonts.collection);
    return fonts;
  }

  async addInstalled(): Promise<void> {
    if (!this.#mayAddInstalled) return;
    this.#mayAddInstalled = false;
    const { addSystemFonts } = await import('@emquad/fonts/node');
    await addSystemFonts(this.collection, {
      onWarning: (warning) => this.#reporter.mention('installed fonts', messageOf(warning)),
    });
  }

  /** The font for a list of names with commas between them, as in CSS's `font-family`. */
  async font(list: string): Promise<Font> {
    const [name, ...fallback] = list
      .split(',')
      .map((it) => it.trim().replace(/^(["'])(.*)\1$/, '$2'));
    await this.#provideNames([name, ...fallback]);
    return this.collection.font(name, { fallback, embed: this.#embed });
  }

  /** The style that the flags ask for, with every font at hand that `texts` need. */
  async baseStyle(
    values: TypeValues,
    look: Look,
    texts: Iterable<string | StyledText>,
  ): Promise<BaseStyle> {
    const names = values.font ?? this.#defaultName ?? look.family;
    await this.#provideFor(texts, await this.font(names));
    const font = await this.font(names);
    checkColor(font, 'color', values.color);
    checkColor(font, 'background', values.background);
    const { size = look.size, lineHeight = look.lineHeight, language, direction, align } = values;
    const leading = lineHeight === 'normal' ? undefined : lineHeight;
    return { font, size, lineHeight: leading, language, direction, align, fill: values.color };
  }

  async #provideNames(names: readonly string[]): Promise<void> {
    if (!this.#mayAddInstalled) return;
    // Not by trying the name: Arial would resolve to its stand-in though it is installed.
    const faces = this.collection.list();
    const atHand = faces.flatMap((face) => [face.family, face.fullName, face.postScriptName]);
    const known = new Set([...GENERIC_FAMILIES, ...atHand].map((name) => name.toLowerCase()));
    if (names.some((name) => !known.has(name.toLowerCase()))) await this.addInstalled();
  }

  async #provideFor(texts: Iterable<string | StyledText>, font: Font): Promise<void> {
    if (!this.#mayAddInstalled) return;
    const families = new Set<string>();
    const clusters = new Set<string>();
    for (const text of texts) {
      const isPlain = typeof text === 'string';
      for (const { style } of isPlain ? [] : text.spans)
        if (style.family) families.add(style.family);
      const characters = isPlain ? text : text.text;
      if (ASCII.test(characters)) continue;
      for (const [cluster] of characters.matchAll(CLUSTER)) clusters.add(cluster);
    }
    const isCovered = (cluster: string): boolean => {
      const codePoints = Array.from(cluster, (character) => character.codePointAt(0) ?? 0);
      return !WANTS_COLOR.test(cluster) && !!font.fallbackFor({ codePoints, emoji: false });
    };
    if ([...clusters].every(isCovered)) await this.#provideNames([...families]);
    else await this.addInstalled();
  }
}

/** A name for the face of a family that is nearest to regular. */
function regularOf(collection: FontCollection, family: string): string {
  const { typeface } = collection.font(family);
  return typeface.axes.length > 0 ? family : typeface.postScriptName;
}

/** Has layout judge a colour now, so that the error can name the flag. */
function checkColor(font: Font, key: string, fill: string | undefined): void {
  try {
    if (fill !== undefined) layoutText('', { font, fill });
  } catch (error) {
    if (!(error instanceof EmquadError) || fill === undefined) throw error;
    throw badValue(flagName(key), "a CSS colour, such as navy or '#c0392b'", fill);
  }
}
