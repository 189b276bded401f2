import type { LibraryName } from './library.ts';
import type { CorpusName } from './texts.ts';
import type { WorkName } from './works.ts';

/** One piece of work on one text, done by emquad and by its peers. */
export interface Comparison {
  /** Such as `cold/noto`. */
  readonly name: string;
  readonly work: WorkName;
  readonly corpus: CorpusName;
  readonly libraries: readonly LibraryName[];
  /** How many times faster than the fastest peer emquad is meant to be. */
  readonly target: number;
}

/** It is shown for scale and never counts as a peer. */
export const FLOOR: LibraryName = 'harfbuzz';

/** Each library takes part in the work that it has an API for. */
const ENTRANTS: Record<WorkName, readonly LibraryName[]> = {
  cold: ['emquad', 'pretext', 'skia', 'pdfkit', 'textkit', FLOOR],
  warm: ['emquad', 'pretext', 'skia', 'pdfkit', 'textkit'],
  measure: ['emquad', 'pretext', 'skia'],
  layout: ['emquad', 'skia'],
  width: ['emquad', 'pretext', 'pdfkit', 'canvas'],
  pdf: ['emquad', 'pdfkit', 'pdf-lib'],
  'next-pdf': ['emquad', 'pdfkit', 'pdf-lib'],
  raster: ['emquad', 'skia', 'canvas'],
  startup: ['emquad', 'pdfkit', 'pdf-lib'],
};

/** Who sets a text wrongly, and how. They are timed, but emquad is not held to their times. */
export const FAULTS: Partial<Record<CorpusName, Partial<Record<LibraryName, string>>>> = {
  arabic: {
    pdfkit: 'Has no bidirectional layout, so the words run from left to right',
    'pdf-lib': 'Drops the offsets of marks, so dots land on the wrong letters',
  },
  hindi: { 'pdf-lib': 'Drops the offsets of marks' },
  thai: {
    pdfkit: 'Finds no breaks between unspaced words',
    textkit: 'Finds no breaks between unspaced words',
    'pdf-lib': 'Breaks only at spaces, and drops the offsets of marks',
  },
  cjk: { 'pdf-lib': 'Breaks only at spaces, so lines run off the page' },
};

const OTHER_TEXTS = ['arabic', 'hindi', 'thai', 'cjk', 'styled'] as const;

export const COMPARISONS: readonly Comparison[] = [
  ...(['noto', 'arimo'] as const).flatMap((corpus) => [
    compare('cold', corpus, 2.5),
    compare('warm', corpus, 1.5),
    compare('measure', corpus, 1),
    compare('layout', corpus, 2),
    compare('pdf', corpus, 10),
    compare('next-pdf', corpus, 10),
  ]),
  compare('raster', 'page', 1.5),
  compare('startup', 'preamble', 1),
  ...OTHER_TEXTS.flatMap((corpus) => [
    compare('cold', corpus, 1),
    compare('warm', corpus, 1),
    compare('pdf', corpus, 1),
  ]),
  compare('cold', 'labels', 1),
  compare('width', 'labels', 1),
];

function compare(work: WorkName, corpus: CorpusName, target: number): Comparison {
  // pdf-lib cannot wrap mixed fonts, and pdfkit can only do so while it draws.
  const isAble = (library: LibraryName): boolean =>
    corpus !== 'styled' || (library !== 'pdf-lib' && (library !== 'pdfkit' || work === 'pdf'));
  return {
    name: `${work}/${corpus}`,
    work,
    corpus,
    target,
    libraries: ENTRANTS[work].filter(isAble),
  };
}
