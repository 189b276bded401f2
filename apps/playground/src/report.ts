import { byId } from './dom.ts';
import type { Proof } from './typesetter.ts';

const MOST_LISTED = 12;

/** Changes a message only if it differs, so that a screen reader does not repeat it. */
export function say(
  id: 'measures' | 'missing' | 'progress' | 'problem' | 'failure',
  text = '',
): void {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Waits for named tasks, shows the messages of those that fail, and gives the others' results. */
export async function attempt<Result>(
  tasks: readonly (readonly [name: string, task: Promise<Result>])[],
): Promise<Result[]> {
  const outcomes = await Promise.allSettled(tasks.map(([, task]) => task));
  const failures = outcomes.flatMap((outcome, index) =>
    outcome.status === 'rejected' ? `${tasks[index][0]}: ${messageOf(outcome.reason)}` : [],
  );
  if (failures.length > 0) say('failure', failures.join('\n'));
  return outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : []));
}

/** Says what was set, in which fonts, and what was not. */
export function showReport({ layout, text, fittedSize, wanted }: Proof): void {
  const { lines, width, height, runs, missing, overflows, charactersFitted } = layout;
  const leftOver = text.length - charactersFitted;
  const families = new Set(runs.map((run) => run.typeface.family));
  const facts = [
    count(lines.length, 'line'),
    `${width.toFixed(1)} × ${height.toFixed(1)} pt`,
    fittedSize !== undefined && `fitted at ${fittedSize} pt`,
    overflows && (leftOver > 0 ? `${count(leftOver, 'character')} left over` : 'overflows the box'),
    families.size > 4 ? count(families.size, 'font') : [...families].join(', '),
  ];
  say('measures', facts.filter(Boolean).join(' · '));
  say('missing', missing.length > 0 && wanted.length === 0 ? describeMissing(missing) : '');
}

function describeMissing(missing: readonly string[]): string {
  const listed = missing.slice(0, MOST_LISTED).map((character) => {
    const digits = (character.codePointAt(0) as number).toString(16).toUpperCase();
    // Isolated, or a right-to-left character would reorder the list.
    return `\u2068${character}\u2069 U+${digits.padStart(4, '0')}`;
  });
  const others = missing.length > MOST_LISTED ? ` and ${missing.length - MOST_LISTED} more` : '';
  return `No font has ${listed.join(', ')}${others}. Drop in one that does.`;
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
