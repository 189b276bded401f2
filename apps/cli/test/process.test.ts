// The built command in a process of its own. `npm test` builds it first.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { lacks } from '@emquad/test-support/programs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { failure, make, run, scratch } from './run.ts';

const BIN = fileURLToPath(new URL('../bin/emquad.cjs', import.meta.url));

function emquad(args: string[], options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], options);
  return { status, stdout, stderr: String(stderr) };
}

function start(args: string[]) {
  const child = spawn(process.execPath, [BIN, ...args]);
  onTestFinished(() => void child.kill('SIGKILL'));
  const ended = Promise.all([once(child, 'exit'), text(child.stderr)]);
  return { child, ended: ended.then(([[status, signal], stderr]) => ({ status, signal, stderr })) };
}

test('standard input goes to standard output', async () => {
  const result = emquad(['render', '-', '-o', '-', '--format', 'png'], { input: 'Hello' });
  expect(result).toEqual({ status: 0, stdout: await make('png', ['render'], 'Hello'), stderr: '' });
});

test('the status tells a failure from a wrong command line', () => {
  const oneLine = expect.stringMatching(/^emquad: .+\n$/);
  expect(emquad(['measure', 'absent.txt'])).toMatchObject({ status: 1, stderr: oneLine });
  expect(emquad(['measure', '--nope'])).toMatchObject({ status: 2, stderr: oneLine });
});

test('a closed pipe ends it in silence', async () => {
  const { child, ended } = start(['measure', '-']);
  child.stdout.destroy();
  child.stdin.end('a');
  expect(await ended).toEqual({ status: 141, signal: null, stderr: '' });
});

test('only what the job needs is loaded', () => {
  const { path, write } = scratch();
  const hooks = write(
    'hooks.mjs',
    `import { writeSync } from 'node:fs';
    export const load = (url, context, next) => (writeSync(1, url + '\\n'), next(url, context));`,
  );
  const register = write(
    'register.mjs',
    `(await import('node:module')).register(${JSON.stringify(hooks)}, import.meta.url);`,
  );
  const loaded = (text: string, output: string) => {
    const args = ['--import', register, BIN, 'render', '--text', text, '-o', path(output)];
    const urls = String(spawnSync(process.execPath, args).stdout);
    const heavy = [
      'napi-rs',
      'packages/pdf',
      'fonts/dist/node',
      'markdown-it',
      'xlsx',
      'iconv',
      'csv-parse',
    ];
    return heavy.filter((name) => urls.includes(name));
  };
  expect(loaded('Zażółć', 'a.pdf')).toEqual(['packages/pdf']);
  expect(loaded('茶', 'a.png')).toEqual(['napi-rs', 'fonts/dist/node']);
});

describe.skipIf(lacks('/dev/full', 'sh'))('out of room', () => {
  test('standard output on a full disk is one line', () => {
    const full = fs.openSync('/dev/full', 'w');
    const result = emquad(['--help'], { stdio: ['ignore', full, 'pipe'] });
    fs.closeSync(full);
    expect(result.status).toBe(1);
    expect(result.stderr).toBe(
      'emquad: Cannot write to standard output: no space left on device\n',
    );
  });

  test('a write that fails half way leaves the old file, and nothing else', () => {
    const { root, write, read } = scratch();
    const args = [process.execPath, BIN, 'render', '--text', 'Hello', '-o', write('a.pdf', 'old')];
    const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 1; exec "$@"', 'sh', ...args]);
    expect(status).toBe(1);
    expect(String(stderr)).toMatch(/^emquad: Cannot write ".*a.pdf": file too large\n$/);
    expect([fs.readdirSync(root), String(read('a.pdf'))]).toEqual([['a.pdf'], 'old']);
  });
});

describe.skipIf(process.platform === 'win32')('files', () => {
  async function interrupt(signal: NodeJS.Signals) {
    const { root, path, write, read } = scratch();
    write('001.png', 'old');
    const { child, ended } = start(['render', '-', '-o', path('{page}.png')]);
    child.stdin.end('page\f'.repeat(900));
    while (fs.readdirSync(root).length < 2 && child.exitCode === null) await setTimeout(5);
    child.kill(signal);
    expect(await ended).toEqual({ status: null, signal, stderr: '' });
    expect(String(read('001.png'))).toBe('old');
    return fs.readdirSync(root);
  }

  test.each(['SIGINT', 'SIGTERM'])(
    '%s while writing leaves the folder as it was',
    async (signal) => {
      expect(await interrupt(signal)).toEqual(['001.png']);
    },
  );

  test('SIGKILL can leave hidden files, but none under an output name', async () => {
    expect((await interrupt('SIGKILL')).filter((name) => !name.startsWith('.'))).toEqual([
      '001.png',
    ]);
  });

  test('when one of many files cannot be written, none is', async () => {
    const { root, path } = scratch();
    fs.mkdirSync(path('3.svg'));
    expect(await failure(['render', '-', '-o', path('{page}.svg')], 'a\fb\fc\fd')).toContain(
      'it is a folder',
    );
    expect(fs.readdirSync(root)).toEqual(['3.svg']);
  });

  test('a file that is replaced keeps its mode, and a link to it stays a link', async () => {
    const { path, write, read } = scratch();
    fs.chmodSync(write('real.pdf', 'old'), 0o660);
    fs.symlinkSync('real.pdf', path('link.pdf'));
    await run(['render', '--text', 'a', '-o', path('link.pdf')]);
    expect(read('real.pdf').toString('latin1', 0, 4)).toBe('%PDF');
    expect(fs.statSync(path('real.pdf')).mode & 0o777).toBe(0o660);
    expect(fs.lstatSync(path('link.pdf')).isSymbolicLink()).toBe(true);
  });

  test.skipIf(lacks('mkfifo'))('a named pipe is written to, not replaced', async () => {
    const { path } = scratch();
    spawnSync('mkfifo', [path('pipe.svg')]);
    const { ended } = start(['render', '--text', 'a', '-o', path('pipe.svg')]);
    expect(await fs.promises.readFile(path('pipe.svg'), 'utf8')).toContain('</svg>');
    expect((await ended).status).toBe(0);
    expect(fs.statSync(path('pipe.svg')).isFIFO()).toBe(true);
  });
});
