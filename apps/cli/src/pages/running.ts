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

/** Whether the header or the footer has `{title}`. */
export function printsTitle({
  header = '',
  footer = '',
}: {
  header?: string;
  footer?: string;
}): boolean {
  const fields = [
    ...new Template('--header', header).fields,
    ...new Template('--footer', footer).fields,
  ];
  return fields.some((field) => field.toLowerCase() === 'title');
}

/** What headers and footers will set, to choose fonts by. Their faults are found here, early. */
export function runningTexts(values: {
  header?: string;
  footer?: string;
  title?: string;
}): StyledText[] {
  return (['header', 'footer'] as const).map((key) => {
    const template = new Template(`--${key}`, values[key] ?? '');
    return template.fill(template.fields.map(() => values.title ?? '1'));
  });
}
