import type { Command } from '../command.ts';
import { flagName } from './parse.ts';

const SCREEN_WIDTH = 80;
const FLAG_WIDTH = 28;
const LENGTHS =
  'A length takes a unit: pt, mm, cm, in or px (96 to the inch). Without one it is in points, but a page or label must have one.';

export const OVERVIEW = `Usage: emquad <command> [flags]

Sets text as PDF, PNG, JPEG, WebP or SVG.

Commands:
  render   Plain text, markup or Markdown as pages or a picture
  table    A CSV, TSV or xlsx file as a table
  labels   A label for each row of a CSV, TSV or xlsx file
  measure  The size and the lines of some text
  fonts    The fonts that can be used, and which of them cover a text

Examples:
  emquad render README.md -o readme.pdf
  ls -l | emquad render - --font monospace -o listing.png
  emquad table orders.xlsx -o orders.pdf
  emquad labels stock.csv --label 62x29mm --template '<b>{Name}</b>' -o tags.pdf

Run emquad <command> --help for its flags, and emquad --version for the version.
`;

export function helpFor(name: string, { usage, description, flags, examples }: Command): string {
  const rows = Object.entries(flags).map(([key, { short, value, help }]) => {
    const head = `  ${short ? `-${short}, ` : ''}${flagName(key)}${value ? ` <${value}>` : ''}`;
    const lines = wrap(help, SCREEN_WIDTH - FLAG_WIDTH);
    return `${head.padEnd(FLAG_WIDTH - 1)} ${lines.join(`\n${' '.repeat(FLAG_WIDTH)}`)}`;
  });
  const takesLengths = Object.values(flags).some(({ value }) => value === 'length');
  const sections = [
    [`Usage: emquad ${name} ${usage}`],
    wrap(description, SCREEN_WIDTH),
    ['Flags:', ...rows],
    ...(takesLengths ? [wrap(LENGTHS, SCREEN_WIDTH)] : []),
    ['Examples:', ...examples.map((example) => `  ${example}`)],
  ];
  return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S+`, 'g')) ?? [];
}
