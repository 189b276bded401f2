import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Failure, fileFailure, quote } from '../errors.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Hands over one file's bytes. */
export type WriteFile = (path: string, bytes: Uint8Array) => void;

/**
 * Writes all the files that `produce` hands over, or none. Each goes to a hidden file beside its
 * place, and only when the last is complete are they renamed.
 */
export async function writeFiles(produce: (write: WriteFile) => Promise<void>): Promise<void> {
  const stage = new Stage();
  try {
    await produce((path, bytes) => attempt(path, () => stage.add(path, bytes)));
    // A signal that came during the last write is heard only on a full turn of the event loop.
    await setImmediate();
    await setImmediate();
    stage.commit();
  } finally {
    stage.discard();
  }
}

/** Fails now, and not after a long job, if a file could not be made. */
export function checkWritable(path: string): void {
  attempt(path, () => {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new Error('it is a folder');
    if (!fs.existsSync(dirname(path))) throw new Error('its folder does not exist');
    fs.accessSync(existing ? path : dirname(path), fs.constants.W_OK);
  });
}

function attempt(path: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw error instanceof Failure ? error : fileFailure(`write ${quote(path)}`, error);
  }
}

/** Its calls are synchronous, so that no signal handler can run between a write and its record. */
class Stage {
  /** Destinations by temporary path. */
  readonly #files = new Map<string, string>();

  add(path: string, bytes: Uint8Array): void {
    checkWritable(path);
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a pipe is to be written to, not replaced.
    if (existing && !existing.isFile()) return void fs.writeFileSync(path, bytes);

    // Until now there was nothing to clean up, and a signal could end even a busy process at once.
    if (this.#files.size === 0) for (const signal of SIGNALS) process.on(signal, this.#die);
    const destination = existing ? fs.realpathSync(path) : path;
    const temporary = join(dirname(destination), `.emquad-${randomUUID()}.tmp`);
    this.#files.set(temporary, destination);
    // A file that replaces another must not be found empty after a power cut.
    fs.writeFileSync(temporary, bytes, { flag: 'wx', mode: existing?.mode, flush: !!existing });
    if (existing) fs.chmodSync(temporary, existing.mode);
  }

  commit(): void {
    for (const [temporary, destination] of this.#files) {
      attempt(destination, () => fs.renameSync(temporary, destination));
      this.#files.delete(temporary);
    }
  }

  discard(): void {
    for (const temporary of this.#files.keys()) fs.rmSync(temporary, { force: true });
    for (const signal of SIGNALS) process.off(signal, this.#die);
  }

  /** Dies of the signal itself, so that a shell's loop stops too. */
  readonly #die = (signal: NodeJS.Signals): void => {
    this.discard();
    process.kill(process.pid, signal);
  };
}
