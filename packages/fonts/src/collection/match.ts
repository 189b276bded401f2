import type { FaceDescription } from '../sfnt/description.ts';
import { completeVariations, type Style, styleAt, variationsFor } from '../variations.ts';
import type { FaceEntry } from './entry.ts';

export const REGULAR: Style = { weight: 400, stretch: 100, italic: false };

/** More than any two weights or stretches differ by. */
const FAR = 1000;

/**
 * How badly a face suits a style, by the font matching rules of CSS Fonts 4: stretch counts first,
 * then slope, then weight. A variable face is judged at its nearest setting.
 */
export function styleDistance(face: FaceDescription, wanted: Style): number[] {
  const nearest = completeVariations(face.axes, variationsFor(face, wanted));
  const { stretch, italic, weight } = styleAt(face, nearest);
  return [
    distance(stretch, wanted.stretch, wanted.stretch > 100),
    Number(italic !== wanted.italic),
    weightDistance(weight, wanted.weight),
  ];
}

/** Any value on the preferred side of the wanted one beats every value on the other. */
function distance(value: number, wanted: number, preferGreater: boolean): number {
  const isWrongSide = preferGreater ? value < wanted : value > wanted;
  return Math.abs(value - wanted) + (isWrongSide ? FAR : 0);
}

/** From 400 to 500, the order is heavier up to 500, then lighter, then the rest. */
function weightDistance(weight: number, wanted: number): number {
  if (wanted < 400 || wanted > 500) return distance(weight, wanted, wanted > 500);
  return weight > 500 ? 2 * FAR + weight : distance(weight, wanted, true);
}

/** Sorts by lists of penalties, of which the first that differs decides. Ties keep their order. */
export function sortByPenalties<Item>(
  items: readonly Item[],
  penaltiesOf: (item: Item) => number[],
): Item[] {
  const compare = (a: number[], b: number[]): number => {
    const index = a.findIndex((penalty, at) => penalty !== b[at]);
    return index < 0 ? 0 : a[index] - b[index];
  };
  return items
    .map((item) => ({ item, penalties: penaltiesOf(item) }))
    .sort((a, b) => compare(a.penalties, b.penalties))
    .map(({ item }) => item);
}

/** The first of the faces that suit a style best. */
export function bestMatch(entries: readonly FaceEntry[], style: Style): FaceEntry {
  return sortByPenalties(entries, ({ description }) => styleDistance(description, style))[0];
}
