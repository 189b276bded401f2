import { checkNonNegative, invalid } from '@emquad/core/internal';

/** One length for all sides, one for each axis, or some by name. `start` follows the direction. */
export type Sides =
  | number
  | readonly [vertical: number, horizontal: number]
  | { readonly [Side in (typeof SIDES)[number]]?: number | undefined };

export interface Insets {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

const SIDES = ['top', 'right', 'bottom', 'left', 'start', 'end'] as const;

export const NO_INSETS: Insets = { top: 0, right: 0, bottom: 0, left: 0 };

/** Sides that are not named are those of `base`. */
export function toInsets(
  name: string,
  sides: Sides | undefined,
  rtl = false,
  base: Insets = NO_INSETS,
): Insets {
  if (sides === undefined) return base;
  if (typeof sides !== 'object' || sides === null) {
    const all = checkNonNegative(name, sides);
    return { top: all, right: all, bottom: all, left: all };
  }
  if ('length' in sides) {
    if (sides.length !== 2) throw invalid(name, 'two lengths: [vertical, horizontal]', sides);
    const [vertical, horizontal] = sides.map((length) => checkNonNegative(name, length));
    return { top: vertical, right: horizontal, bottom: vertical, left: horizontal };
  }
  const side = (key: (typeof SIDES)[number]): number | undefined =>
    sides[key] === undefined ? undefined : checkNonNegative(`${name}.${key}`, sides[key]);
  return {
    top: side('top') ?? base.top,
    right: side('right') ?? side(rtl ? 'start' : 'end') ?? base.right,
    bottom: side('bottom') ?? base.bottom,
    left: side('left') ?? side(rtl ? 'end' : 'start') ?? base.left,
  };
}

export function addInsets(first: Insets, second: Insets): Insets {
  return {
    top: first.top + second.top,
    right: first.right + second.right,
    bottom: first.bottom + second.bottom,
    left: first.left + second.left,
  };
}
