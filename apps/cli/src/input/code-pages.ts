import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
// Node 20's TextDecoder reads Windows-1252 as Latin-1, which loses the euro sign and curly quotes.
import iconv from 'iconv-lite';
import { badValue, Failure, quote } from '../errors.ts';
import type { Reporter } from '../reporter.ts';
import type { Source } from './source.ts';

const WESTERN = 'windows-1252';

/** The detector names the ISO page when no byte rules it out, though Windows' is far more usual. */
const LIKELIER = new Map([
  ['iso-8859-1', WESTERN],
  ['iso-8859-2', 'windows-1250'],
  ['iso-8859-7', 'windows-1253'],
  ['iso-8859-8', 'windows-1255'],
  ['iso-8859-9', 'windows-1254'],
]);

/** Of the detector's 100. Prose scores from about 25 up in its own code page. */
const LEAST_CONFIDENCE = 20;
/** Below this many bytes, letter statistics cannot tell one Latin code page from another. */
const SHORTEST_TELLING_SAMPLE = 300;
const LONGEST_SAMPLE = 65_536;

/** What a wrong code page leaves: no character at all, or a symbol inside a word. */
const GARBLED = /[\uFFFD\x80-\x9f]|\p{L}[¡-¬®¯±-³¶¸¹¼-¿×÷ˇ˘˛]+\p{Ll}/u;
/** What another alphabet looks like in Windows-1252. */
const NOT_WESTERN = /[^\0-\x7f\xa0–—…‘’“”«»]{4}/;

/** Decodes in a known encoding. */
export function decodeAs({ name, bytes }: Source, encoding: string, reporter: Reporter): string {
  if (!iconv.encodingExists(encoding) || /^(hex|base64)$/i.test(encoding)) {
    throw badValue('--encoding', 'a name such as utf-8, windows-1250 or shift_jis', encoding);
  }
  const text = iconv.decode(bytes, encoding);
  const bad = text.indexOf('\uFFFD');
  if (bad >= 0) {
    const place = `${name}, line ${lineAt(text, bad)}`;
    const fault = `some bytes are not ${encoding}, and print as "\uFFFD"`;
    reporter.warn('encodings', `${place}: ${fault}. Name the right encoding with --encoding`);
  }
  return text;
}

/** Decodes what is not Unicode, and says which code page it chose. Throws if none is likely. */
export function decodeByGuess({ name, bytes }: Source, reporter: Reporter): string {
  if (
    bytes.subarray(0, LONGEST_SAMPLE).filter((byte) => byte < 9).length >
    bytes.length / 1000 + 2
  ) {
    throw new Failure(`${name} is not text. If it is, name its encoding with --encoding`);
  }
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  const telling = lines.filter((line) => /[\x80-\xff]/.test(line));
  const isUnicode = (line: string): boolean => isUtf8(Buffer.from(line, 'latin1'));
  const place = `${name}, line ${lines.findIndex((line) => !isUnicode(line)) + 1}`;

  const asUtf8 = bytes.toString();
  const strays = asUtf8.split('\uFFFD').length - 1;
  const sound = asUtf8.match(/[^\0-\x7f\uFFFD]/gu)?.length ?? 0;
  if (sound >= strays) {
    throw new Failure(
      `${place}: ${wordAt(asUtf8, asUtf8.indexOf('\uFFFD'))} is not UTF-8, though the rest is. ` +
        'Mend it, or pass --encoding utf-8 to print it as it is',
    );
  }

  const encoding = guess(Buffer.from(telling.join('\n').slice(0, LONGEST_SAMPLE), 'latin1'));
  if (!encoding) {
    throw new Failure(
      `${place}: this is not UTF-8, and its code page cannot be told. Name it with --encoding, ` +
        'such as windows-1250, windows-1251, shift_jis or gbk',
    );
  }
  const text = iconv.decode(bytes, encoding);
  const example = wordAt(text, text.search(/[^\0-\x7f]/));
  reporter.warn(
    'encodings',
    `${name} is not UTF-8, and was read as ${encoding}, which gives ${example}. ` +
      'Confirm or change that with --encoding',
  );
  return text;
}

function guess(sample: Buffer): string | undefined {
  const western = iconv.decode(sample, WESTERN);
  const mayBeWestern = !GARBLED.test(western) && !NOT_WESTERN.test(western);
  if (mayBeWestern && sample.length < SHORTEST_TELLING_SAMPLE) return WESTERN;
  const likely = analyse(sample)
    .filter(({ confidence }) => confidence >= LEAST_CONFIDENCE)
    .map(({ name }) => name.toLowerCase())
    .flatMap((name) => [LIKELIER.get(name) ?? name, name])
    .filter((name) => iconv.encodingExists(name) && !name.startsWith('utf'))
    .find((name) => {
      if (LIKELIER.get(name) === WESTERN || name === WESTERN) return mayBeWestern;
      // The sample may end in the middle of a character.
      return !GARBLED.test(iconv.decode(sample, name).slice(0, -1));
    });
  if (likely) return LIKELIER.get(likely) === WESTERN ? WESTERN : likely;
  return mayBeWestern ? WESTERN : undefined;
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

function wordAt(text: string, offset: number): string {
  const before = /[^\s,;"]*$/.exec(text.slice(Math.max(0, offset - 12), offset));
  const after = /^.[^\s,;"]*/.exec(text.slice(offset, offset + 12));
  return quote(`${before?.[0]}${after?.[0]}`);
}
