import { type Part, type Placement, type Room, TOLERANCE } from './part.ts';
import { type Child, combine } from './piece.ts';

/** Things that stand one under another. Each is opened only when its turn comes. */
export interface Sequence {
  readonly length: number;
  open(index: number): Part;
  /** The space between an entry and the one before it. */
  spaceBefore(index: number): number;
  keepsWithNext(index: number): boolean;
}

/** A sequence from some entry on. Its piece has one child for each entry. */
export class Stack implements Part {
  readonly #sequence: Sequence;
  readonly #start: number;
  /** What an earlier page left of the first entry. */
  readonly #begun: Part | undefined;

  constructor(sequence: Sequence, start = 0, begun?: Part) {
    this.#sequence = sequence;
    this.#start = start;
    this.#begun = begun;
  }

  place(room: Room): Placement | undefined {
    const sequence = this.#sequence;
    const children: Child[] = [];
    /** How many children stand above the last place where a page may end. */
    let settled = 0;
    let bottom = 0;
    for (let index = this.#start; index < sequence.length; index++) {
      const part = (index === this.#start && this.#begun) || sequence.open(index);
      const y = bottom > 0 ? bottom + sequence.spaceBefore(index) : 0;
      const height = room.height - y;
      const forced = room.forced && bottom === 0;
      let placed =
        height < -TOLERANCE ? undefined : part.place({ height, full: room.full, forced });
      if (!placed) {
        if (settled > 0) return this.#upTo(children.slice(0, settled));
        if (!room.forced) return undefined;
        // All above is to stay with this entry. Better split or shrink it than leave a heading alone.
        if (height > room.height / 2) placed = part.place({ height, full: height, forced: true });
        if (!placed) return this.#upTo(children);
      }
      children.push({ piece: placed.piece, x: 0, y });
      if (placed.rest) {
        const rest = new Stack(sequence, index, placed.rest);
        return { ...this.#upTo(children), rest, ends: placed.ends };
      }
      if (placed.ends) return { ...this.#upTo(children), ends: placed.ends };
      if (placed.piece.height > 0) bottom = y + placed.piece.height;
      if (bottom > 0 && !sequence.keepsWithNext(index)) settled = children.length;
    }
    return this.#upTo(children);
  }

  #upTo(children: readonly Child[]): Placement {
    const last = children.findLast(({ piece }) => piece.height > 0);
    const next = this.#start + children.length;
    return {
      piece: combine(last ? last.y + last.piece.height : 0, children),
      rest: next < this.#sequence.length ? new Stack(this.#sequence, next) : undefined,
    };
  }
}
