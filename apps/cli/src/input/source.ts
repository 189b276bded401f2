import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { fileFailure, listOf, quote, UsageError } from '../errors.ts';
import type { Terminal } from '../terminal.ts';

/** The bytes of an input. */
export interface Source {
  /** What messages call it. */
  readonly name: string;
  /** `undefined` for standard input. */
  readonly path: string | undefined;
  readonly bytes: Buffer;
}

/** Reads the one file that a command line names, or standard input for `-`. */
export async function readOperand(
  operands: readonly string[],
  { stdin }: Terminal,
): Promise<Source> {
  if (operands.length === 0) throw new UsageError('Name an input file, or - for standard input');
  if (operands.length > 1) {
    const given = listOf(operands.map(quote), 4);
    throw new UsageError(
      `Name one input file; got ${given}. Put quotes around a value with spaces`,
    );
  }
  if (operands[0] !== '-') return readSource(operands[0]);
  try {
    return { name: 'standard input', path: undefined, bytes: await buffer(stdin) };
  } catch (error) {
    throw fileFailure('read standard input', error);
  }
}

export async function readSource(path: string): Promise<Source> {
  try {
    return { name: path, path, bytes: await readFile(path) };
  } catch (error) {
    throw fileFailure(`read ${quote(path)}`, error);
  }
}
