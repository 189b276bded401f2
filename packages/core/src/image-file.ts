// What the readers of PNG and JPEG files share.
import { EmquadError } from './error.ts';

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
