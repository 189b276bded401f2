import { udhrParagraphs } from '@emquad/test-support/udhr';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { decode } from '../src/input/decode.ts';
import { listen } from './run.ts';

async function read(bytes: Buffer, encoding?: string) {
  const { reporter, said } = listen();
  const text = await decode({ name: 'in.txt', path: undefined, bytes }, encoding, reporter);
  return { text, warnings: said() };
}

describe('Unicode', () => {
  const text = 'Zażółć gęślą 𝄞\nsecond line\n';

  test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])(
    '%s is known by its byte-order mark',
    async (encoding) => {
      const bytes = iconv.encode(text, encoding, { addBOM: true });
      expect(await read(bytes)).toEqual({ text, warnings: '' });
    },
  );

  test.each(['utf-8', 'utf-16le', 'utf-16be'])('%s is known without one', async (encoding) => {
    expect(await read(iconv.encode(text, encoding))).toEqual({ text, warnings: '' });
  });

  test('every kind of line end is one line end', async () => {
    expect((await read(Buffer.from('a\r\nb\rc\nd\r\r\ne'))).text).toBe('a\nb\nc\nd\ne');
  });

  test("a terminal's colour codes and an export's NULs are dropped", async () => {
    expect((await read(Buffer.from('\x1b[01;34msrc\x1b[0m file\0'))).text).toBe('src file');
  });

  test('a stray byte in UTF-8 is named with its line, and does not garble the rest', async () => {
    const bytes = Buffer.concat([Buffer.from('Zürich\nMalmö\n'), Buffer.from('café', 'latin1')]);
    await expect(read(bytes)).rejects.toThrow(/line 3: "caf\uFFFD".*--encoding utf-8/);
    const forced = await read(bytes, 'utf-8');
    expect(forced.text).toBe('Zürich\nMalmö\ncaf\uFFFD');
    expect(forced.warnings).toContain('line 3');
  });
});

describe('code pages', () => {
  test('Windows-1252 keeps its euro sign and curly quotes, and the guess is announced', async () => {
    const { text, warnings } = await read(Buffer.from('Cr\xe8me \x93ok\x94 \x805', 'latin1'));
    expect(text).toBe('Crème “ok” €5');
    expect(warnings).toMatch(/windows-1252, which gives "Crème".*--encoding/);
  });

  test.each([
    ['fra', 'windows-1252'],
    ['deu_1996', 'windows-1252'],
    ['spa', 'windows-1252'],
    ['isl', 'windows-1252'],
    ['fin', 'windows-1252'],
    ['pol', 'windows-1250'],
    ['pol', 'iso-8859-2'],
    ['ces', 'windows-1250'],
    ['hun', 'windows-1250'],
    ['tur', 'windows-1254'],
    ['rus', 'windows-1251'],
    ['ukr', 'windows-1251'],
    ['rus', 'koi8-r'],
    ['ell_monotonic', 'windows-1253'],
    ['heb', 'windows-1255'],
    ['arb', 'windows-1256'],
    ['jpn', 'shift_jis'],
    ['jpn', 'euc-jp'],
    ['cmn_hans', 'gbk'],
    ['cmn_hant', 'big5'],
    ['kor', 'euc-kr'],
  ])('prose in %s is detected in %s', async (language, encoding) => {
    const bytes = iconv.encode(udhrParagraphs(language).slice(0, 12).join('\n'), encoding);
    expect((await read(bytes)).text).toBe(iconv.decode(bytes, encoding));
  });

  test('too little to go by is an error that names the flag, which then settles it', async () => {
    const bytes = iconv.encode('id\nZażółć', 'windows-1250');
    await expect(read(bytes)).rejects.toThrow(/line 2.*--encoding/);
    expect(await read(bytes, 'cp1250')).toEqual({ text: 'id\nZażółć', warnings: '' });
  });

  test('an unknown encoding and a file that is no text are named', async () => {
    await expect(read(Buffer.from('a'), 'klingon')).rejects.toThrow(/--encoding.*"klingon"/);
    await expect(read(Buffer.from('%PDF-1.7\n'))).rejects.toThrow(
      'in.txt is not text: it is a PDF',
    );
    const binary = Buffer.from(Array.from({ length: 999 }, (_, index) => index * 7));
    await expect(read(binary)).rejects.toThrow('in.txt is not text');
  });
});
