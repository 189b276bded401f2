import { type Source, skipForward, traitsAt, UNSPACED } from '@emquad/metrics/internal';

// On Node 20 each step of Intl.Segmenter takes time in proportion to the whole string, so long
// text goes through in windows. Words near a window's end are decided again in the next.
const WINDOW = 512;
const UNSETTLED = 96;

let segmenter: Intl.Segmenter | undefined;

/** The word boundaries inside Thai, Lao, Khmer and Burmese, by the runtime's dictionaries. */
export function dictionaryBreaks({ text, graphemes }: Source): number[] {
  const breaks: number[] = [];
  for (let start = 0; start < text.length; start++) {
    if (!(traitsAt(text, start) & UNSPACED)) continue;
    const end = skipForward(text, start, text.length, UNSPACED);
    for (const offset of wordStarts(text, start, end)) {
      if (graphemes.isBoundary(offset)) breaks.push(offset);
    }
    start = end;
  }
  return breaks;
}

function* wordStarts(text: string, start: number, end: number): Generator<number> {
  // The dictionary goes by script. A fixed locale keeps the machine's own out of the result.
  segmenter ??= new Intl.Segmenter('en', { granularity: 'word' });
  let from = start;
  while (from < end) {
    const to = Math.min(end, from + WINDOW);
    const settled = to === end ? end : to - UNSETTLED;
    let last = from;
    for (const { index } of segmenter.segment(text.slice(from, to))) {
      if (from + index > settled) break;
      last = from + index;
      if (index > 0) yield last;
    }
    from = to === end || last === from ? settled : last;
  }
}
