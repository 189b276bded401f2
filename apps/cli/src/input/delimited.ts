import { CsvError, type Options, parse } from 'csv-parse/sync';
import { Failure, quote } from '../errors.ts';

const DELIMITERS = ['\t', ',', ';', '|'];
const SAMPLE_ROWS = 200;
/** Excel's way to name the delimiter. It may pad the line like a row. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*\n/i;
const CODE_FENCE = /^\s*```\w*\n(.*\n)```\s*$/s;

const LENIENT: Options = { record_delimiter: '\n', relax_column_count: true, relax_quotes: true };

/** The rows of a CSV or TSV file, empty ones included, so that they count as in a spreadsheet. */
export function parseDelimited(name: string, text: string, given: string | undefined): string[][] {
  const unfenced = CODE_FENCE.exec(text)?.[1] ?? text;
  const [separatorLine = '', declared] = SEPARATOR_LINE.exec(unfenced) ?? [];
  const body = unfenced.slice(separatorLine.length);
  const delimiter = given ?? declared ?? detectDelimiter(name, body);
  try {
    return split(body, delimiter);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const place = `${name}, row ${Number(error.records) + 1}`;
    if (error.code !== 'CSV_QUOTE_NOT_CLOSED') throw new Failure(`${place}: ${error.message}`);
    throw new Failure(`${place}: a cell opens a quote that is never closed. Close or remove it`);
  }
}

function split(text: string, delimiter: string, rows?: number): string[][] {
  // A space before an opening quote must not hide it. Trimming would swallow tabs between cells.
  const ltrim = delimiter.trim() !== '';
  return parse(text, { ...LENIENT, delimiter, ltrim, to: rows });
}

/** The delimiter that cuts the most rows into the same number of cells. */
function detectDelimiter(name: string, text: string): string {
  const trials = DELIMITERS.map((delimiter) => ({ delimiter, ...tryDelimiter(text, delimiter) }));
  const isTab = ({ delimiter }: { delimiter: string }): number => Number(delimiter === '\t');
  // Commas turn up in any text and tabs hardly ever, so tabs win a tie.
  const [best, second] = trials.sort(
    (a, b) => b.agreeing - a.agreeing || isTab(b) - isTab(a) || b.cells - a.cells,
  );
  // One column, whose commas are text. A NUL cannot be in it.
  if (best.agreeing === 0) return '\0';
  if (!isTab(best) && best.agreeing === second.agreeing && best.cells === second.cells) {
    const both = `${quote(best.delimiter)} or ${quote(second.delimiter)}`;
    throw new Failure(`${name} could be separated by ${both}. Say which with --delimiter`);
  }
  return best.delimiter;
}

function tryDelimiter(text: string, delimiter: string): { agreeing: number; cells: number } {
  const lengths = sampleRows(text, delimiter)
    .filter((row) => row.some((cell) => cell.trim() !== ''))
    .map((row) => row.length);
  const divided = lengths.filter((length) => length > 1);
  // Undivided rows may be a title, but not most of what follows.
  const first = lengths.findIndex((length) => length > 1);
  const isTable =
    first === 0 || (divided.length > 1 && divided.length > (lengths.length - first) / 2);
  let best = { agreeing: 0, cells: 0 };
  for (const cells of isTable ? new Set(divided) : []) {
    const agreeing = divided.filter((length) => length === cells).length;
    if (agreeing > best.agreeing) best = { agreeing, cells };
  }
  return best;
}

function sampleRows(text: string, delimiter: string): string[][] {
  if (!text.includes(delimiter)) return [];
  try {
    return split(text, delimiter, SAMPLE_ROWS);
  } catch {
    // The wrong delimiter, or a stray quote, which is better reported under the right one.
    return text.split('\n', SAMPLE_ROWS).map((line) => line.split(delimiter));
  }
}
