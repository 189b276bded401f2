import { type Content, type FlowOptions, flow, PAGE_SIZES, type Pages } from '@emquad/flow';
import { refuse, type Values } from '../arguments/parse.ts';
import type { Sides } from '../arguments/values.ts';
import { UsageError } from '../errors.ts';
import type { BaseStyle } from '../fonts.ts';
import { PAGE_FIELD, type Target } from '../output/target.ts';
import type { Reporter } from '../reporter.ts';
import { onItsSide, type PAGE_FLAGS, type Paper } from './flags.ts';
import { glyphInk } from './ink.ts';
import { printsTitle, runningText } from './running.ts';

export type PageValues = Values<typeof PAGE_FLAGS>;

/** Content, and what suits it where no flag says otherwise. */
export interface Job {
  readonly content: Content;
  readonly style: BaseStyle;
  readonly title: string | undefined;
  /** The side margins, as a share of the page's shorter side. */
  readonly marginShare: number;
  /** In ems: where content that sets its own size wraps. */
  readonly widestFit: number;
  /** The template of the footer, when there are several pages. */
  readonly pageNumber: string;
}

/** Receipt printers cannot reach the outer 4 mm of 80. */
const ROLL_MARGIN_SHARE = 0.05;
/** The least margin, in ems, in which a page number looks at ease. */
const ROOM_FOR_FOOTER = 2.5;

export function choosePaper(values: PageValues, { format, path }: Target): Paper {
  const isPaged = format === 'pdf' || path.includes(PAGE_FIELD) || values.landscape;
  const paper = values.page ?? (isPaged ? PAGE_SIZES.A4 : 'fit');
  if (paper === 'fit' || paper.height === 'auto') {
    refuse(values, ['landscape', 'header', 'footer'], 'needs pages, as with --page a4');
    return paper;
  }
  return values.landscape ? onItsSide(paper) : paper;
}

export function setPages(job: Job, paper: Paper, values: PageValues, reporter: Reporter): Pages {
  const { content, style, title = '' } = job;
  const options = { ...style, onProgress: (share: number) => reporter.progress('Setting', share) };
  if (paper === 'fit') return setToFit(job, values, options);

  const margin = withWidth(values.margin ?? usualMargin(paper, job), paper.width, values.width);
  if (paper.height === 'auto') return flow(content, { ...options, page: paper, margin });

  if (job.title === undefined && printsTitle(values)) {
    reporter.warn('titles', 'There is no title, so {title} is empty. Give one with --title');
  }
  const header = runningText('--header', values.header, title, style.size);
  const footer = runningText('--footer', values.footer ?? job.pageNumber, title, style.size);
  const hasRoom = margin.bottom >= style.size * ROOM_FOR_FOOTER;
  const numbering: FlowOptions['footer'] = (page) =>
    hasRoom && page.count > 1 ? footer?.(page) : undefined;
  const running = { header, footer: values.footer === undefined ? numbering : footer };
  return flow(content, { ...options, ...running, page: paper, margin });
}

/** The width between the side margins of a page. */
export function bodyWidth(
  page: Exclude<Paper, 'fit'>,
  marginShare: number,
  values: PageValues,
): number {
  const { left, right } = values.margin ?? usualMargin(page, { marginShare });
  return values.width ?? page.width - left - right;
}

function usualMargin(paper: Exclude<Paper, 'fit'>, job: Pick<Job, 'marginShare'>): Sides {
  if (paper.height === 'auto') return allSides(paper.width * ROLL_MARGIN_SHARE);
  const shorter = Math.min(paper.width, paper.height);
  const side = shorter * job.marginShare;
  // A block in the true middle of a page seems to sag.
  const top = shorter * Math.min(job.marginShare, 0.12);
  return { top, right: side, bottom: top * 1.2, left: side };
}

/** Shares what `width` leaves of the page between the side margins. */
function withWidth(margin: Sides, pageWidth: number, width: number | undefined): Sides {
  if (width === undefined) return margin;
  if (width > pageWidth) {
    const sizes = `${width.toFixed(1)}pt is more than the page's ${pageWidth.toFixed(1)}pt`;
    throw new UsageError(`--width ${sizes}. Choose a larger --page, or --page fit`);
  }
  const sides = margin.left + margin.right;
  const left = (pageWidth - width) * (sides > 0 ? margin.left / sides : 0.5);
  return { ...margin, left, right: pageWidth - width - left };
}

/** One page around the content, made larger wherever ink would be cut off. */
function setToFit(
  { content, style, widestFit }: Job,
  values: PageValues,
  options: FlowOptions,
): Pages {
  const setIn = (width: number | 'auto'): Pages =>
    flow(content, { ...options, page: { width, height: 'auto' }, margin: 0 });
  const widest = values.width ?? style.size * widestFit;
  let set = setIn(values.width ?? 'auto');
  if (set.pages[0].width > widest) set = setIn(widest);
  const margin = values.margin ?? allSides(style.size);

  const [page] = set.pages;
  const ink = glyphInk(page);
  const left = Math.min(-margin.left, ink.x);
  const top = Math.min(-margin.top, ink.y);
  const right = Math.max(page.width + margin.right, ink.x + ink.width);
  const bottom = Math.max(page.height + margin.bottom, ink.y + ink.height);
  return {
    ...set,
    anchors: set.anchors.map((it) => ({ ...it, x: it.x - left, y: it.y - top })),
    pages: [
      {
        width: right - left,
        height: bottom - top,
        draw(surface) {
          surface.save();
          surface.transform([1, 0, 0, 1, -left, -top]);
          page.draw(surface);
          surface.restore();
        },
      },
    ],
  };
}

function allSides(length: number): Sides {
  return { top: length, right: length, bottom: length, left: length };
}
