import { type CellObject, read, utils, type WorkBook } from '@e965/xlsx';
import { Failure, listOf, quote } from '../errors.ts';
import type { Reporter } from '../reporter.ts';
import { tidy } from './decode.ts';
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
  const workbook = open(source, language);
  const sheet = workbook.Sheets[chooseSheet(source.name, workbook, worksheet, reporter)];
  const cells: (CellObject | undefined)[][] = sheet['!data'] ?? [];
  return Array.from(cells, (row = [], r) => {
    if (sheet['!rows']?.[r]?.hidden) return [];
    return Array.from(row, (cell, c) => {
      if (!cell || sheet['!cols']?.[c]?.hidden) return '';
      if (cell.f && (cell.t === 'z' || cell.v === undefined)) {
        const place = `${source.name}, cell ${utils.encode_cell({ r, c })}`;
        const advice = 'Open and save the file in a spreadsheet program';
        reporter.warn('formulas', `${place}: the formula has no saved result. ${advice}`);
      }
      return tidy(show(cell));
    });
  });
}

function open({ name, bytes }: Source, language: string | undefined): WorkBook {
  try {
    // Without cellStyles the parser does not say which rows and columns are hidden.
    const wanted = { cellStyles: true, cellNF: true, cellHTML: false };
    return read(bytes, { ...wanted, dense: true, dateNF: shortDateFormat(language) });
  } catch (cause) {
    const reason = /password|encrypt/i.test(String(cause))
      ? 'it has a password. Save a copy without one'
      : 'it is damaged, or no workbook. Save it again as xlsx or CSV';
    throw new Failure(`Cannot read ${quote(name)}: ${reason}`, { cause });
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

function show({ t: type, v: value, w: shown, z: format }: CellObject): string {
  if (type === 'z') return '';
  // Excel would shorten a barcode to 4.00638E+12, which nobody wants printed.
  if (Number.isSafeInteger(value) && type === 'n' && format === 'General') return String(value);
  return shown ?? String(value ?? '');
}

/** Excel's short date is not in the file: it follows the region of whoever opens it. */
function shortDateFormat(language: string | undefined): string {
  if (language === undefined) return 'yyyy-mm-dd';
  const style = { timeZone: 'UTC', calendar: 'gregory', numberingSystem: 'latn' };
  const parts = new Intl.DateTimeFormat(language, style).formatToParts(0);
  const codes: Record<string, string> = { year: 'y', month: 'm', day: 'd' };
  return parts.map(({ type, value }) => codes[type]?.repeat(value.length) ?? `"${value}"`).join('');
}
