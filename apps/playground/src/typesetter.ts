import {
  fitText,
  type Layout,
  type Paragraph,
  type ParagraphOptions,
  prepare,
} from '@emquad/layout';
import { parseMarkup, type StyledText } from '@emquad/styled';
import english from 'hyphen/en-us/index.js';
import type { Library } from './library.ts';
import { fontsFor, type NotoFont, notoFonts } from './noto.ts';
import type { Settings } from './settings.ts';

/** Text as set with the fonts at hand. */
export interface Proof {
  readonly settings: Settings;
  readonly layout: Layout;
  /** Without its markup. The layout's offsets count in it. */
  readonly text: string;
  /** The size that was found to fit, when that was asked for. */
  readonly fittedSize: number | undefined;
  readonly fallbacks: readonly NotoFont[];
  /** The fonts to fetch before setting the text again. */
  readonly wanted: readonly NotoFont[];
}

interface Shaped extends Pick<Proof, 'fallbacks' | 'wanted'> {
  readonly source: string | StyledText;
  readonly options: ParagraphOptions;
  readonly paragraph: Paragraph;
}

const hyphenate = (word: string): string[] => english.hyphenateSync(word).split('\u00AD');

/** Sets text, and keeps it shaped so that a change of the box only breaks lines again. */
export class Typesetter {
  readonly #library: Library;
  #last: { readonly key: string; readonly shaped: Shaped } | undefined;

  constructor(library: Library) {
    this.#library = library;
  }

  set(settings: Settings): Proof {
    const { format, fit, ...shaping } = settings;
    const key = JSON.stringify([shaping, this.#library.sources.length]);
    const last = this.#last;
    const isCurrent = last?.key === key && last.shaped.wanted.length === 0;
    const shaped = isCurrent ? last.shaped : this.#shape(settings);
    this.#last = { key, shaped };

    const { source, options, paragraph, fallbacks, wanted } = shaped;
    const fitted = fit ? fitText(source, { ...options, ...format }) : undefined;
    const layout = fitted?.layout ?? paragraph.layout(format);
    return { settings, layout, text: paragraph.text, fittedSize: fitted?.size, fallbacks, wanted };
  }

  /** Adds fallbacks until nothing is missing, none is left to try, or one has to be fetched. */
  #shape(settings: Settings): Shaped {
    const library = this.#library;
    const source = settings.markup ? parseMarkup(settings.text) : settings.text;
    const candidates = notoFonts(settings.text, settings.style.language);
    const fallbacks: NotoFont[] = [];
    for (;;) {
      const fallback = fallbacks.flatMap((font) => library.fallback(font) ?? []);
      const font = library.fonts.font(settings.family, { ...settings.face, fallback });
      const options = { font, ...settings.style, ...(settings.hyphenate && { hyphenate }) };
      const paragraph = prepare(source, options);
      // With no box, so that it covers the text that a larger box would bring in.
      const { missing } = paragraph.layout();
      const untried = candidates.filter((candidate) => !fallbacks.includes(candidate));
      const next = fontsFor(missing, untried);
      const wanted = next.filter((candidate) => !library.fallback(candidate));
      if (next.length === 0 || wanted.length > 0) {
        return { source, options, paragraph, fallbacks, wanted };
      }
      fallbacks.push(...next);
    }
  }
}
