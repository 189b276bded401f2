import { existsSync } from 'node:fs';
import { INDEXING, LIMITS, NOTO_FOLDERS, TABLE, TABLE_ROWS } from './limits.ts';
import { count, duration, megabytes, type Row, ratio, section, verdict } from './markdown.ts';
import { readPdf } from './read-pdf.ts';
import { failures, runRounds } from './rounds.ts';

/** Runs a job that emquad does alone, and gives a row for each of its targets. */
export async function runStress(job: string, rounds: number): Promise<Row[]> {
  if (job === TABLE) return tableRows(rounds);
  if (job.startsWith('scale/')) return scalingRows(job, rounds);
  if (job.startsWith('level/')) return levellingRows(job);
  return indexingRows(rounds);
}

export function reportStresses(rows: readonly Row[]): string[] {
  return section('Growth and memory', ['Job', 'Figure', 'Measured', 'At most', 'Result'], rows);
}

function scalingRows(job: string, rounds: number): Row[] {
  const results = runRounds(job, ['1', '10'], rounds);
  const [small, large] = [results.get('1'), results.get('10')];
  if (!small || !large) return [];
  const limit = LIMITS.tenfoldGrowth;
  return [
    growthRow(job, 'Time', small.time, large.time, duration, limit),
    growthRow(job, 'Memory held', small.memory, large.memory, megabytes, limit),
    growthRow(job, 'Peak memory', small.peak, large.peak, megabytes, limit),
  ];
}

async function tableRows(rounds: number): Promise<Row[]> {
  const results = runRounds(TABLE, ['1', '10'], rounds);
  const [small, large] = [results.get('1'), results.get('10')];
  if (!small || !large?.pdf) return [];
  const rows = 10 * TABLE_ROWS;
  const found = new Set((await readPdf(large.pdf)).join('\n').match(/#\d+/g)).size;
  if (found !== rows)
    failures.push(`${TABLE}: ${count(found)} of ${count(rows)} rows are in the PDF`);
  return [
    growthRow(TABLE, 'Time', small.time, large.time, duration, LIMITS.tenfoldGrowth),
    limitRow(TABLE, `Peak memory, ${count(rows)} rows`, large.peak, megabytes, LIMITS.tableMemory),
  ];
}

function levellingRows(job: string): Row[] {
  const result = runRounds(job, ['1'], 1).get('1');
  if (!result) return [];
  const figure = 'Peak memory, halfway and at the end';
  return [growthRow(job, figure, result.memory, result.peak, megabytes, LIMITS.secondHalfGrowth)];
}

function indexingRows(rounds: number): Row[] {
  if (!NOTO_FOLDERS.every((folder) => existsSync(folder))) {
    return [[INDEXING, '', 'needs fonts-noto-core and fonts-noto-cjk', '', 'not run']];
  }
  const result = runRounds(INDEXING, ['1'], rounds).get('1');
  if (!result) return [];
  if (result.amount === 0) failures.push(`${INDEXING}: no faces were found`);
  const { time, memory, amount } = result;
  return [
    limitRow(INDEXING, `Time for ${count(amount)} faces`, time, duration, LIMITS.indexTime),
    limitRow(INDEXING, 'Memory added', memory, megabytes, LIMITS.indexMemory),
  ];
}

type Format = (value: number) => string;

function growthRow(
  job: string,
  figure: string,
  before: number,
  after: number,
  format: Format,
  limit: number,
): Row {
  const measured = `${format(before)} to ${format(after)}, ${ratio(after / before)}`;
  return [job, figure, measured, `${limit}×`, verdict(before > 0 && after / before <= limit)];
}

function limitRow(job: string, figure: string, value: number, format: Format, limit: number): Row {
  return [job, figure, format(value), format(limit), verdict(value <= limit)];
}
