import { HANGS, NEWLINE, skipBack, skipForward } from '@emquad/metrics/internal';
import { breakAfter, HYPHENATED } from './break-table.ts';
import { gallop } from './gallop.ts';
import {
  type BrokenLine,
  type Insertion,
  type LineFitter,
  type Slot,
  TOLERANCE,
} from './line-fitter.ts';

/** A line with text left out: its head, the ellipsis if there is room for one, and its tail. */
interface Cut {
  readonly headEnd: number;
  readonly tailStart: number;
  readonly ellipsis: Insertion | undefined;
  readonly width: number;
}

/** The text that a trimmed line stands for. */
interface Reach {
  /** The break where it ends. */
  readonly lastBreak: number;
  /** On the last line of a layout, what is trimmed off the end stays for the next box. */
  readonly isLast: boolean;
  /** As far as the line may show. */
  readonly limit?: number;
}

/** Sets as much as fits of the text from `start`, marking what is left out. */
export function trimLine(
  fitter: LineFitter,
  start: number,
  slot: Slot,
  { lastBreak, isLast, limit = Infinity }: Reach,
): BrokenLine {
  const { table, format } = fitter;
  const { text } = fitter.prepared.shaped.source;
  const textEnd = Math.max(start, table.contentEnds[lastBreak]);
  const trimmer = new Trimmer(fitter, start, Math.min(limit, textEnd), slot);
  const tooWide = fitter.widthIfNear(start, textEnd, slot) > slot.width + TOLERANCE;
  const keepsTail = tooWide && limit >= textEnd && !['character', 'word'].includes(format.trim);
  const { headEnd, tailStart, ellipsis, width } = keepsTail
    ? trimmer.cutInside()
    : trimmer.cutEnd();

  const resume = skipForward(text, headEnd, textEnd, HANGS);
  const leavesRest = isLast && !keepsTail && resume < textEnd;
  const end = leavesRest
    ? fitter.prepared.shaped.source.graphemes.startOf(resume)
    : table.offsets[lastBreak];
  const elides = !leavesRest && resume < textEnd;
  return {
    start,
    end,
    contentEnd: headEnd,
    width,
    ending: 'trimmed',
    nextBreak: leavesRest ? breakAfter(table, end) : lastBreak + 1,
    insertion: ellipsis,
    tail: elides ? { start: keepsTail ? tailStart : textEnd, end: textEnd } : undefined,
  };
}

class Trimmer {
  readonly #fitter: LineFitter;
  readonly #start: number;
  readonly #end: number;
  readonly #slot: Slot;
  readonly #text: string;
  /** Cleared when the ellipsis would leave no room for any text. */
  #ellipsis: string;

  constructor(fitter: LineFitter, start: number, end: number, slot: Slot) {
    this.#fitter = fitter;
    this.#start = start;
    this.#end = end;
    this.#slot = slot;
    this.#text = fitter.prepared.shaped.source.text;
    this.#ellipsis = fitter.format.ellipsis;
  }

  cutEnd(): Cut {
    const { graphemes } = this.#fitter.prepared.shaped.source;
    const [start, end] = [this.#start, this.#end];
    const least = Math.min(end, graphemes.next(start));
    if (!this.#fits(least, end)) this.#ellipsis = '';
    let headEnd = Math.max(least, this.#longestHead(end, this.#slot.width));
    if (this.#fitter.format.trim === 'word' && headEnd < end)
      headEnd = this.#wordEndBefore(headEnd);
    const tidy = skipBack(this.#text, start, headEnd, HANGS | NEWLINE);
    return this.#cut(tidy > start && this.#fits(tidy, end) ? tidy : headEnd, end);
  }

  cutInside(): Cut {
    const { graphemes } = this.#fitter.prepared.shaped.source;
    const [start, end] = [this.#start, this.#end];
    const least = Math.max(start, graphemes.startOf(end - 1));
    if (!this.#fits(start, least)) this.#ellipsis = '';
    const { trim } = this.#fitter.format;
    const name = trim === 'path' ? this.#fileNameStart() : undefined;
    let headEnd = start;
    if (name !== undefined) {
      if (this.#fits(start, name))
        return this.#cut(this.#longestHead(name, this.#slot.width), name);
    } else if (trim !== 'start') {
      const half = (this.#slot.width - (this.#ellipsisBetween(start, end)?.width ?? 0)) / 2;
      const fitsHalf = (offset: number): boolean =>
        this.#fitter.width(start, offset, this.#slot) <= half && this.#fits(offset, least);
      headEnd = this.#fitter.longestPrefix(start, least, half, fitsHalf);
    }
    const tailStart = this.#longestTail(headEnd, least);
    // Half a grapheme's room on each side may add up to one more.
    if (name === undefined && trim !== 'start') {
      headEnd = Math.max(headEnd, this.#longestHead(tailStart, this.#slot.width));
    }
    return this.#cut(headEnd, tailStart);
  }

  #longestHead(tailStart: number, room: number): number {
    const fits = (headEnd: number): boolean => this.#fits(headEnd, tailStart);
    return this.#fitter.longestPrefix(this.#start, tailStart, room, fits);
  }

  #longestTail(headEnd: number, least: number): number {
    const { graphemes } = this.#fitter.prepared.shaped.source;
    const startOf = (extra: number): number => graphemes.startOf(least - extra);
    const fits = (extra: number): boolean =>
      startOf(extra) > headEnd && this.#fits(headEnd, startOf(extra));
    return Math.max(headEnd, startOf(gallop(0, fits)));
  }

  /** The end of the last whole word by `offset`; or `offset`, when not even the first fits. */
  #wordEndBefore(offset: number): number {
    const { prepared, format } = this.#fitter;
    const table = prepared.breaks(format.wrap === 'keep-all' ? 'keep-all' : 'word');
    for (let index = breakAfter(table, offset); table.contentEnds[index] > this.#start; index--) {
      const end = table.contentEnds[index];
      if (end <= offset && table.kinds[index] !== HYPHENATED && this.#fits(end, this.#end))
        return end;
    }
    return offset;
  }

  /** The separator before a path's last name. */
  #fileNameStart(): number | undefined {
    const { graphemes } = this.#fitter.prepared.shaped.source;
    for (let offset = this.#end - 2; offset > this.#start; offset--) {
      if (this.#text[offset] === '/' || this.#text[offset] === '\\')
        return graphemes.startOf(offset);
    }
    return undefined;
  }

  #fits(headEnd: number, tailStart: number): boolean {
    return this.#cut(headEnd, tailStart).width <= this.#slot.width + TOLERANCE;
  }

  #cut(headEnd: number, tailStart: number): Cut {
    const ellipsis = this.#ellipsisBetween(headEnd, tailStart);
    const sides = Number(headEnd > this.#start) + Number(tailStart < this.#end);
    const marked = ellipsis ? ellipsis.width + sides * ellipsis.gap : 0;
    const head = this.#fitter.width(this.#start, headEnd, this.#slot);
    const tailSlot = slotAfter(this.#slot, head + marked);
    const width = head + marked + this.#fitter.widthIfNear(tailStart, this.#end, tailSlot);
    return { headEnd, tailStart, ellipsis, width };
  }

  /** At a line's edge the ellipsis runs with the paragraph; inside it, with its neighbours. */
  #ellipsisBetween(headEnd: number, tailStart: number): Insertion | undefined {
    if (this.#ellipsis === '') return undefined;
    const { shaped } = this.#fitter.prepared;
    const hasHead = headEnd > this.#start;
    const level =
      hasHead && tailStart < this.#end
        ? Math.min(shaped.itemAt(headEnd - 1).level, shaped.itemAt(tailStart).level)
        : shaped.itemAt(this.#start).baseLevel;
    const beside = hasHead ? headEnd - 1 : tailStart;
    return this.#fitter.insertion(this.#ellipsis, beside, level);
  }
}

/** What is left of a slot after `used` of it. */
export function slotAfter({ x, indent, width }: Slot, used: number): Slot {
  return { x, indent: indent + used, width: width - used };
}
