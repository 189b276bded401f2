import { getSystemErrorMap } from 'node:util';
import type { EmquadError } from '@emquad/core';

/** Why the command stopped, in one line for its user. */
export class Failure extends Error {
  readonly status: number = 1;
}

/** The command line is at fault. */
export class UsageError extends Failure {
  override readonly status: number = 2;
}

/** The reader of standard output has gone. The status is a shell's for death by SIGPIPE. */
export class ClosedPipe extends Failure {
  override readonly status: number = 141;
}

const LONGEST_QUOTE = 200;

/** A user's value as a message shows it: in quotes, on one line, and not endless. */
export function quote(value: string): string {
  return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
}

/** A list in prose, cut short after `most` items. */
export function listOf(items: readonly string[], most = 12): string {
  const more = items.length > most ? ` and ${items.length - most} more` : '';
  return items.slice(0, most).join(', ') + more;
}

export function badValue(flag: string, expected: string, value: string): UsageError {
  return new UsageError(`${flag} must be ${expected}; got ${quote(value)}`);
}

/** A system call's error in plain words. `action` completes "Cannot …". */
export function fileFailure(action: string, cause: unknown): Failure {
  const { code, errno = 0, message } = cause as NodeJS.ErrnoException;
  const reason = code === 'EISDIR' ? 'it is a folder' : getSystemErrorMap().get(errno)?.[1];
  return new Failure(`Cannot ${action}: ${reason ?? message}`, { cause });
}

/** An error's message, without the advice to raise a limit that only a program can set. */
export function messageOf(error: Error): string {
  if ((error as EmquadError).code !== 'limit-exceeded') return error.message;
  return error.message
    .replace(/,? or raise max\w+/, '')
    .replace(/If you trust the font, raise .*/, 'Use a smaller font')
    .replace('maxFontBytes', 'the limit');
}
