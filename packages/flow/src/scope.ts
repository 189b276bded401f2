import { invalid } from '@emquad/core/internal';
import type { Content } from './blocks.ts';
import type { Element } from './part.ts';
import type { Progress } from './progress.ts';
import type { Style } from './style.ts';

/** What a block knows of the blocks around it. */
export interface Scope {
  readonly style: Style;
  /** How many blocks, lists, tables and sets of columns it lies within. */
  readonly depth: number;
  readonly maxDepth: number;
  readonly lists: number;
  readonly tables: number;
  readonly columns: number;
  readonly progress: Progress;
  /** Handed down, so that the files of blocks that hold others need not import one another. */
  readonly compile: (content: Content, scope: Scope) => Element;
}

export function checkList<T>(name: string, list: readonly T[]): readonly T[] {
  if (!Array.isArray(list)) throw invalid(name, 'a list', list);
  return list;
}

/** `Array.isArray`, for lists that are read-only. */
export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}
