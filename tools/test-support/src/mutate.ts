import type { Seeded } from './seeded.ts';

/** How many inputs a fuzz test tries. Set EMQUAD_FUZZ_ROUNDS for a long run. */
export function fuzzRounds(usual: number): number {
  return Number(process.env.EMQUAD_FUZZ_ROUNDS ?? usual);
}

/** A copy that is cut off, or has a few bytes changed, dropped or repeated. */
export function mutate(source: Uint8Array, random: Seeded): Buffer {
  let bytes = Buffer.from(source);
  if (random.chance(0.1)) return bytes.subarray(0, random.below(bytes.length));
  for (let count = 1 + random.below(3); count > 0; count--) {
    const at = random.below(bytes.length);
    const kind = random.below(8);
    if (kind < 3) bytes[at] ^= 1 << random.below(8);
    else if (kind < 6) bytes[at] = random.pick([0, 1, 0x7f, 0x80, 0xff, random.below(256)]);
    else {
      const resume = Math.max(at + random.below(32) - 16, 0);
      bytes = Buffer.concat([bytes.subarray(0, at), bytes.subarray(resume)]);
    }
  }
  return bytes;
}

/** Counts how attempts end. Any error but an `EmquadError` with one of `codes` is thrown on. */
export class Outcomes {
  readonly counts: Record<string, number> = {};
  readonly #codes: readonly string[];

  constructor(...codes: string[]) {
    this.#codes = codes;
  }

  async of<T>(label: string, attempt: () => T | Promise<T>): Promise<T | undefined> {
    try {
      const result = await attempt();
      this.#count('output');
      return result;
    } catch (cause) {
      const { name, code = '' } = cause as Error & { code?: string };
      if (name !== 'EmquadError' || !this.#codes.includes(code)) throw new Error(label, { cause });
      this.#count(code);
      return undefined;
    }
  }

  /** Prints the counts of a long run. */
  report(name: string): void {
    if (process.env.EMQUAD_FUZZ_ROUNDS) console.log(name, JSON.stringify(this.counts));
  }

  #count(outcome: string): void {
    this.counts[outcome] = (this.counts[outcome] ?? 0) + 1;
  }
}
