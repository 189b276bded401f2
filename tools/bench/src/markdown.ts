import { MEGABYTE } from './limits.ts';

export type Row = readonly string[];

export function table(head: Row, rows: readonly Row[]): string {
  return [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

/** A table under a heading, or nothing when a filter has left it no rows. */
export function section(title: string, head: Row, rows: readonly Row[]): string[] {
  return rows.length > 0 ? [`### ${title}`, table(head, rows)] : [];
}

export function count(value: number): string {
  return Math.round(value).toLocaleString('en-US');
}

export function duration(milliseconds: number): string {
  return `${figure(milliseconds)} ms`;
}

export function megabytes(bytes: number): string {
  return `${figure(bytes / MEGABYTE)} MB`;
}

export function kilobytes(bytes: number): string {
  return `${figure(bytes / 1000)} KB`;
}

export function ratio(value: number): string {
  return `${figure(value)}×`;
}

export function verdict(isMet: boolean): string {
  return isMet ? 'met' : '**missed**';
}

function figure(value: number): string {
  return value >= 100 ? count(value) : value.toPrecision(3);
}
