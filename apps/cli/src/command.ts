import type { Arguments, Flags } from './arguments/parse.ts';
import type { Reporter } from './reporter.ts';
import type { Terminal } from './terminal.ts';

/** What a subcommand has to talk through. */
export interface Context {
  readonly terminal: Terminal;
  readonly reporter: Reporter;
}

/** A subcommand: its help, its flags and its work. */
export interface Command<Known extends Flags = Flags> {
  /** What follows its name on the command line. */
  readonly usage: string;
  readonly description: string;
  readonly flags: Known;
  readonly examples: readonly string[];
  run(given: Arguments<Known>, context: Context): Promise<void>;
}
