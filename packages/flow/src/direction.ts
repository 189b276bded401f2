import type { Style } from './style.ts';
import { isText, plain } from './text.ts';

const LETTER = /\p{L}/u;
/** The blocks that Unicode sets aside for right-to-left scripts. */
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const HOLDERS = ['text', 'content', 'items', 'header', 'rows', 'cells'] as const;
/** Also ends the search in content that holds itself, which is refused later. */
const MOST_VISITS = 1000;

/** Whether a block runs from right to left: as its style says, or else as its first letter does. */
export function isRightToLeft({ direction = 'auto' }: Style, block: unknown): boolean {
  if (direction !== 'auto') return direction === 'rtl';
  let visits = 0;
  const firstLetter = (value: unknown): string | undefined => {
    if (isText(value)) return LETTER.exec(plain(value))?.[0];
    if (typeof value !== 'object' || value === null) return undefined;
    const inner = Array.isArray(value) ? value : HOLDERS.map((name) => Reflect.get(value, name));
    for (const entry of inner) {
      if (++visits > MOST_VISITS) break;
      const letter = firstLetter(entry);
      if (letter) return letter;
    }
    return undefined;
  };
  return RIGHT_TO_LEFT.test(firstLetter(block) ?? '');
}

/** An alignment with `'start'` and `'end'` as the sides that they are in the given direction. */
export function toSide<Align>(align: Align, rtl: boolean): Align | 'left' | 'right' {
  if (align !== 'start' && align !== 'end') return align;
  return (align === 'start') === rtl ? 'right' : 'left';
}
