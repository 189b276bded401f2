import { EmquadError } from '@emquad/core';
import type { PDFDict, PDFObject, PDFPageLeaf, PDFPageTree, PDFRef } from 'pdf-lib';
import type { ObjectStore } from './objects.ts';

const BRANCHING = 32;

/**
 * Moves the root's last children into a node of their own, once enough are of one size. pdf-lib
 * walks all the root's children to add a page, so a flat tree takes quadratic time to build.
 */
export function foldPageTree(store: ObjectStore, root: PDFPageTree, rootRef: PDFRef): void {
  const kids = root.Kids();
  const pagesAt = (index: number): number => pagesIn(kids.lookup(index));
  while (kids.size() > BRANCHING) {
    const first = kids.size() - BRANCHING;
    const pages = pagesAt(first);
    for (let index = kids.size() - 1; index > first; index--) if (pagesAt(index) !== pages) return;
    if (pages === 0) return;
    const trees = root.constructor as unknown as typeof PDFPageTree;
    const branch = trees.withContext(store.context, rootRef);
    const ref = store.put(branch);
    branch.set(store.name('Count'), store.object(pages * BRANCHING));
    while (kids.size() > first) {
      (kids.lookup(first) as PDFDict).set(store.name('Parent'), ref);
      branch.Kids().push(kids.get(first));
      kids.remove(first);
    }
    kids.push(ref);
  }
}

/** The page at an index. pdf-lib's own list is made anew after each addition, and not after a removal. */
export function pageAt(tree: PDFPageTree, index: number): PDFPageLeaf {
  const kids = tree.Kids();
  for (let at = 0, rest = index; at < kids.size(); at++) {
    const kid = kids.lookup(at);
    const pages = pagesIn(kid);
    if (rest < pages) return isTree(kid) ? pageAt(kid, rest) : (kid as PDFPageLeaf);
    rest -= pages;
  }
  throw new EmquadError(
    'invalid-pdf',
    "The PDF's page counts are wrong; `qpdf in.pdf out.pdf` can often repair them",
  );
}

function isTree(node: PDFObject | undefined): node is PDFPageTree {
  return node !== undefined && 'Kids' in node;
}

function pagesIn(node: PDFObject | undefined): number {
  if (isTree(node)) return node.Count().asNumber();
  return node && 'MediaBox' in node ? 1 : 0;
}
