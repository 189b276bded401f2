import { EmquadError } from '@emquad/core';
import { checkInteger, checkLimit } from '@emquad/core/internal';

/** Blocks are set by recursion, and this many of any kind still fit in Node's stack. */
const DEEPEST = 250;

export function toMaxDepth(maxDepth = 100): number {
  return checkInteger('maxDepth', maxDepth, 1, DEEPEST);
}

export function toMaxPages(maxPages = 100_000): number {
  return checkLimit('maxPages', maxPages);
}

export function checkPageCount(count: number, maxPages: number): void {
  if (count <= maxPages) return;
  const message = `The content needs more than the limit of ${maxPages} pages. Divide it, or raise maxPages.`;
  throw new EmquadError('limit-exceeded', message);
}
