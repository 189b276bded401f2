import { EmquadError } from '@emquad/core';
import { parseMarkup, type StyledText } from '@emquad/styled';
import type { TEXT_INPUT_FLAGS } from '../arguments/flags.ts';
import { type Arguments, refuse } from '../arguments/parse.ts';
import type { Context } from '../command.ts';
import { Failure, messageOf, quote, UsageError } from '../errors.ts';
import type { Look } from '../fonts.ts';
import { decode, tidy } from './decode.ts';
import { readOperand, type Source } from './source.ts';

/** Shared by `render` and `measure`, so that the one tells what the other does. */
export const PLAIN_LOOK: Look = { family: 'sans-serif', size: 12, lineHeight: 1.4 };

/** A decoded input. */
export interface TextSource extends Omit<Source, 'bytes'> {
  readonly text: string;
}

/** The text of `--text`, of a file or of standard input. */
export async function readText(
  { values, operands }: Arguments<typeof TEXT_INPUT_FLAGS>,
  { terminal, reporter }: Context,
): Promise<TextSource> {
  if (values.text !== undefined) {
    if (operands.length > 0) {
      throw new UsageError(`Give --text or a file, not both; got ${quote(operands[0])} too`);
    }
    refuse(values, ['encoding'], 'is for files, not for --text');
    return { name: '--text', path: undefined, text: tidy(values.text) };
  }
  const source = await readOperand(operands, terminal);
  const text = await decode(source, values.encoding, reporter);
  return { name: source.name, path: source.path, text };
}

/** Reads markup, with the input's name in any error. */
export function readMarkup({ name, text }: TextSource): StyledText {
  try {
    return parseMarkup(text);
  } catch (error) {
    throw error instanceof EmquadError ? new Failure(`${name}: ${messageOf(error)}`) : error;
  }
}
