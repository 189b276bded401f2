import { type CellObject, SSF, type WorkBook } from '@e965/xlsx';

/** Excel's two built-in formats whose order is that of the reader's region. */
const SHORT_DATE = 'm/d/yy';
const SHORT_DATE_AND_TIME = 'm/d/yy h:mm';
/** A format's text, colours and locales; or a point that marks no fraction of a second. */
const LITERAL_OR_POINT = /("[^"]*"|\\.|\[[^\]]*\]|\.0)|\./g;
/** A format that groups digits by itself, as for a phone or account number. */
const OWN_SEPARATOR = /[0#](\\[.,]|"[.,]")[0#]/;
const SEPARATOR = /(?<=\d)[.,](?=\d)/g;

/** Gives a cell's text as a spreadsheet program shows it, or `undefined` if its format is unknown. */
export function cellWriter(
  workbook: WorkBook,
  language: string | undefined,
): (cell: CellObject) => string | undefined {
  const date1904 = workbook.Workbook?.WBProps?.date1904;
  const shortDate = shortDateFormat(language);
  const marks = separators(language);
  const write = (format: string, value: number): string | undefined => {
    try {
      return SSF.format(format, value, { date1904 });
    } catch {
      return undefined;
    }
  };

  return ({ t: type, v: value, w: shown, z: given = '' }) => {
    if (type === 'z') return '';
    if (type !== 'n' || typeof value !== 'number') return shown ?? String(value ?? '');
    const format = String(given);
    // An ods file holds the text that its author saw.
    const isFinal = workbook.bookType === 'ods' || format === '';
    // Excel would shorten a barcode to 4.00638E+12, which nobody wants printed.
    const isPlain = isFinal ? shown?.includes('E+') && !format.includes('E') : format === 'General';
    if (isPlain && Number.isSafeInteger(value)) return String(value);
    if (isFinal) return shown ?? String(value);
    if (format === SHORT_DATE) return write(shortDate, value);
    if (format === SHORT_DATE_AND_TIME) return write(`${shortDate} h:mm`, value);
    if (SSF.is_date(format)) {
      // The library refuses the points of dd.mm.yyyy unless they are escaped.
      const escaped = (): string => format.replace(LITERAL_OR_POINT, (_, kept) => kept ?? '\\.');
      return shown ?? write(escaped(), value);
    }
    const nudged = pastHalfway(value);
    const text = nudged === undefined ? shown : write(format, nudged);
    if (!marks || OWN_SEPARATOR.test(format)) return text;
    return text?.replace(SEPARATOR, (mark) => (mark === '.' ? marks.decimal : marks.group));
  };
}

/** Excel rounds 1.005 up, as a decimal. In binary it is a hair less, and would lose a cent. */
function pastHalfway(value: number): number | undefined {
  if (Number.isInteger(value)) return undefined;
  const decimal = Number(value.toPrecision(15));
  return String(decimal).endsWith('5') ? decimal * (1 + 2 * Number.EPSILON) : undefined;
}

/** Like the short date, these are not in the file: they follow the region of whoever opens it. */
function separators(language: string | undefined): { decimal: string; group: string } | undefined {
  if (language === undefined) return undefined;
  const parts = new Intl.NumberFormat(language, { numberingSystem: 'latn' }).formatToParts(12345.6);
  const part = (wanted: string): string => parts.find(({ type }) => type === wanted)?.value ?? '';
  return { decimal: part('decimal'), group: part('group') };
}

function shortDateFormat(language: string | undefined): string {
  if (language === undefined) return 'yyyy-mm-dd';
  const style = { timeZone: 'UTC', calendar: 'gregory', numberingSystem: 'latn' };
  const parts = new Intl.DateTimeFormat(language, style).formatToParts(0);
  const codes: Record<string, string> = { year: 'y', month: 'm', day: 'd' };
  return parts.map(({ type, value }) => codes[type]?.repeat(value.length) ?? `"${value}"`).join('');
}
