import { EmquadError } from '@emquad/core';
import { hasFileSystem } from '../assets.ts';
import type { HarfBuzzApi, Pointer } from './api.ts';

const PAGE_SIZE = 0x10000;
const VALUE_TYPES: Readonly<Record<string, number>> = { i: 0x7f, f: 0x7d };

/** How many bytes may be allocated before `loadEngine` lets finalisers run. */
const BYTES_BETWEEN_PAUSES = 8 << 20;
/** How many combinations of a language and features an engine may remember. */
const MOST_PLANS = 1024;

let generations = 0;

/**
 * One instance of HarfBuzz. All that its memory holds can be made again from data kept in
 * JavaScript, so after a trap the whole instance is dropped and another takes its place.
 */
export class Engine {
  /** Tells this engine from those before it. */
  readonly generation: number = ++generations;
  readonly api: HarfBuzzApi;
  /** The one buffer that all shaping goes through. */
  readonly buffer: Pointer;
  /** C's `free` as a function pointer. */
  readonly free: number;
  /** Views of the memory. Any call into HarfBuzz may grow it and replace them. */
  int32: Int32Array;
  uint16: Uint16Array;
  bytesSincePause = 0;
  readonly #finalizers = new FinalizationRegistry<() => void>((release) => release());
  readonly #plans = new Set<string>();
  #scratch: Pointer = 0;
  #scratchSize = 0;

  constructor(module: WebAssembly.Module) {
    const abort = (): never => {
      throw new WebAssembly.RuntimeError('HarfBuzz aborted');
    };
    const { exports } = new WebAssembly.Instance(module, {
      wasi_snapshot_preview1: { proc_exit: abort },
      env: {
        _abort_js: abort,
        _setitimer_js: () => 0,
        _emscripten_runtime_keepalive_clear: () => {},
        emscripten_resize_heap: (size: number) => this.#grow(size >>> 0),
      },
    });
    this.api = exports as unknown as HarfBuzzApi;
    this.int32 = new Int32Array(this.api.memory.buffer);
    this.uint16 = new Uint16Array(this.api.memory.buffer);
    this.api.__wasm_call_ctors();
    this.free = this.#addToTable(this.api.free);
    this.buffer = this.api.hb_buffer_create();
  }

  /** HarfBuzz keeps every language for good, and every plan as long as its face, in plain lists. */
  notePlan(key: string): void {
    this.#plans.add(key);
  }

  get isCrowded(): boolean {
    return this.#plans.size > MOST_PLANS;
  }

  /** Copies bytes into memory that the caller must free. */
  copyIn(bytes: Uint8Array): Pointer {
    const pointer = this.#allocate(bytes.length);
    new Uint8Array(this.api.memory.buffer).set(bytes, pointer);
    this.bytesSincePause += bytes.length;
    return pointer;
  }

  /** Memory for the arguments and results of one call. The next request reuses it. */
  scratch(size: number): Pointer {
    if (size > this.#scratchSize) {
      const larger = this.#allocate(size + 1024);
      this.api.free(this.#scratch);
      this.#scratch = larger;
      this.#scratchSize = size + 1024;
    }
    return this.#scratch;
  }

  /** Puts an ASCII string in the scratch memory. */
  scratchString(text: string): Pointer {
    const pointer = this.scratch(text.length);
    const bytes = new Uint8Array(this.api.memory.buffer, pointer, text.length);
    for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
    return pointer;
  }

  /** Calls a C destructor once `owner` has been collected. */
  releaseWith(owner: object, destroy: (pointer: Pointer) => void, pointer: Pointer): void {
    this.#finalizers.register(owner, () => {
      if (current === this) destroy(pointer);
    });
  }

  /**
   * Makes a C function pointer. In `parameters` and `result`, `i` is an integer or a pointer and
   * `f` a float. A table takes only WebAssembly functions, so this passes `callback` through a
   * module that does nothing but import and export it.
   */
  functionPointer(
    parameters: string,
    result: '' | 'i',
    callback: (...values: number[]) => unknown,
  ): number {
    const sized = (bytes: number[]): number[] => [bytes.length, ...bytes];
    const types = (letters: string): number[] => sized([...letters].map((it) => VALUE_TYPES[it]));
    const name = sized([0x66]);
    const bytes = Uint8Array.from([
      ...[0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      ...[1, ...sized([1, 0x60, ...types(parameters), ...types(result)])],
      ...[2, ...sized([1, ...name, ...name, 0, 0])],
      ...[7, ...sized([1, ...name, 0, 0])],
    ]);
    const wrapper = new WebAssembly.Instance(new WebAssembly.Module(bytes), { f: { f: callback } });
    return this.#addToTable(wrapper.exports.f);
  }

  #addToTable(exported: unknown): number {
    const table = this.api.__indirect_function_table;
    const index = table.grow(1);
    table.set(index, exported);
    return index;
  }

  #allocate(size: number): Pointer {
    const pointer = this.api.malloc(size);
    if (pointer !== 0) return pointer;
    const message = `The font engine has no room for ${size} more bytes; use fewer fonts at once`;
    throw new EmquadError('limit-exceeded', message);
  }

  #grow(size: number): boolean {
    const { memory } = this.api;
    // Pages cost nothing until they are touched, while each growth costs new views.
    const wanted = size + (4 << 20);
    try {
      memory.grow(Math.ceil((wanted - memory.buffer.byteLength) / PAGE_SIZE));
    } catch {
      return false;
    }
    this.int32 = new Int32Array(memory.buffer);
    this.uint16 = new Uint16Array(memory.buffer);
    return true;
  }
}

let compiling: Promise<WebAssembly.Module> | undefined;
let compiled: WebAssembly.Module;
let current: Engine | undefined;

/** Compiles HarfBuzz. Whatever adds a font awaits this, so that all later use is synchronous. */
export async function loadEngine(): Promise<void> {
  compiling ??= compile();
  try {
    compiled = await compiling;
  } catch (error) {
    compiling = undefined;
    throw error;
  }
  // Finalisers run only between tasks, which a loop that adds and drops fonts would never reach.
  if (current && current.bytesSincePause > BYTES_BETWEEN_PAUSES) {
    current.bytesSincePause = 0;
    await new Promise((resolve) => setTimeout(resolve));
  }
}

async function compile(): Promise<WebAssembly.Module> {
  const bytes = await (await import('./binary.ts')).readBinary();
  // Node compiles sooner in its own thread; some browsers refuse to.
  return hasFileSystem() ? new WebAssembly.Module(bytes) : WebAssembly.compile(bytes);
}

export function currentEngine(): Engine {
  current ??= new Engine(compiled);
  return current;
}

/** Starts afresh if texts have brought too many languages or features. Not for use within a call. */
export function retireCrowdedEngine(): void {
  if (current?.isCrowded) current = undefined;
}

/** Drops the engine, whose state an interrupted call has spoilt, and gives the error to throw. */
export function engineFailure(cause: unknown, fontName: string): EmquadError {
  current = undefined;
  // No argument of the user's gets this far: one that a path refuses came from the font.
  if (cause instanceof EmquadError && cause.code !== 'invalid-argument') return cause;
  const message = `The font "${fontName}" stopped the font engine; use an undamaged copy of it`;
  return new EmquadError('invalid-font', message, { cause });
}
