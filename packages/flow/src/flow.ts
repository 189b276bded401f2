import { EmquadError, type Font, type Size } from '@emquad/core';
import { checkObject, checkPositive, invalid } from '@emquad/core/internal';
import type { Content } from './blocks.ts';
import { compileRoot } from './compile.ts';
import { checkPageCount, toMaxDepth, toMaxPages } from './limits.ts';
import { mm, type PageName, toPageSize } from './paper.ts';
import { type Element, type Part, placeForced, placeWhole } from './part.ts';
import { type Child, combine, type Piece, shrinkTo } from './piece.ts';
import { Progress } from './progress.ts';
import { type Pages, Report, toPage } from './result.ts';
import { type Insets, type Sides, toInsets } from './sides.ts';
import { type FlowStyle, rootStyle } from './style.ts';

/** A header or footer: the same on every page, or made from its number, counted from 1. */
export type RunningContent =
  Content | ((page: { readonly number: number; readonly count: number }) => Content | undefined);

/** The paper, and the style that all blocks inherit. Lengths are points. */
export interface FlowOptions extends FlowStyle {
  readonly font: Font;
  /** Default `'A4'`. A side of `'auto'` fits the content, so a roll is `{ width, height: 'auto' }`. */
  readonly page?:
    | PageName
    | { readonly width: number | 'auto'; readonly height: number | 'auto' }
    | undefined;
  /** Turns an upright page on its side. */
  readonly landscape?: boolean | undefined;
  /** Default: 20 mm, or a tenth of the page's shorter side if that is less. */
  readonly margin?: Sides | undefined;
  /** Stands in the middle of the top margin. */
  readonly header?: RunningContent | undefined;
  /** Stands in the middle of the bottom margin. */
  readonly footer?: RunningContent | undefined;
  /** Setting stops with an error at the first page past this. Default 100,000. */
  readonly maxPages?: number | undefined;
  /** How many blocks may lie one within another, up to 250. Default 100. */
  readonly maxDepth?: number | undefined;
  /** Told the share of the work that is done, up to 1, at most 200 times. */
  readonly onProgress?: ((share: number) => void) | undefined;
}

/** The page's size and the room within its margins. A roll's heights are `Infinity`. */
interface Frame {
  readonly page: Size;
  readonly margin: Insets;
  readonly body: Size;
}

/** The body of one page. */
interface Body {
  readonly height: number;
  readonly contents: () => Piece;
}

/** How much of its margin a header or footer may fill. */
const RUNNING_SHARE = 0.9;

/** Sets content on as many pages as it needs. */
export function flow(content: Content, options: FlowOptions): Pages {
  const style = rootStyle(checkObject('the options', options));
  const progress = new Progress(options.onProgress);
  const [maxDepth, maxPages] = [toMaxDepth(options.maxDepth), toMaxPages(options.maxPages)];
  const root = compileRoot(content, style, progress, maxDepth);
  const frame = toFrame(options, () => root.widths().max);
  const { page, margin } = frame;
  const report = new Report();
  const bodies = paginate(root.open(frame.body.width), frame, report, maxPages);

  const pages = bodies.map(({ height: used, contents }, index) => {
    const height =
      page.height < Infinity ? page.height : Math.max(1, margin.top + used + margin.bottom);
    const position = { number: index + 1, count: bodies.length };
    const running = (name: 'header' | 'footer', top: number, room: number): (() => Child[]) => {
      const given = options[name];
      const own = typeof given === 'function' ? given(position) : given;
      if (own === undefined) return () => [];
      const element = compileRoot(own, style, new Progress(undefined), maxDepth);
      const set = setRunning(name, element, { width: frame.body.width, height: room });
      report.add(set(), index, margin.left, top);
      return () => [{ piece: set(), x: margin.left, y: top }];
    };
    const header = running('header', 0, margin.top);
    const footer = running('footer', height - margin.bottom, margin.bottom);
    return toPage({ width: page.width, height }, () =>
      combine(height, [
        ...header(),
        { piece: contents(), x: margin.left, y: margin.top },
        ...footer(),
      ]),
    );
  });
  progress.finish();
  return report.finish(pages);
}

function paginate(whole: Part, { body, margin }: Frame, report: Report, maxPages: number): Body[] {
  const bodies: Body[] = [];
  for (let part: Part | undefined = whole; part; ) {
    const { piece, rest } = placeForced(part, body.height);
    // A break with nothing before it leaves an empty page. Its anchors go to the nearest real one.
    const isBlank = piece.height === 0 && (rest !== undefined || bodies.length > 0);
    report.add(piece, bodies.length - (isBlank && !rest ? 1 : 0), margin.left, margin.top);
    // Only the last page keeps its glyphs. Keeping even a few more teaches V8 that glyph runs live
    // long, and it then puts those of every later page in the old heap, which doubles peak memory.
    const contents = rest ? setAgain(part, body.height) : kept(piece);
    if (!isBlank) bodies.push({ height: piece.height, contents });
    checkPageCount(bodies.length, maxPages);
    part = rest;
  }
  return bodies;
}

// Closures made in one scope share its variables, so these two stand apart from the loop above.
function kept(piece: Piece): () => Piece {
  return () => piece;
}

function setAgain(part: Part, height: number): () => Piece {
  return () => placeForced(part, height).piece;
}

function setRunning(name: string, element: Element, room: Size): () => Piece {
  if (room.height === 0) throw invalid(`the margin that holds the ${name}`, 'above zero', 0);
  return () => {
    const whole = placeWhole(element.open(room.width));
    const piece = shrinkTo(whole, room.height * RUNNING_SHARE, `The ${name}`);
    return combine(room.height, [{ piece, x: 0, y: (room.height - piece.height) / 2 }]);
  };
}

function toFrame(options: FlowOptions, contentWidth: () => number): Frame {
  const paper = toPaper(options);
  const usual = toInsets('margin', Math.min(mm(20), paper.width / 10, paper.height / 10));
  const margin = toInsets('margin', options.margin, options.direction === 'rtl', usual);
  const sides = margin.left + margin.right;
  const body = {
    width: paper.width < Infinity ? paper.width - sides : Math.max(1, contentWidth()),
    height: paper.height - margin.top - margin.bottom,
  };
  for (const side of ['width', 'height'] as const) {
    if (body[side] >= 1) continue;
    throw new EmquadError(
      'invalid-argument',
      `The margins leave no room in the page's ${side} of ${paper[side].toFixed(1)} points. Make them smaller, or the page larger.`,
    );
  }
  const width = paper.width < Infinity ? paper.width : body.width + sides;
  return { page: { width, height: paper.height }, margin, body };
}

/** A side that fits its content is `Infinity`. */
function toPaper({ page = 'A4', landscape }: FlowOptions): Size {
  if (typeof page !== 'object' || (page?.width !== 'auto' && page?.height !== 'auto')) {
    return toPageSize(page as PageName | Size, landscape);
  }
  if (landscape) throw invalid('landscape', "left out when a side is 'auto'", landscape);
  const side = (name: keyof Size): number =>
    page[name] === 'auto' ? Infinity : checkPositive(`page.${name}`, page[name]);
  return { width: side('width'), height: side('height') };
}
