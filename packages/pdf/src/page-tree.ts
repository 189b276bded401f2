import type { PDFPageTree, PDFRef } from 'pdf-lib';
import type { ObjectStore } from './objects.ts';

const BRANCHING = 32;

/**
 * Moves the root's last children into a node of their own, once enough are of one size. pdf-lib
 * walks all the root's children to add a page, so a flat tree takes quadratic time to build.
 */
export function foldPageTree(store: ObjectStore, root: PDFPageTree, rootRef: PDFRef): void {
  const kids = root.Kids();
  const nodeAt = (index: number): PDFPageTree => kids.lookup(index) as PDFPageTree;
  const pagesAt = (index: number): number =>
    'Count' in nodeAt(index) ? nodeAt(index).Count().asNumber() : 1;
  while (kids.size() > BRANCHING) {
    const first = kids.size() - BRANCHING;
    const pages = pagesAt(first);
    for (let index = kids.size() - 1; index > first; index--) if (pagesAt(index) !== pages) return;
    const trees = root.constructor as unknown as typeof PDFPageTree;
    const branch = trees.withContext(store.context, rootRef);
    const ref = store.put(branch);
    branch.set(store.name('Count'), store.object(pages * BRANCHING));
    while (kids.size() > first) {
      nodeAt(first).set(store.name('Parent'), ref);
      branch.Kids().push(kids.get(first));
      kids.remove(first);
    }
    kids.push(ref);
  }
}
