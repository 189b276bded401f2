import { invalid } from '@emquad/core/internal';

/** The start and end of each match that is not empty. The caller's `lastIndex` plays no part. */
export function* findMatches(text: string, pattern: string | RegExp): Generator<[number, number]> {
  if (pattern instanceof RegExp) {
    const everywhere = new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, '')}g`);
    for (const { index, 0: match } of text.matchAll(everywhere)) {
      if (match !== '') yield [index, index + match.length];
    }
    return;
  }
  if (typeof pattern !== 'string') throw invalid('pattern', 'a string or a RegExp', pattern);
  if (pattern === '') return;
  let start = text.indexOf(pattern);
  while (start !== -1) {
    yield [start, start + pattern.length];
    start = text.indexOf(pattern, start + pattern.length);
  }
}
