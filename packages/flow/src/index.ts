export type {
  Block,
  BlockStyle,
  BreakBlock,
  Cell,
  CellStyle,
  Column,
  ColumnsBlock,
  Content,
  DrawingBlock,
  GroupBlock,
  ImageBlock,
  ListBlock,
  ParagraphBlock,
  Row,
  RuleBlock,
  TableBlock,
} from './blocks.ts';
export { type FlowOptions, flow } from './flow.ts';
export { type Field, type Label, type LabelOptions, labels } from './labels/labels.ts';
export { LABEL_SHEETS, type Sheet, type SheetName } from './labels/sheets.ts';
export { mm, PAGE_SIZES, type PageName } from './paper.ts';
export type { Anchor, Page, Pages, Warning } from './result.ts';
export type { Sides } from './sides.ts';
export type { FlowStyle } from './style.ts';
