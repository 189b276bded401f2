const POOL_BYTES = 8192;
const LARGEST_POOLED = POOL_BYTES / 4;

let pool: ArrayBuffer = new ArrayBuffer(0);
let used = 0;

/**
 * Zeroed memory that starts at a multiple of eight. Making a buffer costs more than setting a short
 * text, so small requests share one. Nothing that callers can reach may come from here.
 */
export function allocate(bytes: number): { readonly buffer: ArrayBuffer; readonly start: number } {
  if (bytes > LARGEST_POOLED) return { buffer: new ArrayBuffer(bytes), start: 0 };
  if (used + bytes > pool.byteLength) {
    pool = new ArrayBuffer(POOL_BYTES);
    used = 0;
  }
  const start = used;
  used += (bytes + 7) & ~7;
  return { buffer: pool, start };
}
