import type { FaceInfo } from '@emquad/fonts';
import { FONT_SOURCE_FLAGS } from '../arguments/flags.ts';
import type { Flags } from '../arguments/parse.ts';
import * as read from '../arguments/values.ts';
import type { Command } from '../command.ts';
import { Failure, quote } from '../errors.ts';
import { Fonts } from '../fonts.ts';
import { alignColumns, print } from '../terminal.ts';

const flags = {
  covers: { value: 'text', read: read.string, help: 'Only fonts that have all these characters' },
  ...FONT_SOURCE_FLAGS,
  json: { help: 'Print JSON, with an object for each face' },
} satisfies Flags;

export const command: Command<typeof flags> = {
  usage: '[words] [flags]',
  description:
    'Lists the font families that --font can name. Words keep the faces whose names hold all of ' +
    'them. The status is 1 when there is none.',
  flags,
  examples: ['emquad fonts', 'emquad fonts noto bold', "emquad fonts --covers 'שלום' --json"],

  async run({ values, operands }, { terminal, reporter }) {
    const fonts = await Fonts.load(values, reporter);
    await fonts.addInstalled();
    const words = operands.flatMap((operand) => operand.toLowerCase().split(/\s+/));
    const faces = fonts.collection
      .list({ covering: values.covers })
      .filter((face) => words.every((word) => namesOf(face).includes(word)))
      .sort(inListOrder);

    if (values.json) await print(terminal, `${JSON.stringify(faces.map(toJson), undefined, 2)}\n`);
    else if (faces.length > 0) await print(terminal, `${byFamily(faces).join('\n')}\n`);
    if (faces.length > 0) return;
    const conditions = [
      ...(operands.length > 0 ? [`a name with ${quote(operands.join(' '))}`] : []),
      ...(values.covers ? [`every character of ${quote(values.covers)}`] : []),
    ];
    throw new Failure(`No font has ${conditions.join(' and ')}`);
  },
};

function namesOf({ family, fullName, postScriptName, instances }: FaceInfo): string {
  return [family, fullName, postScriptName, ...instances].join('\n').toLowerCase();
}

function inListOrder(a: FaceInfo, b: FaceInfo): number {
  return (
    a.family.localeCompare(b.family, 'en') ||
    b.stretch - a.stretch ||
    a.weight - b.weight ||
    Number(a.italic) - Number(b.italic)
  );
}

/** Spelled out, so that the command's output does not change when the library's type does. */
function toJson(face: FaceInfo): object {
  const { family, fullName, postScriptName, weight, stretch, italic, instances, source } = face;
  const names = { family, fullName, postScriptName };
  return { ...names, weight, stretch, italic, instances, source, path: face.path ?? null };
}

function byFamily(faces: readonly FaceInfo[]): string[] {
  const families = new Map<string, { sources: Set<string>; styles: Set<string> }>();
  for (const { family, fullName, instances, source } of faces) {
    const entry = families.get(family) ?? { sources: new Set(), styles: new Set() };
    families.set(family, entry);
    entry.sources.add(source);
    for (const name of instances.length > 0 ? instances : [fullName]) {
      entry.styles.add(name.replace(family, '').replace(/^[ -]+/, '') || 'Regular');
    }
  }
  return alignColumns(
    Array.from(families, ([family, { sources, styles }]) =>
      [family, [...sources].join(), [...styles].join(', ')].map((it) => it.replace(/\p{Cc}/gu, '')),
    ),
  );
}
