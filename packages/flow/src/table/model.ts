import {
  checkBoolean,
  checkChoice,
  checkInteger,
  checkObject,
  checkPositive,
  checkString,
  invalid,
} from '@emquad/core/internal';
import type { Cell, CellStyle, Column, Content, Row, TableBlock } from '../blocks.ts';
import { type Look, PLAIN, toLook } from '../decoration.ts';
import { toSide } from '../direction.ts';
import type { Element } from '../part.ts';
import { checkList, isList, type Scope } from '../scope.ts';
import { type Insets, toInsets } from '../sides.ts';
import { inherit, type Style } from '../style.ts';
import { isText, TextElement } from '../text.ts';

/** A `CellStyle` with all that it inherits. */
export interface CellFormat {
  readonly style: Style;
  readonly look: Look;
  readonly padding: Insets;
  readonly isDecimal: boolean;
  readonly verticalAlign: (typeof VERTICAL_ALIGNS)[number];
}

export interface ColumnModel {
  readonly format: CellFormat;
  readonly fixed: number | undefined;
  /** Its `fr`, or 0. */
  readonly share: number;
  readonly decimalMark: string;
}

export interface CellModel {
  readonly content: Element;
  readonly format: CellFormat;
  readonly column: number;
  readonly span: number;
}

/** A row of nothing but strings is kept as those, since there may be a million. */
type StoredRow = readonly string[] | { readonly cells: CellModel[]; readonly keeps: boolean };

const VERTICAL_ALIGNS = ['baseline', 'top', 'middle', 'bottom'] as const;
const HEADER: CellStyle = { weight: 700, verticalAlign: 'bottom' };
const MOST_SPANNED = 10_000;

/** A table's cells, checked and copied. The header's rows come first, and every row is full. */
export class TableModel {
  readonly columns: readonly ColumnModel[];
  readonly headerCount: number;
  readonly rowCount: number;
  readonly rtl: boolean;
  readonly #rows: readonly StoredRow[];

  constructor(block: TableBlock, scope: Scope, rtl: boolean) {
    const header = checkList('header', block.header ?? []);
    const rows = [...header, ...checkList('rows', block.rows)];
    const given = checkList('columns', block.columns ?? []);
    const count = rows.reduce((most, row) => Math.max(most, columnsIn(row)), given.length);
    const { size, align = 'start' } = scope.style;
    const usual = toInsets('cellPadding', [size * 0.3, size * 0.5]);
    const padding = toInsets('cellPadding', block.cellPadding, rtl, usual);
    const base: CellFormat = {
      style: scope.style,
      look: PLAIN,
      padding,
      isDecimal: false,
      verticalAlign: 'baseline',
    };
    const format = refine(base, { align }, rtl);
    this.rtl = rtl;
    this.headerCount = header.length;
    this.rowCount = rows.length;
    this.columns = Array.from({ length: count }, (_, index) =>
      toColumn(checkObject('a column', given[index] ?? {}), format, rtl),
    );
    this.#rows = rows.map((row, index) => this.#store(row, index < header.length, scope));
  }

  cells(index: number): readonly CellModel[] {
    const row = this.#rows[index];
    if (!isList(row)) return row.cells;
    return this.columns.map(({ format }, column) => {
      return { content: new TextElement(row[column] ?? '', format.style), format, column, span: 1 };
    });
  }

  keepsWithNext(index: number): boolean {
    const row = this.#rows[index];
    return !isList(row) && row.keeps;
  }

  #store(row: Row, isHeader: boolean, scope: Scope): StoredRow {
    const given = cellsOf(row);
    if (isList(row) && !isHeader && given.every((cell) => typeof cell === 'string')) {
      return [...given];
    }
    const cells: CellModel[] = [];
    for (let column = 0; column < this.columns.length; ) {
      const cell = given[cells.length] ?? '';
      let { format } = this.columns[column];
      if (isHeader) format = refine(format, HEADER, this.rtl);
      if (!isList(row)) format = refine(format, row, this.rtl);
      if (hasStyle(cell)) format = refine(format, cell, this.rtl);
      const inner = { ...scope, style: format.style };
      const content = scope.compile(hasStyle(cell) ? cell.content : cell, inner);
      const span = spanOf(cell);
      cells.push({ content, format, column, span });
      column += span;
    }
    return {
      cells,
      keeps: !isList(row) && checkBoolean('keepWithNext', row.keepWithNext ?? false),
    };
  }
}

function cellsOf(row: Row): readonly Cell[] {
  if (isList(row)) return row;
  if (!isList(row?.cells)) throw invalid('a row', 'a list of cells, or { cells }', row);
  return row.cells;
}

function columnsIn(row: Row): number {
  let count = 0;
  for (const cell of cellsOf(row)) count += spanOf(cell);
  return count;
}

function hasStyle(cell: Cell): cell is Exclude<Cell, Content> {
  return (
    typeof cell === 'object' && cell !== null && !isText(cell) && !isList(cell) && !('type' in cell)
  );
}

function spanOf(cell: Cell): number {
  if (!hasStyle(cell)) return 1;
  if (!('content' in cell)) throw invalid('a cell', 'text, a block, or { content }', cell);
  return checkInteger('span', cell.span ?? 1, 1, MOST_SPANNED);
}

function toColumn(column: Column, base: CellFormat, rtl: boolean): ColumnModel {
  const { width = 'auto', decimalMark = '.' } = column;
  if (checkString('decimalMark', decimalMark) === '')
    throw invalid('decimalMark', "a mark such as ','", '');
  const fixed = typeof width === 'number' ? checkPositive("a column's width", width) : undefined;
  const share = typeof width === 'string' && width.endsWith('fr') ? Number(width.slice(0, -2)) : 0;
  if (fixed === undefined && width !== 'auto' && !(share > 0 && share < Infinity)) {
    throw invalid("a column's width", "points, a share such as '2fr', or 'auto'", width);
  }
  return { format: refine(base, column, rtl), fixed, share, decimalMark };
}

function refine(base: CellFormat, own: CellStyle, rtl: boolean): CellFormat {
  const { align, verticalAlign = base.verticalAlign } = own;
  // Cells follow the table's direction, so that a column has one edge whatever its scripts.
  const side = toSide(align, rtl);
  return {
    style: inherit(
      base.style,
      Object.assign({}, own, { align: side === 'decimal' ? 'right' : side }),
    ),
    look: toLook(own, rtl, base.look),
    padding: toInsets('padding', own.padding, rtl, base.padding),
    isDecimal: align === undefined ? base.isDecimal : align === 'decimal',
    verticalAlign: checkChoice('verticalAlign', verticalAlign, VERTICAL_ALIGNS),
  };
}
