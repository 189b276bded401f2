import type { Matrix } from '@emquad/core';
import { startTag, transformOf } from './markup.ts';

/** A transform and a clip. A change makes a new one, so identity tells whether two are the same. */
export interface State {
  readonly matrix: Matrix;
  /** The ids of the clip paths, outermost first. They are in the page's coordinates. */
  readonly clips: readonly string[];
}

/**
 * Elements in drawing order. Groups open only when something is drawn in them, and transforms are
 * multiplied out, so that a long series of calls leaves no empty groups and no deep nest.
 */
export class Layer {
  #markup = '';
  #state: State | undefined;
  /** The start tags of the groups that are open. */
  #groups: readonly string[] = [];

  add(state: State, markup: string): void {
    if (!markup) return;
    if (state !== this.#state) this.#enter(state);
    this.#markup += markup;
  }

  toString(): string {
    return this.#markup + '</g>'.repeat(this.#groups.length);
  }

  #enter(state: State): void {
    const groups = state.clips.map((id) => startTag('g', { 'clip-path': `url(#${id})` }));
    const transform = transformOf(state.matrix);
    if (transform) groups.push(startTag('g', { transform }));
    let kept = 0;
    while (kept < groups.length && groups[kept] === this.#groups[kept]) kept++;
    this.#markup += '</g>'.repeat(this.#groups.length - kept) + groups.slice(kept).join('');
    this.#groups = groups;
    this.#state = state;
  }
}
