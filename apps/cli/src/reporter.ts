import { Failure, listOf, quote } from './errors.ts';
import type { Terminal } from './terminal.ts';

/** A faulty column of a long table should not bury the screen. */
const MOST_OF_A_KIND = 10;
const MILLISECONDS_BEFORE_PROGRESS = 500;
const MILLISECONDS_BETWEEN_PROGRESS = 100;
const ERASE_LINE = '\r\x1b[K';

interface Strictness {
  readonly quiet?: boolean | undefined;
  readonly strict?: boolean | undefined;
}

/** Everything that the command says on standard error. */
export class Reporter {
  readonly #stderr: Terminal['stderr'];
  readonly #counts = new Map<string, number>();
  readonly #refusedLinks = new Set<string>();
  #strictness: Strictness = {};
  #nextProgress = performance.now() + MILLISECONDS_BEFORE_PROGRESS;
  #showsProgress = false;

  constructor(stderr: Terminal['stderr']) {
    this.#stderr = stderr;
  }

  configure(strictness: Strictness): void {
    this.#strictness = strictness;
  }

  /** Warns, or throws under `--strict`. `kind` completes "12 more warnings about …". */
  warn(kind: string, message: string): void {
    if (this.#strictness.strict) throw new Failure(`${message} (stopped by --strict)`);
    this.mention(kind, message);
  }

  /** Warns of something that has no bearing on the output, and so never stops the command. */
  mention(kind: string, message: string): void {
    if (this.#strictness.quiet) return;
    const count = (this.#counts.get(kind) ?? 0) + 1;
    this.#counts.set(kind, count);
    if (count <= MOST_OF_A_KIND) this.#say(`warning: ${message}`);
  }

  /** Warns of characters that no font has. `place` is a line or a row. */
  missing(place: string, characters: readonly string[]): void {
    if (characters.length === 0) return;
    const names = listOf(characters.map(nameCharacter), 6);
    this.warn('missing glyphs', `${place}: no font has ${names}. Add one with --font-file`);
  }

  /** Warns of each URL that a target would not make a link, once however many pages have it. */
  refusedLinks(urls: readonly string[]): void {
    for (const url of urls) {
      if (this.#refusedLinks.has(url)) continue;
      this.#refusedLinks.add(url);
      const advice = 'Use a full http, https, mailto or tel address';
      this.warn('links', `the link to ${quote(url)} is left out, and its text is kept. ${advice}`);
    }
  }

  /** Shows how far a long job has come, on a terminal only. */
  progress(activity: string, share: number): void {
    if (!this.#stderr.isTTY || this.#strictness.quiet) return;
    const now = performance.now();
    if (now < this.#nextProgress) return;
    this.#nextProgress = now + MILLISECONDS_BETWEEN_PROGRESS;
    this.#stderr.write(`${ERASE_LINE}${activity} ${Math.floor(share * 100)}%`);
    this.#showsProgress = true;
  }

  error(message: string): void {
    this.#say(message);
  }

  finish(): void {
    this.#eraseProgress();
    for (const [kind, count] of this.#counts) {
      const unsaid = count - MOST_OF_A_KIND;
      if (unsaid > 0) this.#say(`warning: ${unsaid} more about ${kind}`);
    }
  }

  #say(message: string): void {
    this.#eraseProgress();
    // Messages quote documents, whose control characters must not reach the terminal.
    this.#stderr.write(`emquad: ${message.replace(/\p{Cc}+/gu, ' ')}\n`);
  }

  #eraseProgress(): void {
    if (this.#showsProgress) this.#stderr.write(ERASE_LINE);
    this.#showsProgress = false;
  }
}

function nameCharacter(character: string): string {
  const codes = Array.from(character, (part) => {
    const hex = (part.codePointAt(0) ?? 0).toString(16).toUpperCase();
    return `U+${hex.padStart(4, '0')}`;
  });
  return `${quote(character)} (${codes.join(' ')})`;
}
