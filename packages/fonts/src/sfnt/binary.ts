import { EmquadError } from '@emquad/core';

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The bytes of a view from `start`, cut short at the view's end. */
export function bytesOf(view: DataView, start = 0, length = view.byteLength): Uint8Array {
  const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  return bytes.subarray(start, start + length);
}

export function tagNumber(tag: string): number {
  const code = (index: number): number => tag.charCodeAt(index) || 0x20;
  return ((code(0) << 24) | (code(1) << 16) | (code(2) << 8) | code(3)) >>> 0;
}

export function tagString(tag: number): string {
  return String.fromCharCode(tag >>> 24, (tag >> 16) & 0xff, (tag >> 8) & 0xff, tag & 0xff);
}

export function tagAt(view: DataView, offset: number): string {
  return tagString(view.getUint32(offset));
}

/** A 16.16 fixed-point number. */
export function fixedAt(view: DataView, offset: number): number {
  return view.getInt32(offset) / 0x10000;
}

export function damaged(reason: string, cause?: unknown): EmquadError {
  const message = `The font is damaged: ${reason}. Use a complete copy of it`;
  return new EmquadError('invalid-font', message, { cause });
}

/** Runs a parser. Parsers leave bounds checks to `DataView`, whose error is translated here. */
export function parsing<Result>(what: string, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    // An image that is part of a font is the font's fault.
    if (error instanceof EmquadError && error.code !== 'invalid-image') throw error;
    throw damaged(`${what} cannot be read`, error);
  }
}
