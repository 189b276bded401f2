// The only module that touches the native add-on.
import { createCanvas, ImageData } from '@napi-rs/canvas';
import type { Bitmap } from './bitmap.ts';
import type { Context } from './context.ts';

export function createContext(width: number, height: number): Context {
  // The add-on declares its own copies of the DOM's types.
  return createCanvas(width, height).getContext('2d') as unknown as Context;
}

/** Reads the pixels at once, and compresses them on another thread. */
export function compress(
  { width, height, data }: Bitmap,
  format: 'png' | 'jpeg' | 'webp',
  quality: number,
): Promise<Uint8Array> {
  const canvas = createCanvas(width, height);
  canvas.getContext('2d').putImageData(new ImageData(data, width, height), 0, 0);
  return format === 'png' ? canvas.encode(format) : canvas.encode(format, quality);
}
