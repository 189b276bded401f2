import { quote } from '../errors.ts';
import type { TextSource } from '../input/text.ts';
import type { Manuscript } from '../manuscript.ts';
import type { Reporter } from '../reporter.ts';
import { Composer } from './blocks.ts';
import { loadImages } from './images.ts';
import { plainText } from './inline.ts';
import { inlineNodes, parseMarkdown, surplusCells } from './parse.ts';
import { MARKDOWN_LOOK, Theme } from './theme.ts';

interface MarkdownValues {
  readonly font?: string;
  readonly fontFile?: readonly string[];
  readonly headingFont?: string;
  readonly codeFont?: string;
  readonly language?: string;
  readonly allowRead?: readonly string[];
}

export async function markdownManuscript(
  source: TextSource,
  values: MarkdownValues,
  reporter: Reporter,
): Promise<Manuscript> {
  const { nodes, title, language } = parseMarkdown(source, values.language);
  for (const { line, text } of surplusCells(nodes, source.text.split('\n'))) {
    const fact = `${quote(text)} is beyond the table's last column, and is left out`;
    reporter.warn(
      'long rows',
      `${source.name}, line ${line}: ${fact}. Write \\| for a bar in a cell`,
    );
  }
  const images = await loadImages(nodes, source, values.allowRead ?? [], reporter);
  const onHtml = (html: string, line: number): void => {
    const fact = `the HTML ${quote(html.split('\n')[0])} is printed as it is`;
    reporter.warn('HTML', `${source.name}, line ${line}: ${fact}`);
  };
  // Entities bring characters that the source does not have.
  const decoded = Array.from(inlineNodes(nodes), ({ token }) => plainText(token.children));

  return {
    look: MARKDOWN_LOOK,
    texts: [source.text, ...decoded],
    language,
    async compose(style, fonts) {
      const isChosen = (values.font ?? values.fontFile) !== undefined;
      const headingName = values.headingFont ?? (isChosen ? undefined : 'sans-serif');
      const headingFont = headingName ? await fonts.font(headingName) : style.font;
      const theme = new Theme(style, headingFont, await fonts.font(values.codeFont ?? 'monospace'));
      const composer = new Composer(theme, images, onHtml);
      const content = composer.blocks(nodes);
      const { headings } = composer;
      return {
        content: { ...theme.document, type: 'group', content },
        title: title ?? [...headings.values()].find(({ level }) => level === 1)?.title,
        headings,
      };
    },
  };
}
