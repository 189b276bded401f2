import { EmquadError } from '@emquad/core';
import type { PDFDict, PDFDocument, PDFObject, PDFPageLeaf, PDFPageTree, PDFRef } from 'pdf-lib';
import type { ObjectStore } from './objects.ts';

const BRANCHING = 32;
/** pdf-lib walks the tree by recursion. A million pages need a depth of four. */
const DEEPEST_TREE = 256;

/**
 * Throws unless a loaded file's pages form a tree that holds as many as it says. pdf-lib trusts
 * every link and count, so those that the tree itself decides are written anew.
 */
export function checkPageTree({ catalog, context }: PDFDocument): void {
  const [Count, Kids, Pages, Parent] = ['Count', 'Kids', 'Pages', 'Parent'].map((key) =>
    context.obj(key),
  );
  const seen = new Set<PDFPageTree>();
  const visit = (link: PDFObject | undefined, depth: number): number => {
    const node = context.lookup(link);
    if (!isTree(node)) return pagesIn(node);
    if (seen.has(node) || depth > DEEPEST_TREE) throw new Error('the pages do not form a tree');
    if (node === link) throw new Error('a node of the page tree is not an indirect object');
    seen.add(node);
    let pages = 0;
    for (const kidLink of node.Kids().asArray()) {
      const kid = context.lookup(kidLink);
      if (!isTree(kid) && pagesIn(kid) === 0) throw new Error('a page is missing');
      // Readers differ on whether such a node is a page.
      if (!isTree(kid) && (kid as PDFDict).has(Kids)) throw new Error('a page has pages');
      (kid as PDFDict).set(Parent, link as PDFRef);
      pages += visit(kidLink, depth + 1);
    }
    node.set(Count, context.obj(pages));
    return pages;
  };
  const root = catalog.Pages();
  root.delete(Parent);
  const declared = root.Count().asNumber();
  if (visit(catalog.get(Pages), 0) !== declared) throw new Error('some pages are missing');
}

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
