import { type CellObject, read, utils, type WorkBook } from '@e965/xlsx';
import { Failure, listOf, quote } from '../errors.ts';
import type { Reporter } from '../reporter.ts';
import { cellWriter } from './cell-text.ts';
import { tidy } from './decode.ts';
import { markHidden } from './ods.ts';
import type { Source } from './source.ts';

interface WorkbookOptions {
  readonly worksheet?: string | undefined;
  readonly language?: string | undefined;
}

/** A worksheet's cells as a spreadsheet program shows them. Hidden ones come back empty. */
export function readWorksheet(
  source: Source,
  { worksheet, language }: WorkbookOptions,
  reporter: Reporter,
): string[][] {
  const workbook = open(source);
  const show = cellWriter(workbook, language);
  const sheet = workbook.Sheets[chooseSheet(source.name, workbook, worksheet, reporter)];
  const cells: (CellObject | undefined)[][] = sheet['!data'] ?? [];
  return Array.from(cells, (row = [], r) => {
    if (sheet['!rows']?.[r]?.hidden) return [];
    return Array.from(row, (cell, c) => {
      if (!cell || sheet['!cols']?.[c]?.hidden) return '';
      const place = (): string => `${source.name}, cell ${utils.encode_cell({ r, c })}`;
      if (cell.f && (cell.t === 'z' || cell.v === undefined)) {
        const advice = 'Open and save the file in a spreadsheet program';
        reporter.warn('formulas', `${place()}: the formula has no saved result. ${advice}`);
      }
      const text = show(cell);
      if (text !== undefined) return tidy(text);
      const fact = `the format ${quote(String(cell.z))} cannot be applied, and ${cell.v} is printed`;
      reporter.warn('number formats', `${place()}: ${fact}`);
      return String(cell.v);
    });
  });
}

function open({ name, bytes }: Source): WorkBook {
  // The parser logs remarks on ods number formats, which are not used here.
  const { error: log } = console;
  console.error = () => {};
  try {
    // Without cellStyles the parser does not say which rows and columns are hidden.
    const wanted = { cellStyles: true, cellNF: true, cellHTML: false };
    const workbook = read(bytes, { ...wanted, dense: true });
    if (workbook.bookType === 'ods') markHidden(workbook, bytes);
    return workbook;
  } catch (cause) {
    const reason = /password|encrypt/i.test(String(cause))
      ? 'it has a password. Save a copy without one'
      : 'it is damaged, or no workbook. Save it again as xlsx or CSV';
    throw new Failure(`Cannot read ${quote(name)}: ${reason}`, { cause });
  } finally {
    console.error = log;
  }
}

function chooseSheet(
  file: string,
  { SheetNames: names, Sheets: sheets, Workbook: book }: WorkBook,
  wanted: string | undefined,
  reporter: Reporter,
): string {
  if (wanted !== undefined) {
    const found =
      names.find((name) => name.toLowerCase() === wanted.toLowerCase()) ??
      names[Number(wanted) - 1];
    if (found) return found;
    const known = listOf(names.map(quote));
    throw new Failure(`${file} has no worksheet ${quote(wanted)}. It has ${known}`);
  }
  const [first, ...others] = names.filter(
    (name, index) => !book?.Sheets?.[index]?.Hidden && sheets[name]?.['!data']?.length,
  );
  if (first === undefined) throw new Failure(`${file} is empty`);
  if (others.length > 0) {
    const fact = `${quote(first)} was read, and not ${listOf(others.map(quote))}`;
    reporter.warn('worksheets', `${file}: ${fact}. Choose with --worksheet`);
  }
  return first;
}
