import type { Size } from '@emquad/core';

/** A file whose structure has been read, but none of its pixels. */
export interface ImageFile extends Size {
  readonly type: 'image/png' | 'image/jpeg';
  /** A copy without the orientation and colour profile, which only some viewers would apply. */
  readonly bytes: Uint8Array;
  readonly exif: Uint8Array | undefined;
  /** Fetches the code that turns the file into red, green, blue and alpha. */
  loadDecoder(): Promise<() => Uint8Array>;
}

export function hasText(bytes: Uint8Array, at: number, text: string): boolean {
  return [...text].every((character, index) => bytes[at + index] === character.charCodeAt(0));
}
