import type { Matrix, Size } from '@emquad/core';
import { multiply } from '@emquad/core/internal';
import type { PDFObject, PDFPageLeaf } from 'pdf-lib';
import { isArray, type ObjectStore, toNumber } from './objects.ts';

/** A page as a reader shows it. */
export interface PageView extends Size {
  /** From points, with y down from the visible top left, to the page's own coordinates. */
  readonly matrix: Matrix;
}

type Box = readonly [left: number, bottom: number, right: number, top: number];

/** What readers assume of a page that has no usable size. */
const LETTER: Box = [0, 0, 612, 792];
/** The most that Acrobat takes. Far beyond it, a point is too small to be written. */
const LARGEST_UNIT = 75_000;

export function pageView(store: ObjectStore, node: PDFPageLeaf): PageView {
  const inherited = (key: string): PDFObject | undefined =>
    store.context.lookup(node.getInheritableAttribute(store.name(key)));
  const media = toBox(inherited('MediaBox')) ?? LETTER;
  const [left, bottom, right, top] =
    intersect(media, toBox(inherited('CropBox')) ?? media) ?? media;
  const turns = (toNumber(inherited('Rotate')) ?? 0) / 90;
  const quarter = Number.isInteger(turns) ? turns & 3 : 0;
  const matrices: Matrix[] = [
    [1, 0, 0, -1, left, top],
    [0, 1, 1, 0, left, bottom],
    [-1, 0, 0, 1, right, bottom],
    [0, -1, -1, 0, right, top],
  ];
  const userUnit = toNumber(store.lookup(node, 'UserUnit')) ?? 1;
  const unit = userUnit > 0 && userUnit <= LARGEST_UNIT ? userUnit : 1;
  const sides = [(right - left) * unit, (top - bottom) * unit];
  const [width, height] = quarter % 2 === 0 ? sides : sides.reverse();
  return { width, height, matrix: multiply(matrices[quarter], [1 / unit, 0, 0, 1 / unit, 0, 0]) };
}

/** Any two opposite corners make a box. */
function toBox(array: PDFObject | undefined): Box | undefined {
  if (!isArray(array)) return undefined;
  const [x1, y1, x2, y2] = [0, 1, 2, 3].map((index) => toNumber(array.lookup(index)) ?? Number.NaN);
  return unlessEmpty([Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)]);
}

function intersect(a: Box, b: Box): Box | undefined {
  const { max, min } = Math;
  return unlessEmpty([max(a[0], b[0]), max(a[1], b[1]), min(a[2], b[2]), min(a[3], b[3])]);
}

function unlessEmpty(box: Box): Box | undefined {
  return box[2] > box[0] && box[3] > box[1] ? box : undefined;
}
