/** Where Debian puts fonts-noto-core and fonts-noto-cjk. */
export const NOTO_FOLDERS = ['/usr/share/fonts/truetype/noto', '/usr/share/fonts/opentype/noto'];

/** Each runs at one and at ten times its size. */
const SCALINGS = [
  'scale/paragraphs',
  'scale/one-paragraph',
  'scale/one-word',
  'scale/unspaced-thai',
  'scale/directions',
  'scale/optimal',
] as const;

/** Each has a peak of memory that should stop rising. */
const LEVELLINGS = ['level/strings', 'level/fonts'] as const;

export const TABLE = 'scale/table';
/** At scale 1. */
export const TABLE_ROWS = 10_000;

export const INDEXING = 'index/debian';

/** The jobs that emquad does alone. */
export const STRESS_NAMES = [...SCALINGS, TABLE, ...LEVELLINGS, INDEXING] as const;
export type StressName = (typeof STRESS_NAMES)[number];

export const MEGABYTE = 1e6;

/** The most that each figure may be. */
export const LIMITS = {
  tenfoldGrowth: 12,
  secondHalfGrowth: 1.1,
  indexTime: 300,
  indexMemory: 30 * MEGABYTE,
  tableMemory: 500 * MEGABYTE,
};
