import { deflateSync, gzipSync } from 'node:zlib';
import { Seeded } from '@emquad/test-support/seeded';

const CHANNELS = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
/** Which pass of an interlaced file holds each pixel of a square of 8 by 8. */
const PASSES = '16462646 77777777 56565656 77777777 36463646 77777777 56565656 77777777'.split(' ');

export function chunk(name, body = []) {
  const named = Buffer.concat([Buffer.from(name), Buffer.from(body)]);
  // A gzip file ends with the same checksum, the other way round.
  return Buffer.concat([uint32(body.length), named, gzipSync(named).subarray(-8, -4).reverse()]);
}

/** A PNG of these rows, which are filtered already. */
export function pngOf({ width, height, depth = 8, type = 0, interlaced = false }, rows, more = []) {
  const header = [...uint32(width), ...uint32(height), depth, type, 0, 0, Number(interlaced)];
  const data = deflateSync(Buffer.from(rows));
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    ...more,
    chunk('IDAT', data.subarray(0, 5)),
    chunk('IDAT', data.subarray(5)),
    chunk('IEND'),
  ]);
}

/** A valid PNG of noise that uses every filter, with a transparent colour where it can have one. */
export function noisyPng(format) {
  const { width, height, depth, type, interlaced } = format;
  const random = new Seeded(7);
  const noise = (length) => Array.from({ length }, () => random.below(256));
  const rows = [];
  for (const pass of interlaced ? '1234567' : '1') {
    for (let y = 0; y < height; y++) {
      const isIn = (_, x) => !interlaced || PASSES[y % 8][x % 8] === pass;
      const columns = Array.from({ length: width }).filter(isIn).length;
      const length = Math.ceil((columns * depth * CHANNELS[type]) / 8);
      // The first row is zeros, which is the transparent colour.
      if (columns > 0) rows.push(y % 5, ...(y === 0 ? Array(length).fill(0) : noise(length)));
    }
  }
  const palette = [chunk('PLTE', noise(3 * 2 ** Math.min(depth, 8))), chunk('tRNS', [0])];
  const key = [chunk('tRNS', Array(2 * CHANNELS[type]).fill(0))];
  return pngOf(format, rows, type === 3 ? palette : type < 3 ? key : []);
}

function uint32(value) {
  return Buffer.from([value >>> 24, value >>> 16, value >>> 8, value]);
}
