import type { Image } from '@emquad/core';
import type { Block, BlockStyle, Column, Content } from '@emquad/flow';
import type { Heading } from '../manuscript.ts';
import { plainText, readInline } from './inline.ts';
import type { Node } from './parse.ts';
import type { Theme } from './theme.ts';

const TASK = /^\[([ xX])\] /;
const LINE_BREAKS = /^(<br\s*\/?>\s*)+$/i;
const COMMENT = /<!--.*?-->/gs;

/** Turns a Markdown tree into flow's blocks. */
export class Composer {
  /** Filled in as blocks are made. */
  readonly headings = new Map<string, Heading>();
  readonly #theme: Theme;
  readonly #images: ReadonlyMap<string, Image>;
  readonly #onHtml: (html: string, line: number) => void;

  constructor(
    theme: Theme,
    images: ReadonlyMap<string, Image>,
    onHtml: (html: string, line: number) => void,
  ) {
    this.#theme = theme;
    this.#images = images;
    this.#onHtml = onHtml;
  }

  blocks(nodes: readonly Node[]): Content[] {
    return nodes.map((node, index) => this.#block(node, nodes[index + 1]));
  }

  #block(node: Node, next: Node | undefined): Content {
    const { token, children } = node;
    const theme = this.#theme;
    const id = String(node.line);
    switch (node.type) {
      case 'heading':
        return this.#heading(node);
      case 'paragraph': {
        // "As follows:" should not end a page.
        const keepWithNext = next?.type !== 'paragraph' && children[0].token.content.endsWith(':');
        return this.#inline(node, {}, { id, keepWithNext });
      }
      case 'blockquote':
        return { ...theme.quote, type: 'group', content: this.blocks(children) };
      case 'bullet_list':
      case 'ordered_list':
        return this.#list(node);
      case 'table':
        return this.#table(node);
      case 'hr':
        return { ...theme.rule, type: 'rule' };
      case 'html_block': {
        const text = token.content.replace(COMMENT, '').trim();
        if (text === '') return [];
        if (LINE_BREAKS.test(text)) return { type: 'paragraph', text: '', id };
        this.#onHtml(text, node.line);
        return { type: 'paragraph', text, id };
      }
      default:
        return { ...theme.codeBlock, type: 'paragraph', text: token.content, id };
    }
  }

  /** A node's text and images. `within` is the style around it, and `own` that of its blocks. */
  #inline({ children, line }: Node, within: BlockStyle, own: BlockStyle): Block[] {
    const parts = readInline(children[0].token.children ?? [], {
      images: this.#images,
      code: this.#theme.code(within),
      link: this.#theme.link,
      onHtml: (html) => this.#onHtml(html, line),
    });
    return parts.map((part) =>
      'text' in part
        ? { ...own, type: 'paragraph', ...part }
        : { ...this.#theme.figure, type: 'image', image: part },
    );
  }

  #heading(node: Node): Content {
    const level = Number(node.token.tag.slice(1));
    const style = this.#theme.heading(level);
    const id = `${node.line} heading`;
    const title = plainText(node.children[0].token.children);
    if (title !== '') this.headings.set(id, { title, level });
    return { ...style, type: 'group', id, content: this.#inline(node, style, {}) };
  }

  #list({ type, token, children: items }: Node): Content {
    const isTight = items.every(({ children }) =>
      children.every((child) => child.type !== 'paragraph' || child.token.hidden),
    );
    const boxes = items.map(takeCheckBox);
    const start = Number(token.attrGet('start') ?? 1);
    const isOrdered = type === 'ordered_list';
    const withBoxes = (number: number): string =>
      [isOrdered && `${number}.`, boxes[number - start]].filter(Boolean).join(' ') || '•';
    return {
      ...this.#theme.list(isTight),
      type: 'list',
      start,
      marker: boxes.some(Boolean) ? withBoxes : isOrdered ? 'decimal' : 'bullet',
      items: items.map(({ children }) => this.blocks(children)),
    };
  }

  #table({ children: sections, line }: Node): Content {
    const style = this.#theme.table;
    const [head, ...body] = sections.flatMap(({ children }) => children);
    const columns = head.children.map(({ token }): Column => {
      const align = /left|center|right/.exec(String(token.attrGet('style')))?.[0];
      return { align: align as Column['align'] };
    });
    const cells = (row: Node): Block[][] =>
      row.children.map((cell) => this.#inline(cell, style, { id: String(row.line) }));
    // Markdown cannot leave the header out, so people leave it empty.
    const header = [cells(head)].filter((row) => row.some((cell) => cell.length > 0));
    return { ...style, type: 'table', id: String(line), columns, header, rows: body.map(cells) };
  }
}

/** Removes `[ ]` or `[x]` from the start of a list item, and gives the marker to show it by. */
function takeCheckBox({ children: [first] }: Node): string | undefined {
  const inline = first?.type === 'paragraph' ? first.children[0].token : undefined;
  const word = inline?.children?.[0];
  const state = TASK.exec(inline?.content ?? '')?.[1];
  if (!word || !state || !TASK.test(word.content)) return undefined;
  word.content = word.content.replace(TASK, '');
  // The stock fonts have no ballot boxes.
  return state === ' ' ? '□' : '■';
}
