import { EmquadError, type Size } from '@emquad/core';

/** A file whose structure has been read, but none of its pixels. */
export interface ImageFile extends Size {
  readonly type: 'image/png' | 'image/jpeg';
  /** A copy without the orientation and colour profile, which only some viewers would apply. */
  readonly bytes: Uint8Array;
  readonly exif: Uint8Array | undefined;
  /** Fetches the code that turns the file into red, green, blue and alpha. */
  loadDecoder(): Promise<() => Uint8Array>;
}

export function unreadable(format: 'PNG' | 'JPEG', fault: string, cause?: unknown): EmquadError {
  const message = `This ${format} cannot be read: ${fault}. Save it again from an image editor`;
  return new EmquadError('invalid-image', message, { cause });
}

export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export function hasText(bytes: Uint8Array, at: number, text: string): boolean {
  return [...text].every((character, index) => bytes[at + index] === character.charCodeAt(0));
}
