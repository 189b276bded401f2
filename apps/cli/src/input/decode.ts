import { isUtf8 } from 'node:buffer';
import { stripVTControlCharacters } from 'node:util';
import { Failure } from '../errors.ts';
import type { Reporter } from '../reporter.ts';
import type { Source } from './source.ts';

/** Longer marks first: UTF-32's begins like UTF-16's. */
const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

/** How files begin that people take for text. */
const SIGNATURES = [
  ['255044462d', 'a PDF'],
  ['504b0304', 'a ZIP archive, such as a Word or Excel file'],
  ['d0cf11e0', 'an old Office file'],
  ['89504e47', 'a PNG image'],
  ['ffd8ff', 'a JPEG image'],
  ['1f8b08', 'compressed with gzip'],
] as const;

const SAMPLE_LENGTH = 4096;

/** A file's text, in the encoding that is given, marked or else detected. */
export async function decode(
  source: Source,
  given: string | undefined,
  reporter: Reporter,
): Promise<string> {
  const { name, bytes } = source;
  const start = bytes.toString('hex', 0, 8);
  const kind = SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
  if (kind && !given) throw new Failure(`${name} is not text: it is ${kind}`);

  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const encoding = given ?? marked ?? unmarkedUtf16(bytes);
  if ((encoding ?? 'utf-8') === 'utf-8' && isUtf8(bytes)) return tidy(bytes.toString());
  const { decodeAs, decodeByGuess } = await import('./code-pages.ts');
  if (encoding === undefined) return tidy(decodeByGuess(source, reporter));
  return tidy(decodeAs(source, encoding, reporter));
}

/** Evens out line ends, and drops what only a program was meant to read. */
export function tidy(text: string): string {
  const plain = text.includes('\x1b') ? stripVTControlCharacters(text) : text;
  return (
    plain
      .replace(/\r\r\n|\r\n?/g, '\n')
      // Files that were joined have a byte-order mark at each joint.
      .replace(/^\uFEFF/gm, '')
      .replaceAll('\0', '')
      .replaceAll('\x1a', '')
  );
}

/** Spaces, digits and line ends give UTF-16 away: their zero bytes all fall on the same side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  const zeros = [0, 0];
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2]++;
  const [even, odd] = zeros;
  if (Math.abs(even - odd) < Math.max(2, sample.length / 25, (even + odd) * 0.8)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}
