import type { Brush, Image, Surface } from '@emquad/core';
import type { StyledText } from '@emquad/styled';
import type { Sides } from './sides.ts';
import type { FlowStyle } from './style.ts';

/** Plain or styled text. */
export type Text = string | StyledText;

/** One block or several, from top to bottom. Bare text is a paragraph. */
export type Content = Text | Block | readonly Content[];

/** Something that takes its place below what came before. */
export type Block =
  | ParagraphBlock
  | GroupBlock
  | ListBlock
  | TableBlock
  | ColumnsBlock
  | ImageBlock
  | DrawingBlock
  | RuleBlock
  | BreakBlock;

/** The fill and border of a block, row or cell. They are not inherited. */
export interface Decoration {
  readonly background?: Brush | undefined;
  readonly borderWidth?: Sides | undefined;
  /** Default: the text's fill. */
  readonly borderColor?: Brush | undefined;
}

/** What any block may say about itself. Lengths are points. */
export interface BlockStyle extends FlowStyle, Decoration {
  /** Lists the block in the result's `anchors`. */
  readonly id?: string | undefined;
  /** Replaces the `gap` above. Of two spaces that meet the larger counts; none starts a page. */
  readonly spaceBefore?: number | undefined;
  /** Replaces the `gap` below. */
  readonly spaceAfter?: number | undefined;
  /** Inside the border. A block that is split has its padding and border on every page. */
  readonly padding?: Sides | undefined;
  /** With padding and border, and never more than there is. Default: all there is. */
  readonly width?: number | 'fit-content' | undefined;
  /** Where a narrower block stands. Default: as its text is aligned. */
  readonly justifySelf?: 'start' | 'end' | 'left' | 'right' | 'center' | undefined;
  /** Stays on the page where the next block starts, as a heading does. */
  readonly keepWithNext?: boolean | undefined;
  /** Is split only if it is taller than a page. */
  readonly keepTogether?: boolean | undefined;
}

/** Text that wraps, and goes on over pages. */
export interface ParagraphBlock extends BlockStyle {
  readonly type: 'paragraph';
  readonly text: Text;
  /** What to draw in the text's inline boxes, one for each, in order. */
  readonly images?: readonly Image[] | undefined;
}

/** Blocks that share a style, a background or a border. */
export interface GroupBlock extends BlockStyle {
  readonly type: 'group';
  readonly content: Content;
}

/** Items with a bullet or a number. */
export interface ListBlock extends BlockStyle {
  readonly type: 'list';
  readonly items: readonly Content[];
  /** Default `'bullet'`. A function is given each item's number, counted from `start`. */
  readonly marker?:
    | 'bullet'
    | 'decimal'
    | 'lower-alpha'
    | 'upper-alpha'
    | 'lower-roman'
    | 'upper-roman'
    | ((number: number) => Text)
    | undefined;
  /** The first item's number. Default 1. */
  readonly start?: number | undefined;
  /** The room for markers. Default: 1.5 em, or what the widest needs. */
  readonly indent?: number | undefined;
}

/** Content in columns of one width, which are balanced where it ends. */
export interface ColumnsBlock extends BlockStyle {
  readonly type: 'columns';
  readonly content: Content;
  /** Default 2. */
  readonly count?: number | undefined;
  /** Default 1.5 em. */
  readonly columnGap?: number | undefined;
}

/** A picture, at 96 pixels to the inch unless sized. It keeps its shape, and shrinks to fit. */
export interface ImageBlock extends BlockStyle {
  readonly type: 'image';
  readonly image: Image;
  readonly height?: number | undefined;
}

/** Room for the caller to draw in: a logo, a chart, a bar code. It shrinks to fit. */
export interface DrawingBlock extends BlockStyle {
  readonly type: 'drawing';
  /** Of the drawing itself, without padding and border. */
  readonly width: number;
  readonly height: number;
  /** Called whenever its page is drawn, with the origin at the drawing's top left. */
  readonly draw: (surface: Surface) => void;
}

/** A horizontal line, in the colour of `fill`. */
export interface RuleBlock extends BlockStyle {
  readonly type: 'rule';
  /** Default 0.5. */
  readonly thickness?: number | undefined;
}

/** Ends the page or column. It never makes an empty page. */
export interface BreakBlock {
  readonly type: 'break';
  /** Default `'page'`. Outside columns, the two are the same. */
  readonly to?: 'page' | 'column' | undefined;
}

/** Rows of cells, each row as tall as its content. */
export interface TableBlock extends BlockStyle {
  readonly type: 'table';
  readonly rows: readonly Row[];
  /** Rows that are bold unless they say otherwise, and repeat on each page. */
  readonly header?: readonly Row[] | undefined;
  /** May be fewer than the rows have cells. */
  readonly columns?: readonly Column[] | undefined;
  /** How many leading columns to show again in each part of a table that is too wide. */
  readonly repeatColumns?: number | undefined;
  /** Default: 0.3 em above and below, 0.5 em at the sides. */
  readonly cellPadding?: Sides | undefined;
  /** Between rows. Default: a grey hairline. */
  readonly rowRule?: TableRule | undefined;
  /** Between columns. Default `'none'`. */
  readonly columnRule?: TableRule | undefined;
  /** Under the header. Default: 0.75 points in the text's fill. */
  readonly headerRule?: TableRule | undefined;
  /** The background of every second row. */
  readonly stripe?: Brush | undefined;
}

/** A line in a table. What it leaves out stays as in the default. */
export type TableRule =
  { readonly thickness?: number | undefined; readonly fill?: Brush | undefined } | 'none';

/** How cells look. A cell's own style goes over its row's, and that over its column's. */
export interface CellStyle extends Omit<FlowStyle, 'align'>, Decoration {
  /** `'decimal'` lines numbers up on their decimal mark, and sets other text flush right. */
  readonly align?: FlowStyle['align'] | 'decimal' | undefined;
  /** Default `'baseline'`, which lines up the first lines; in the header, `'bottom'`. */
  readonly verticalAlign?: 'baseline' | 'top' | 'middle' | 'bottom' | undefined;
  /** A cell's border lies within its padding. */
  readonly padding?: Sides | undefined;
}

/** A column's width, and the style of its cells. */
export interface Column extends CellStyle {
  /** Points; a share of what is left, such as `'2fr'`; or by content, which is the default. */
  readonly width?: number | `${number}fr` | 'auto' | undefined;
  /** Default `'.'`. */
  readonly decimalMark?: string | undefined;
}

/** Cells from the first column on, alone or with a style for them all. */
export type Row =
  | readonly Cell[]
  | (CellStyle & { readonly cells: readonly Cell[]; readonly keepWithNext?: boolean | undefined });

/** What a cell holds, alone or with a style and the number of columns that it spans. */
export type Cell =
  Content | (CellStyle & { readonly content: Content; readonly span?: number | undefined });
