import { readdirSync } from 'node:fs';
import { FontCollection } from '@emquad/fonts';
import { fontBytes } from '@emquad/test-support/font-files';
import { expect, test } from 'vitest';
import { messageOf } from '../src/errors.ts';
import { failure, run, scratch } from './run.ts';

const RENDER = ['render', '-', '--no-system-fonts'];
const LINKS =
  '<a href="javascript:x">a</a> <a href="https://example.com">b</a> <a href="sms:1">c</a>';

test.each([
  ['markup', 'pdf', LINKS, ['javascript:x', 'sms:1']],
  ['markup', 'svg', LINKS, ['javascript:x', 'sms:1']],
  ['markdown', 'pdf', '[a](sms:1) [b](other.md) [c](sms:1)', ['sms:1']],
])('each link of %s that %s leaves out is warned of once', async (from, format, text, urls) => {
  const flags = ['--from', from, '-o', '-', '--format', format];
  const { status, stderr } = await run([...RENDER, ...flags], text);
  expect(status).toBe(0);
  expect(Array.from(stderr.matchAll(/the link to "(.*?)"/g), ([, url]) => url)).toEqual(urls);
});

test.each(['a.pdf', 'a-{page}.svg'])('under --strict, such a link stops %s', async (name) => {
  const { root, path } = scratch();
  const args = [...RENDER, '--from', 'markup', '--strict', '-o', path(name)];
  expect(await failure(args, LINKS, 1)).toContain('javascript:x');
  expect(readdirSync(root)).toEqual([]);
});

test.each([
  [['--dpi', '2400', '--page', 'a3'], 'a', /\(lower --dpi/],
  [['--from', 'markup'], '<b>'.repeat(300), /256 deep; close some first\n/],
  [[], 'a'.repeat(2_000_001), /Set it in parts\.\n/],
])('limit %# is explained with no option of a library', async (flags, text, advice) => {
  const message = await failure([...RENDER, '-o', '-', '--format', 'png', ...flags], text, 1);
  expect(message).toMatch(advice);
  expect(message).not.toMatch(/max[A-Z]/);
});

test('so is the limit on the size of a font', async () => {
  const fonts = new FontCollection({ maxFontBytes: 100 });
  const error = await fonts.add(fontBytes('Tinos')).catch((it) => it);
  expect(messageOf(error)).toMatch(/bytes, and the limit is 100\. Use a smaller font$/);
});

test.each([
  [['render', '-o', 'a.pdf', '--format', 'png'], '--format png does not go with'],
  [['render', '-o', 'a.jpg', '--background', 'transparent'], 'A JPEG cannot'],
  [['render', '-o', 'a.png', '--title', 'T'], '--title is for PDF'],
  [['labels', '-o', 'a.png', '--title', 'T'], '--title is for PDF'],
  [['render', '-o', 'a.pdf', '--page', '80'], 'as in 80mm'],
  [['render', '-o', 'a.pdf', '--language', 'polish'], 'a language tag'],
  [['render', '-o', 'a.pdf', '--font-size', '9'], 'Did you mean --size?'],
  [['table', '-o', 'a.pdf', '--columns', 'A'], 'Did you mean --select?'],
  [['table', '-o', 'a.pdf', '--header', 'none'], '--header-row none'],
])('%j would not do what it says, and is refused', async (args, message) => {
  const { path } = scratch();
  const [name, flag, output, ...rest] = args;
  expect(await failure([name, '-', flag, path(output), ...rest], 'A\n1', 2)).toContain(message);
});

test('a missing folder for many pictures is named once', async () => {
  const message = await failure([...RENDER, '-o', scratch().path('no/{page}.png')], 'a');
  expect(message).toMatch(/^emquad: Cannot write "[^"]*": its folder does not exist\n$/);
});

test('{title} with no title is warned of', async () => {
  const args = [...RENDER, '-o', '-', '--format', 'svg', '--page', 'a6', '--header', '{title}'];
  expect((await run(args, 'a')).stderr).toContain('Give one with --title');
  expect((await run([...args, '--title', 'T'], 'a')).stderr).toBe('');
});
