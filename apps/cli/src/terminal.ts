import type { Readable, Writable } from 'node:stream';
import { ClosedPipe, fileFailure } from './errors.ts';

interface MaybeTerminal {
  readonly isTTY?: boolean;
}

/** The three standard streams. */
export interface Terminal {
  readonly stdin: Readable & MaybeTerminal;
  readonly stdout: Writable & MaybeTerminal;
  readonly stderr: Writable & MaybeTerminal;
}

/** Writes to standard output, and waits until the system has taken it. */
export function print({ stdout }: Terminal, data: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    stdout.write(data, (error?: NodeJS.ErrnoException | null) => {
      if (!error) resolve();
      else if (error.code === 'EPIPE') reject(new ClosedPipe());
      else reject(fileFailure('write to standard output', error));
    });
  });
}

/** Rows of cells as lines, with each column padded to its widest cell. */
export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [index, cell] of row.entries()) {
      widths[index] = Math.max(widths[index] ?? 0, cell.length);
    }
  }
  return rows.map((row) =>
    row
      .map((cell, index) => (index < row.length - 1 ? cell.padEnd(widths[index]) : cell))
      .join('  ')
      .trimEnd(),
  );
}
