// fast-png, the usual choice outside Node, misreads interlaced files of fewer than 8 bits and
// inflates without a limit. So fflate inflates, and the rows are read here.
import { Unzlib } from 'fflate/browser';
import { concatenate, unreadable } from '../image-file.ts';
import type { Png } from './read.ts';

/** The first column and row of each pass, and the steps between its columns and rows. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];
const ONE_PASS = [[0, 0, 1, 1]];
/** Deflate expands about a thousandfold at most, which bounds what one slice can allocate. */
const SLICE = 16_384;

/** Writes the pixel in one column of a row to `pixels`, from the index `at`. */
type PixelWriter = (row: Uint8Array, column: number, pixels: Uint8Array, at: number) => void;

/** Red, green, blue and alpha. It allocates what the header names, so check the size first. */
export function decodePng(png: Png): Uint8Array {
  const { width, height } = png;
  const bits = png.depth * png.channels;
  const passes = (png.interlaced ? ADAM7 : ONE_PASS).map(([left, top, across, down]) => {
    const columns = Math.ceil((width - left) / across);
    const rows = columns > 0 ? Math.ceil((height - top) / down) : 0;
    return { left, top, across, down, columns, rows, length: Math.ceil((columns * bits) / 8) };
  });
  const size = passes.reduce((sum, { rows, length }) => sum + rows * (1 + length), 0);
  const data = inflate(concatenate(png.compressed), size);
  const pixels = new Uint8Array(4 * width * height);
  const write = pixelWriter(png);
  let next = 0;
  for (const { left, top, across, down, columns, rows, length } of passes) {
    let above: Uint8Array = new Uint8Array(length);
    for (let index = 0; index < rows; index++, next += 1 + length) {
      const row = data.subarray(next + 1, next + 1 + length);
      unfilter(data[next], row, above, Math.ceil(bits / 8));
      const start = (top + index * down) * width + left;
      for (let column = 0; column < columns; column++) {
        write(row, column, pixels, 4 * (start + column * across));
      }
      above = row;
    }
  }
  return pixels;
}

/** Stops at `size`, however much more the data would expand to. */
function inflate(compressed: Uint8Array, size: number): Uint8Array {
  const data = new Uint8Array(size);
  let filled = 0;
  const stream = new Unzlib((piece) => {
    const wanted = piece.subarray(0, size - filled);
    data.set(wanted, filled);
    filled += wanted.length;
  });
  try {
    for (let at = 0; at < compressed.length && filled < size; at += SLICE) {
      stream.push(compressed.subarray(at, at + SLICE));
    }
    if (filled < size) stream.push(new Uint8Array(0), true);
  } catch (cause) {
    throw unreadable('PNG', `its pixels do not decode (${(cause as Error).message})`, cause);
  }
  if (filled < size) throw unreadable('PNG', 'it holds fewer pixels than its header says');
  return data;
}

/** Adds to each byte what the filter foretold from those to its left, above, and above left. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (filter === 0) return;
  if (filter > 4) throw unreadable('PNG', `a row has the unknown filter ${filter}`);
  for (let at = 0; at < row.length; at++) {
    const left = at < step ? 0 : row[at - step];
    if (filter === 1) row[at] += left;
    else if (filter === 2) row[at] += above[at];
    else if (filter === 3) row[at] += (left + above[at]) >> 1;
    else row[at] += paeth(left, above[at], at < step ? 0 : above[at - step]);
  }
}

function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  if (fromLeft <= fromAbove && fromLeft <= fromCorner) return left;
  return fromAbove <= fromCorner ? above : corner;
}

function pixelWriter({ depth, channels, palette, transparency }: Png): PixelWriter {
  if (palette) {
    return (row, column, pixels, at) => {
      const entry = sample(row, column, depth);
      for (let channel = 0; channel < 3; channel++) {
        pixels[at + channel] = palette[3 * entry + channel] ?? 0;
      }
      pixels[at + 3] = transparency?.[entry] ?? 255;
    };
  }
  const scale = 255 / (2 ** depth - 1);
  const hasAlpha = channels % 2 === 0;
  const stride = channels < 3 ? 0 : 1;
  const key =
    transparency && [0, 1, 2].map((channel) => sample(transparency, channel * stride, 16));
  return (row, column, pixels, at) => {
    const first = column * channels;
    let isKey = key !== undefined;
    for (let channel = 0; channel < 3; channel++) {
      const value = sample(row, first + channel * stride, depth);
      isKey &&= value === key?.[channel];
      pixels[at + channel] = value * scale + 0.5;
    }
    if (hasAlpha) pixels[at + 3] = sample(row, first + channels - 1, depth) * scale + 0.5;
    else pixels[at + 3] = isKey ? 0 : 255;
  };
}

function sample(row: Uint8Array, index: number, depth: number): number {
  if (depth === 8) return row[index];
  if (depth === 16) return (row[2 * index] << 8) | row[2 * index + 1];
  const bit = index * depth;
  return (row[bit >> 3] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}
