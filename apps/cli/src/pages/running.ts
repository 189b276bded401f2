import type { Content } from '@emquad/flow';
import type { StyledText } from '@emquad/styled';
import { quote, UsageError } from '../errors.ts';
import { Template } from '../template.ts';

const FIELDS = ['page', 'pages', 'title'];
const SIZE_SHARE = 0.85;

/** A header or footer from its flag's template, for text of `size` points. */
export function runningText(
  flag: string,
  source: string | undefined,
  title: string,
  size: number,
): ((page: { number: number; count: number }) => Content) | undefined {
  if (!source) return undefined;
  const template = new Template(flag, source);
  const indices = template.fields.map((field) => {
    const index = FIELDS.indexOf(field.toLowerCase());
    if (index >= 0) return index;
    throw new UsageError(`${flag} has no field ${quote(field)}. Use {page}, {pages} or {title}`);
  });
  return ({ number, count }): Content => {
    const values = [String(number), String(count), title];
    const text = template.fill(indices.map((index) => values[index]));
    return { type: 'paragraph', text, size: size * SIZE_SHARE, align: 'center' };
  };
}

interface RunningValues {
  readonly header?: string;
  readonly footer?: string;
  readonly title?: string;
}

/** Whether the header or the footer has `{title}`. */
export function printsTitle(values: RunningValues): boolean {
  return templatesOf(values).some(({ fields }) =>
    fields.some((it) => it.toLowerCase() === 'title'),
  );
}

/** What headers and footers will set, to choose fonts by. Their faults are found here, early. */
export function runningTexts(values: RunningValues): StyledText[] {
  return templatesOf(values).map((it) => it.fill(it.fields.map(() => values.title ?? '1')));
}

function templatesOf({ header = '', footer = '' }: RunningValues): Template[] {
  return [new Template('--header', header), new Template('--footer', footer)];
}
