import { checkFunction } from '@emquad/core/internal';

const STEPS = 200;

/** Turns the blocks and rows that have been reached into a share that only rises. */
export class Progress {
  readonly #listener: ((share: number) => void) | undefined;
  #total = 0;
  #done = 0;
  #step = 0;

  constructor(listener: ((share: number) => void) | undefined) {
    this.#listener = listener === undefined ? undefined : checkFunction('onProgress', listener);
  }

  /** Announces `count` units of work. The function says that one is reached, perhaps again. */
  expect(count: number): (index: number) => void {
    this.#total += count;
    let reached = 0;
    return (index) => {
      if (index <= reached) return;
      this.#done += index - reached;
      reached = index;
      this.#tell(Math.floor((STEPS * this.#done) / this.#total));
    };
  }

  finish(): void {
    this.#tell(STEPS);
  }

  #tell(step: number): void {
    if (step <= this.#step) return;
    this.#step = step;
    this.#listener?.(step / STEPS);
  }
}
