import { readFile } from 'node:fs/promises';
import type { EmquadError, ErrorCode } from '@emquad/core';
import { GENERAL_FLAGS } from './arguments/flags.ts';
import { helpFor, OVERVIEW } from './arguments/help.ts';
import { parseArguments, suggest } from './arguments/parse.ts';
import type { Command, Context } from './command.ts';
import { ClosedPipe, Failure, messageOf, quote, UsageError } from './errors.ts';
import { Reporter } from './reporter.ts';
import { print, type Terminal } from './terminal.ts';

const COMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ['render', () => import('./commands/render.ts')],
  ['table', () => import('./commands/table.ts')],
  ['labels', () => import('./commands/labels.ts')],
  ['measure', () => import('./commands/measure.ts')],
  ['fonts', () => import('./commands/fonts.ts')],
]);

/** The libraries' messages name their options. These give the flags. */
const HINTS: Partial<Record<ErrorCode, string>> = {
  'font-not-found': '--font-file adds a file, and emquad fonts lists the names',
  'embedding-forbidden': 'here, --embed no or --embed force',
};

/** Runs a command line, and resolves to its exit status. It never rejects. */
export async function main(args: readonly string[], terminal: Terminal): Promise<number> {
  const reporter = new Reporter(terminal.stderr);
  try {
    await dispatch(args, { terminal, reporter });
    reporter.finish();
    return 0;
  } catch (error) {
    if (!(error instanceof ClosedPipe)) reporter.error(explain(error));
    return error instanceof Failure ? error.status : 1;
  }
}

async function dispatch([name, ...rest]: readonly string[], context: Context): Promise<void> {
  const { terminal, reporter } = context;
  if (name === 'help' && rest.length > 0) return dispatch([rest[0], '--help'], context);
  if ([undefined, 'help', '--help', '-h'].includes(name)) return print(terminal, OVERVIEW);
  if (name === '--version') return print(terminal, `${await version()}\n`);

  const load = COMMANDS.get(name);
  if (!load) {
    const names = [...COMMANDS.keys()];
    const advice = suggest(name, names) ?? `Begin with one of ${names.join(', ')}`;
    throw new UsageError(`There is no command ${quote(name)}. ${advice}`);
  }
  const { command } = await load();
  const flags = { ...command.flags, ...GENERAL_FLAGS };
  const given = parseArguments(name, flags, rest);
  if (given.values.help) return print(terminal, helpFor(name, { ...command, flags }));
  reporter.configure(given.values);
  await command.run(given, context);
}

async function version(): Promise<string> {
  return JSON.parse(await readFile(new URL('../package.json', import.meta.url), 'utf8')).version;
}

function explain(error: unknown): string {
  if (error instanceof Failure) return error.message;
  if (error instanceof Error && error.name === 'EmquadError') {
    const hint = HINTS[(error as EmquadError).code];
    return hint ? `${error.message.replace(' to the collection', '')} (${hint})` : messageOf(error);
  }
  if (process.env.EMQUAD_DEBUG) console.error(error);
  return `Internal error: ${error}. Set EMQUAD_DEBUG=1 to see where it arose`;
}
