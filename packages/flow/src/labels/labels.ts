import type { Brush, Font, Rect, Size, Surface } from '@emquad/core';
import {
  checkChoice,
  checkFunction,
  checkInteger,
  checkNonNegative,
  checkObject,
  checkPositive,
  invalid,
} from '@emquad/core/internal';
import type { Text } from '../blocks.ts';
import { boxPainter, PLAIN, toLook } from '../decoration.ts';
import { isRightToLeft, toSide } from '../direction.ts';
import { checkPageCount, toMaxPages } from '../limits.ts';
import { mm } from '../paper.ts';
import { TOLERANCE } from '../part.ts';
import { type Child, combine, type Piece, scaled } from '../piece.ts';
import { Progress } from '../progress.ts';
import { type Page, type Pages, Report, toPage } from '../result.ts';
import { checkList, isList } from '../scope.ts';
import { type Sides, toInsets } from '../sides.ts';
import { inherit, rootStyle, type Style, type TextSettings } from '../style.ts';
import { copyText, isText, plain } from '../text.ts';
import { type FieldModel, fitFields } from './fields.ts';
import { type Sheet, type SheetName, toGrid } from './sheets.ts';

/** How a field is set. Its `size` is the largest that it may have. */
export interface FieldStyle extends TextSettings {
  /** Default 5, or `size` if that is less. */
  readonly minSize?: number | undefined;
  /** The field shrinks rather than take more lines. */
  readonly maxLines?: number | undefined;
  /** Of the stacked fields in their label, or of one in its `area`. Default `'middle'`. */
  readonly verticalAlign?: 'top' | 'middle' | 'bottom' | undefined;
}

/** Text on a label. Fields stand one under another, unless they have an `area` on the label. */
export type Field =
  | Text
  | (Omit<FieldStyle, 'verticalAlign'> & { readonly text: Text; readonly area?: undefined })
  | (FieldStyle & { readonly text: Text; readonly area: Rect });

/** One field or several. Empty ones take no room. */
export type Label = Field | readonly Field[];

/** The sheet, and the style that all fields inherit. Lengths are points. */
export interface LabelOptions extends FieldStyle {
  readonly font: Font;
  readonly sheet: SheetName | Sheet;
  /** How many labels of the first sheet are used up, counted along its rows. */
  readonly skip?: number | undefined;
  /** Inside each label. Default: 2 mm, or a tenth of its shorter side if that is less. */
  readonly padding?: Sides | undefined;
  /** Between fields. Default 0. */
  readonly gap?: number | undefined;
  /** The colour of a hairline around each label, to cut along or to test a printer. */
  readonly outline?: Brush | undefined;
  /** Draws under a label's fields whenever its page is drawn, with the origin at its top left. */
  readonly draw?:
    | ((surface: Surface, label: Size & { readonly index: number }) => void)
    | undefined;
  /** A list that needs more sheets is refused before any label is set. Default 100,000. */
  readonly maxPages?: number | undefined;
  /** Told the share of the work that is done, up to 1, at most 200 times. */
  readonly onProgress?: ((share: number) => void) | undefined;
}

/** Fields that share a box on a label. */
interface Region {
  readonly fields: FieldModel[];
  readonly area: Rect;
  readonly drop: number;
}

const DROPS = { top: 0, middle: 0.5, bottom: 1 } as const;
const HAIRLINE = 0.25;

/** Sets labels on as many sheets as they need. */
export function labels(list: readonly Label[], options: LabelOptions): Pages {
  const style = rootStyle(checkObject('the options', options));
  const grid = toGrid(options.sheet);
  const { width, height } = grid.label;
  const skip = checkInteger('skip', options.skip ?? 0, 0, grid.count - 1);
  const draw = options.draw === undefined ? undefined : checkFunction('draw', options.draw);
  const { outline: borderColor } = options;
  const look =
    borderColor === undefined ? PLAIN : toLook({ borderWidth: HAIRLINE, borderColor }, false);
  const outline = boxPainter(look, style, width, height);
  const inside = insideOf(grid.label, options);
  const length = Math.max(1, Math.ceil((skip + checkList('labels', list).length) / grid.count));
  checkPageCount(length, toMaxPages(options.maxPages));
  const models = Array.from(list, (label) => toRegions(label, options, style, grid.label, inside));
  const progress = new Progress(options.onProgress);
  const reach = progress.expect(models.length);

  const setLabel = (index: number): Piece => {
    reach(index);
    const children = models[index].map(({ fields, area, drop }): Child => {
      const piece = fitFields(fields, area);
      return { piece, x: area.x, y: area.y + (area.height - piece.height) * drop };
    });
    if (draw) {
      const paint = (surface: Surface): void => draw(surface, { index, width, height });
      children.unshift({ piece: scaled({ height, paint }, 1), x: 0, y: 0 });
    }
    children.push({ piece: { height, paint: outline }, x: 0, y: 0 });
    return { height, children };
  };
  const setSheet = (sheet: number): Piece => {
    const first = sheet * grid.count - skip;
    const children: Child[] = [];
    for (
      let index = Math.max(0, first);
      index < Math.min(first + grid.count, models.length);
      index++
    ) {
      const { x, y } = grid.corner(index - first);
      children.push({ piece: setLabel(index), x, y, source: { label: index } });
    }
    return combine(grid.page.height, children);
  };

  const report = new Report();
  const pages = Array.from({ length }, (_, sheet): Page => {
    report.add(setSheet(sheet), sheet);
    return toPage(grid.page, () => setSheet(sheet));
  });
  progress.finish();
  return report.finish(pages);
}

function insideOf(label: Size, { padding, direction }: LabelOptions): Rect {
  const usual = toInsets('padding', Math.min(mm(2), label.width / 10, label.height / 10));
  const { top, right, bottom, left } = toInsets('padding', padding, direction === 'rtl', usual);
  const [width, height] = [label.width - left - right, label.height - top - bottom];
  if (width > 0 && height > 0) return { x: left, y: top, width, height };
  const [name, taken] =
    width > 0 ? ['top and bottom', top + bottom] : ['left and right', left + right];
  throw invalid(
    `the padding at ${name}`,
    `small enough to leave room in ${sizeOf(label)}`,
    Number(taken.toFixed(1)),
  );
}

function toRegions(
  label: Label,
  shared: FieldStyle,
  base: Style,
  size: Size,
  inside: Rect,
): Region[] {
  const dropOf = (align = shared.verticalAlign ?? 'middle'): number =>
    DROPS[checkChoice('verticalAlign', align, ['top', 'middle', 'bottom'])];
  const regions: Region[] = [{ fields: [], area: inside, drop: dropOf() }];
  const rtl = isRightToLeft(base, label);
  for (const given of isList(label) ? label : [label]) {
    const own = isText(given) ? { text: given, area: undefined } : checkObject('a field', given);
    const field = toField(own, shared, base, rtl);
    if (plain(field.text) === '') continue;
    if (own.area === undefined) regions[0].fields.push(field);
    else
      regions.push({
        fields: [field],
        area: toArea(own.area, size),
        drop: dropOf(own.verticalAlign),
      });
  }
  return regions;
}

function toField(
  own: FieldStyle & { text: Text },
  shared: FieldStyle,
  base: Style,
  rtl: boolean,
): FieldModel {
  const asked = inherit(base, own);
  // Fields follow the label's direction, so that a price keeps to the same edge as its name.
  const follows = (asked.direction ?? 'auto') === 'auto';
  const style = follows ? inherit(asked, { align: toSide(asked.align ?? 'start', rtl) }) : asked;
  const maxLines = own.maxLines ?? shared.maxLines;
  return {
    text: copyText("a field's text", own.text),
    style,
    minSize: Math.min(style.size, checkPositive('minSize', own.minSize ?? shared.minSize ?? 5)),
    maxLines: maxLines === undefined ? Infinity : checkInteger('maxLines', maxLines, 1, Infinity),
  };
}

function toArea(given: Rect, label: Size): Rect {
  const area = {
    x: checkNonNegative('area.x', checkObject('area', given).x),
    y: checkNonNegative('area.y', given.y),
    width: checkPositive('area.width', given.width),
    height: checkPositive('area.height', given.height),
  };
  const [right, bottom] = [area.x + area.width, area.y + area.height];
  const expected = `within ${sizeOf(label)}`;
  if (right > label.width + TOLERANCE) throw invalid("an area's right edge", expected, right);
  if (bottom > label.height + TOLERANCE) throw invalid("an area's bottom edge", expected, bottom);
  return area;
}

function sizeOf({ width, height }: Size): string {
  return `a label of ${width.toFixed(1)} by ${height.toFixed(1)} points`;
}
