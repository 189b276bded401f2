import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { packageFile } from '@emquad/test-support/font-files';
import { pdftotext, withPdfjs } from '@emquad/test-support/pdf-readers';
import { expect, onTestFinished } from 'vitest';
import { main } from '../src/main.ts';
import { Reporter } from '../src/reporter.ts';

export function sink(isTTY = false) {
  const chunks: Buffer[] = [];
  const stream = new Writable({
    write(chunk, _, done) {
      chunks.push(chunk);
      done();
    },
  });
  return Object.assign(stream, { isTTY, bytes: () => Buffer.concat(chunks) });
}

/** Runs the command in this process. */
export async function run(args: string[], input: string | Uint8Array = '', { isTTY = false } = {}) {
  const [stdout, stderr] = [sink(isTTY), sink(isTTY)];
  const status = await main(args, { stdin: Readable.from([Buffer.from(input)]), stdout, stderr });
  const bytes = stdout.bytes();
  return { status, bytes, stdout: bytes.toString(), stderr: stderr.bytes().toString() };
}

/** Runs a subcommand from standard input to standard output, and expects not even a warning. */
export async function make(format: string, [name, ...flags]: string[], input: string | Uint8Array) {
  const result = await run([name, '-', '-o', '-', '--format', format, ...flags], input);
  expect(result.stderr).toBe('');
  expect(result.status).toBe(0);
  return result.bytes;
}

/** The one line of a failed run. */
export async function failure(args: string[], input?: string | Uint8Array, status?: number) {
  const result = await run(args, input);
  expect(result.status).toBeOneOf(status ? [status] : [1, 2]);
  expect(result.stdout).toBe('');
  expect(result.stderr).toMatch(/^emquad: (?!Internal)[^\n]+\n$/);
  return result.stderr;
}

/** A reporter, and what it has said. */
export function listen() {
  const stderr = sink();
  return { reporter: new Reporter(stderr), said: () => stderr.bytes().toString() };
}

/** A folder that lasts for one test. */
export function scratch() {
  const root = mkdtempSync(join(tmpdir(), 'emquad-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const path = (name: string) => join(root, name);
  const write = (name: string, content: string | Uint8Array) => {
    writeFileSync(path(name), content);
    return path(name);
  };
  return { root, path, write, read: (name: string) => readFileSync(path(name)) };
}

/** Each word's box in points, as poppler finds it. */
export function wordBoxes(pdf: Uint8Array) {
  const pages = pdftotext(pdf, '-bbox').split('<page ').slice(1);
  const word = /xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.*?)</g;
  return pages.flatMap((html, page) =>
    Array.from(html.matchAll(word), ([, ...parts]) => {
      const [left, top, right, bottom] = parts.map(Number);
      return { text: parts[4], page, left, top, right, bottom };
    }),
  );
}

export const MM = 72 / 25.4;

/** The width and height of each page, as pdf.js reads them. */
export function pageSizes(pdf: Uint8Array) {
  return withPdfjs(pdf, async (document) => {
    const pages = Array.from({ length: document.numPages }, (_, index) =>
      document.getPage(index + 1),
    );
    return (await Promise.all(pages)).map(({ view }) => view.slice(2));
  });
}

/** Decodes a PNG, JPEG or WebP file. */
export async function pixelsOf(file: Uint8Array) {
  const { createCanvas, loadImage } = await import(packageFile('@napi-rs/canvas'));
  const image = await loadImage(file);
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}
