import type { Content, Warning } from '@emquad/flow';
import {
  ALIGN_FLAG,
  COLOR_FLAGS,
  OUTPUT_FLAGS,
  TEXT_INPUT_FLAGS,
  TYPE_FLAGS,
} from '../arguments/flags.ts';
import { type Flags, refuse, type Values } from '../arguments/parse.ts';
import * as read from '../arguments/values.ts';
import type { Command } from '../command.ts';
import { Fonts } from '../fonts.ts';
import { readText, type TextSource } from '../input/text.ts';
import { type Manuscript, markupManuscript, plainManuscript } from '../manuscript.ts';
import { chooseTarget } from '../output/target.ts';
import { writeDocument } from '../output/write.ts';
import { PAGE_FLAGS, type Paper, TITLE_FLAG } from '../pages/flags.ts';
import { printsTitle, runningTexts } from '../pages/running.ts';
import { choosePaper, type Job, setPages } from '../pages/set-pages.ts';
import { reportWarnings } from '../pages/warnings.ts';
import type { Reporter } from '../reporter.ts';

const MARKDOWN_FILE = /\.(md|markdown)$/i;

const flags = {
  ...OUTPUT_FLAGS,
  from: {
    value: 'name',
    read: read.choice('text', 'markup', 'markdown'),
    help: 'text, markup or markdown. Default: markdown for a .md file, otherwise text',
  },
  ...TEXT_INPUT_FLAGS,
  allowRead: {
    value: 'folder',
    read: read.string,
    repeats: true,
    help: "Let Markdown take images from this folder, as well as from the document's own",
  },
  ...PAGE_FLAGS,
  columns: { value: 'number', read: read.integer(1, 12), help: 'Of text on a page. Default: 1' },
  ...TITLE_FLAG,
  ...TYPE_FLAGS,
  headingFont: { value: 'name', read: read.string, help: "For Markdown's headings" },
  codeFont: { value: 'name', read: read.string, help: "For Markdown's code" },
  ...ALIGN_FLAG,
  ...COLOR_FLAGS,
} satisfies Flags;

export const command: Command<typeof flags> = {
  usage: '<file or -> -o <output> [flags]',
  description:
    'Sets plain text, markup or Markdown. A PDF runs over as many pages as it needs, and a picture ' +
    'is sized to its text.',
  flags,
  examples: [
    'emquad render README.md -o readme.pdf',
    'ls -l | emquad render - --font monospace -o listing.png',
    "emquad render --text 'Sold out' --size 48 --color crimson -o sign.svg",
    'emquad render receipt.txt --page 80mm --font monospace --size 9 -o receipt.pdf',
    "emquad render report.md --dpi 150 -o 'page-{page}.png'",
  ],

  async run(given, context) {
    const { values } = given;
    const { reporter } = context;
    const target = chooseTarget(values, context.terminal);
    const paper = choosePaper(values, target);
    if (target.format !== 'pdf' && !printsTitle(values)) {
      refuse(values, ['title'], 'is for PDF, or for {title} in --header or --footer');
    }
    const source = await readText(given, context);
    const manuscript = await readManuscript(source, values, paper, reporter);
    const { language = values.language } = manuscript;

    const fonts = await Fonts.load(values, reporter);
    const texts = [...manuscript.texts, ...runningTexts(values)];
    const style = await fonts.baseStyle({ ...values, language }, manuscript.look, texts);
    const composed = await manuscript.compose(style, fonts);
    const title = values.title ?? composed.title;

    const { columns: count = 1 } = values;
    const body = composed.content;
    const content: Content = count > 1 ? { type: 'columns', content: body, count } : body;
    const job = { content, style, title, ...measureFor(style.font.typeface.monospace, count) };
    const { pages, anchors, warnings } = setPages(job, paper, values, reporter);

    const locate = ({ id }: Warning): string =>
      id ? `${source.name}, line ${Number.parseInt(id, 10)}` : source.name;
    reportWarnings(warnings, locate, reporter);
    const bookmarks = anchors.flatMap(({ id, page, y }) => {
      const heading = composed.headings?.get(id);
      return heading ? [{ ...heading, page, y }] : [];
    });
    await writeDocument({ pages, bookmarks, title, language }, target, context);
  },
};

async function readManuscript(
  source: TextSource,
  values: Values<typeof flags>,
  paper: Paper,
  reporter: Reporter,
): Promise<Manuscript> {
  const from = values.from ?? (MARKDOWN_FILE.test(source.path ?? '') ? 'markdown' : 'text');
  if (from === 'markdown') {
    const { markdownManuscript } = await import('../markdown/manuscript.ts');
    return markdownManuscript(source, values, reporter);
  }
  refuse(values, ['allowRead', 'headingFont', 'codeFont'], 'needs --from markdown');
  if (from === 'markup') return markupManuscript(source);
  return plainManuscript(source, paper !== 'fit' && paper.height !== 'auto');
}

/** Prose reads best in short lines. Listings and columns want all the room that there is. */
function measureFor(isListing: boolean, columns: number): Omit<Job, 'content' | 'style' | 'title'> {
  return {
    marginShare: isListing || columns > 1 ? 0.095 : 1 / 7,
    widestFit: isListing ? 120 : 24 * columns + 12,
    pageNumber: '{page}',
  };
}
